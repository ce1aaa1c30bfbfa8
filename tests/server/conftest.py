"""Real servers for tests to talk to. Starting one takes a second, so most tests share `editor`."""

import asyncio
import json
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from typing import Any

import pytest
from pytest_lsp import ClientServerConfig

from tests.server.capabilities import VS_CODE, Capabilities
from tests.server.editor import Editor
from tests.server.wire import PATIENCE, SERVER, Wire

_CONFIG = ClientServerConfig(list(SERVER), client_factory=Editor)

StartEditor = Callable[..., Awaitable[Editor]]


@pytest.fixture(scope="session")
async def running_editors() -> AsyncIterator[dict[str, Editor]]:
    editors: dict[str, Editor] = {}
    yield editors
    for editor in editors.values():
        await asyncio.wait_for(editor.shutdown_session(), PATIENCE)
        await editor.stop()


@pytest.fixture
async def editor_with(running_editors: dict[str, Editor]) -> AsyncIterator[StartEditor]:
    """`await editor_with(capabilities, options)`. Tests that ask for the same share a server."""
    used: dict[str, Editor] = {}

    async def start(capabilities: Capabilities, options: Any = None) -> Editor:
        key = json.dumps([capabilities, options], sort_keys=True)
        if key not in used:
            used[key] = running_editors.pop(key, None) or await _start(capabilities, options)
        return used[key]

    yield start
    for key, editor in used.items():
        await editor.reset()
        running_editors[key] = editor  # Not reached if the test has killed the server.


@pytest.fixture
async def editor(editor_with: StartEditor) -> Editor:
    """VS Code, with no file open and the default settings."""
    return await editor_with(VS_CODE)


@pytest.fixture
def wire() -> Iterator[Wire]:
    """A server of the test's own, not yet initialized."""
    with Wire() as server:
        yield server


async def _start(capabilities: Capabilities, options: Any) -> Editor:
    editor = await _CONFIG.start()
    await editor.begin(capabilities, options)
    return editor
