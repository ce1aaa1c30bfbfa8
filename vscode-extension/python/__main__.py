"""Starts the server from the folder that holds it and its dependencies.

The extension runs `python -I -S FOLDER`. Python then imports from that folder and the standard
library alone, so neither the user's files nor their packages can take the place of ours.
"""

import runpy

runpy.run_module("whileflow_server", run_name="__main__")
