"""The start and the end of a conversation: error codes, exit statuses, and a vanishing editor."""

import subprocess

import pytest

from tests.server.capabilities import BARE
from tests.server.wire import (
    PATIENCE,
    SERVER,
    Wire,
    at,
    did_open,
    frame,
    notification,
    request,
)
from whileflow import __version__

URI = "file:///a.while"
INVALID_REQUEST, INVALID_PARAMS, NOT_INITIALIZED = -32600, -32602, -32002


def test_each_stage_refuses_what_does_not_belong_in_it(wire: Wire) -> None:
    def hover_error() -> int:
        return wire.call("textDocument/hover", at(URI, 0, 0))["error"]["code"]

    wire.send(did_open(URI, "x := 1"))
    assert hover_error() == NOT_INITIALIZED
    assert wire.call("shutdown")["error"]["code"] == NOT_INITIALIZED
    assert wire.call("initialize", {})["error"]["code"] == INVALID_PARAMS

    result = wire.call("initialize", {"capabilities": BARE})["result"]
    assert result["serverInfo"] == {"name": "whileflow", "version": __version__}
    assert wire.drain() == [], "the early didOpen is dropped"
    assert wire.call("initialize", {"capabilities": BARE})["error"]["code"] == INVALID_REQUEST

    assert wire.call("shutdown")["result"] is None
    wire.send(did_open(URI, "x := 1"))
    assert wire.drain() == [], "and so is the late one"
    assert hover_error() == INVALID_REQUEST

    wire.send(notification("exit"))
    assert wire.process.wait(PATIENCE) == 0
    assert wire.log() == ""


@pytest.mark.parametrize("initialized", [False, True])
def test_exit_without_shutdown_has_status_1(wire: Wire, initialized: bool) -> None:
    if initialized:
        wire.initialize(BARE)
    wire.send(notification("exit"))
    assert wire.process.wait(PATIENCE) == 1


def test_it_answers_what_it_has_and_ends_when_its_input_closes(wire: Wire) -> None:
    wire.send(request(1, "initialize", {"capabilities": BARE}))
    wire.write(frame(request(2, "shutdown"))[:-5])
    wire.process.stdin.close()
    assert wire.receive()["id"] == 1
    assert wire.receive() is None
    assert wire.process.wait(PATIENCE) == 1
    assert wire.log() == ""


def test_it_ends_without_a_traceback_when_nobody_reads_its_output() -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([*SERVER, "--stdio"], stdin=pipe, stdout=pipe, stderr=pipe) as process:
        process.stdout.close()
        process.stdin.write(frame(request(1, "initialize", {"capabilities": BARE})))
        process.stdin.close()
        assert process.wait(PATIENCE) == 1
        assert b"Traceback" not in process.stderr.read()


def test_version() -> None:
    output = subprocess.check_output([*SERVER, "--version"], text=True, timeout=PATIENCE)
    assert output == f"whileflow-server {__version__}\n"
