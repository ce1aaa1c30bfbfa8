"""`python -m whileflow_server`, the same as `whileflow-server`."""

import sys

from whileflow_server.main import main

sys.exit(main())
