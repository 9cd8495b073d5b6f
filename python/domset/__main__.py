"""The `domset` command."""

import signal
import sys

from ._native import run_command


def main() -> int:
    """Runs the command with the arguments of the process, and returns its exit status."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # The command handles Ctrl-C itself.
    return run_command(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
