"""The `bsec` command, which is also `python -m bs_ec`."""

import signal
import sys

from . import _core


def main() -> int:
    """Runs the command on `sys.argv` and returns its exit code."""
    # Python's handler only sets a flag, which nothing would read until the end.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.run_command(["bsec", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
