"""Names the package to install when the extension lacks a system library."""

import re

# {} is the library's version, which Debian makes part of these names.
_DEBIAN_PACKAGES = {
    "libcdt": "graphviz",
    "libcgraph": "graphviz",
    "libgvc": "graphviz",
    "libpathplan": "graphviz",
    "libcrypto": "libssl{}",
    "libpugixml": "libpugixml{}v5",
    "libuchardet": "libuchardet{}",
    "libutf8proc": "libutf8proc{}",
    "libexpat": "libexpat{}",
    "libfmt": "libfmt{}",
    "libhwy": "libhwy{}",
    "libltdl": "libltdl{}",
    "libstdc++": "libstdc++{}",
    "libyaml-cpp": "libyaml-cpp{}",
    "libz": "zlib1g",
    "libzip": "libzip{}",
}


def explain_import_error(error: ImportError) -> ImportError:
    missing = re.search(r"(lib[\w+-]+)\.so\.([\d.]+): cannot open", str(error))
    if missing is None or missing[1] not in _DEBIAN_PACKAGES:
        return ImportError(f"tauplus cannot load its compiled extension: {error}")
    package = _DEBIAN_PACKAGES[missing[1]].format(missing[2])
    return ImportError(
        f"tauplus needs {missing[1]}.so.{missing[2]}. "
        f"On Debian or Ubuntu: apt-get install {package}"
    )
