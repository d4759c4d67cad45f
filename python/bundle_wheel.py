"""Usage: bundle_wheel.py WHEEL OUTPUT_FOLDER

Makes a wheel self-contained, with the libraries, Graphviz plugins and fonts of this Debian or
Ubuntu machine, and their licence notices. formats/drawing/bundle.hpp finds them at run time.

auditwheel does not serve: it misses what is opened at run time, and it expects every machine to
have GLib and X11.
"""

import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
PREFIX = "tauplus-"
# Every Linux has the C and C++ run-time libraries, and a process must not hold two of them.
RUN_TIME = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\+\+))\.so.*")
PLUGINS = ("core", "dot_layout", "pango")
FONTS = ("Regular", "Bold", "Italic")


def output_of(*words: str | Path) -> str:
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def libraries_of(binary: Path) -> dict[str, Path]:
    """All that it loads, directly or not, by soname."""
    rows = re.findall(r"(\S+) => (/.*) \(0x", output_of("ldd", binary))
    return {name: Path(path) for name, path in rows if not RUN_TIME.fullmatch(name)}


def opened_at_run_time() -> dict[str, Path]:
    def folder(package: str) -> Path:
        return Path(output_of("pkg-config", "--variable=libdir", package))

    plugins = folder("libgvc") / "graphviz"
    found = {"librsvg-2.so.2": folder("librsvg-2.0") / "librsvg-2.so.2"}
    for plugin in PLUGINS:
        found[f"libgvplugin_{plugin}.so"] = next(plugins.glob(f"libgvplugin_{plugin}.so.*"))
    return found


def point_at(binary: Path, folder: str, bundled: dict[str, Path]) -> None:
    for name in output_of("patchelf", "--print-needed", binary).split():
        if name in bundled:
            output_of("patchelf", "--replace-needed", name, PREFIX + name, binary)
    output_of("patchelf", "--force-rpath", "--set-rpath", folder, binary)


def package_of(file: Path) -> str:
    """dpkg may know a file by its path outside /usr."""
    pattern = f"*/{file.resolve().parent.name}/{file.resolve().name}"
    return output_of("dpkg-query", "--search", pattern).partition(":")[0]


def add_notices(files: list[Path], folder: Path) -> None:
    """Debian's notices refer to the common licences, and some terms ask where the source is."""
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    sources = ["These come unchanged, but for their names, from these source packages of"]
    sources.append(platform.freedesktop_os_release()["PRETTY_NAME"] + " (apt-get source):\n")
    for package in sorted(set(map(package_of, files))):
        shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
        version = output_of("dpkg-query", "-W", "-f=${source:Package}=${source:Version}\n", package)
        sources.append(f"{package}: {version.splitlines()[0]}")
    (folder / "SOURCES.txt").write_text("\n".join(sources) + "\n")


def bundle(tree: Path) -> None:
    folder = tree / "tauplus" / "libs"
    (folder / "fonts").mkdir(parents=True)
    extension, command = next(tree.glob("tauplus/_core*.so")), tree / "tauplus/bin/tauplus"
    bundled = opened_at_run_time()
    for binary in (extension, command, *bundled.values()):
        bundled |= libraries_of(binary)
    for name, source in bundled.items():
        copy = folder / (PREFIX + name)
        shutil.copyfile(source, copy)
        output_of("patchelf", "--set-soname", copy.name, copy)
        point_at(copy, "$ORIGIN", bundled)
    point_at(extension, "$ORIGIN/libs", bundled)
    point_at(command, "$ORIGIN/../libs", bundled)

    all_fonts = Path("/usr/share/fonts/truetype")
    fonts = [max(all_fonts.glob(f"liberation*/LiberationSans-{face}.ttf")) for face in FONTS]
    for font in fonts:
        shutil.copy(font, folder / "fonts")
    shutil.copy(HERE / "fonts.conf", folder)
    add_notices([*bundled.values(), *fonts], next(tree.glob("*.dist-info")) / "licenses/bundled")


def main() -> None:
    wheel, destination = sys.argv[1:]
    tool = sys.executable, "-m", "wheel"
    tag = f"manylinux_{platform.libc_ver()[1].replace('.', '_')}_{platform.machine()}"
    with tempfile.TemporaryDirectory() as work:
        output_of(*tool, "unpack", "--dest", work, wheel)
        tree = next(Path(work).iterdir())
        bundle(tree)
        metadata = next(tree.glob("*.dist-info/WHEEL"))
        metadata.write_text(re.sub(r"-linux_\w+", f"-{tag}", metadata.read_text()))
        print(output_of(*tool, "pack", "--dest-dir", destination, tree))


if __name__ == "__main__":
    main()
