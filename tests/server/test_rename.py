"""Rename, through an editor."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.server.capabilities import BARE
from tests.server.conftest import StartEditor
from tests.server.editor import Editor
from tests.server.open_file import OpenFile

PROGRAM = '// whileflow: live-at-exit x\r\nwrite "😀"; x := 1;\r\nwrite x\r\n'
RENAMED = '// whileflow: live-at-exit total\r\nwrite "😀"; total := 1;\r\nwrite total\r\n'


async def rename(file: OpenFile, place: str, new: str) -> types.WorkspaceEdit:
    params = types.RenameParams(new_name=new, **file.at(place))
    return await file.editor.request(types.TEXT_DOCUMENT_RENAME, params)


async def prepare(file: OpenFile, place: str) -> types.Range:
    params = types.PrepareRenameParams(**file.at(place))
    return await file.editor.request(types.TEXT_DOCUMENT_PREPARE_RENAME, params)


async def test_rename_names_the_version(editor: Editor) -> None:
    file = editor.open(PROGRAM)
    assert editor.offered.rename_provider.prepare_provider
    assert await prepare(file, "x#2") == file.range("x#2")
    (change,) = (await rename(file, "x#2", "total")).document_changes
    assert (change.text_document.uri, change.text_document.version) == (file.uri, file.version)
    file.apply(change.edits)
    assert file.text == RENAMED


async def test_plain_changes_for_a_client_without_versions(editor_with: StartEditor) -> None:
    file = (await editor_with(BARE)).open(PROGRAM)
    edit = await rename(file, "x#3", "total")
    assert edit.document_changes is None
    file.apply(edit.changes[file.uri])
    assert file.text == RENAMED


async def test_refusals_say_why(editor: Editor) -> None:
    file = editor.open("x := y; write x")
    with pytest.raises(JsonRpcException, match="Only a variable") as refusal:
        await prepare(file, "write")
    assert refusal.value.code == types.LSPErrorCodes.RequestFailed
    with pytest.raises(JsonRpcException, match="'y' is already in use"):
        await rename(file, "x", "y")
    with pytest.raises(JsonRpcException, match="'od' is a keyword"):
        await rename(file, "x", "od")
