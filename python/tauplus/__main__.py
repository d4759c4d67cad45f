"""The `tauplus` command: hands the process over to the program in the wheel."""

import os
import signal
import sys
from pathlib import Path

from . import _core


def main() -> None:
    program = Path(_core.__file__).parent / "bin" / "tauplus"
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(program, ["tauplus", *sys.argv[1:]])


if __name__ == "__main__":
    main()
