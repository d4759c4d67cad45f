"""The `tauplus` command: hands the process over to the program in the wheel."""

import os
import signal
import sys
from pathlib import Path

from . import _core


def main() -> None:
    package = Path(_core.__file__).parent
    program = package / "bin" / "tauplus"
    # The loader finds a program's own folder through /proc, which a chroot may lack.
    if not os.path.exists("/proc/self/exe"):
        folders = [str(package / "libs"), os.environ.get("LD_LIBRARY_PATH", "")]
        os.environ["LD_LIBRARY_PATH"] = ":".join(filter(None, folders))
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program, ["tauplus", *sys.argv[1:]])


if __name__ == "__main__":
    main()
