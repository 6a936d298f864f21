"""`python -m sislab`: the same as the `sislab` command."""

import sys

from sislab.cli import main

if __name__ == "__main__":
    sys.exit(main())
