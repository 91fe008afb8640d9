"""`python -m hpcfib`, which is the `hpcfib` command."""

import sys

from hpcfib.cli import main

sys.exit(main())
