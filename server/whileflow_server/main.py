"""The `whileflow-server` command: sets the process up and serves one editor."""

import argparse
import gc
import logging
import os
import sys
from collections.abc import Sequence

from lsprotocol import types

from whileflow import __version__
from whileflow_server import features
from whileflow_server.features import diagnostics
from whileflow_server.rpc.framing import FrameWriter
from whileflow_server.rpc.inbox import Inbox
from whileflow_server.rpc.messages import Notification
from whileflow_server.rpc.protocol import Stage
from whileflow_server.server import Server


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="whileflow-server",
        description="The language server for While. An editor starts it and speaks LSP to it.",
    )
    parser.add_argument(
        "--stdio", action="store_true", help="talk over standard input and output (the default)"
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.parse_args(arguments)
    logging.basicConfig(format="%(levelname)s %(name)s: %(message)s")

    server = Server()
    features.register(server)
    _calm_garbage_collector()
    try:
        return serve(server, Inbox(sys.stdin.fileno()), _claim_standard_output())
    except KeyboardInterrupt:
        return 130


def serve(server: Server, inbox: Inbox, output: FrameWriter) -> int:
    """Handle messages until `exit` or the end of the input, and return the exit status.

    This stands in for pygls's `start_io`, which cannot see what is waiting, and which ends with
    status 0 even where the specification asks for 1.
    """
    protocol = server.protocol
    protocol.set_writer(output, include_headers=False)
    for message in inbox:
        if isinstance(message, Notification) and message.method == types.EXIT:
            break
        protocol.receive(message, inbox)
        if protocol.stage is Stage.RUNNING:
            diagnostics.publish_outdated(server, inbox)
    return 0 if protocol.stage is Stage.SHUT_DOWN else 1


def _claim_standard_output() -> FrameWriter:
    """Keep standard output for the protocol alone: a stray `print` goes to the log instead."""
    output = FrameWriter(os.dup(sys.stdout.fileno()))
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sys.stdout = sys.stderr
    return output


def _calm_garbage_collector() -> None:
    """Collect rarely. Syntax trees are large and hold no cycles, so walking them frees nothing."""
    gc.freeze()
    gc.set_threshold(50_000, 100, 10)
