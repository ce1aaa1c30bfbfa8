from lsprotocol import types

from tests.server.editor import Editor


async def test_a_dead_store_links_every_assignment_that_overwrites_it(editor: Editor) -> None:
    file = editor.open("read c;\nx := 0;\nif c then x := 1 else x := 2;\nwrite x")
    (diagnostic,) = await file.diagnostics()
    assert diagnostic.source == "whileflow"
    assert diagnostic.severity == types.DiagnosticSeverity.Warning
    assert list(diagnostic.tags) == [types.DiagnosticTag.Unnecessary]
    locations = [each.location for each in diagnostic.related_information]
    assert [(each.uri, file.offset(each.range.start)) for each in locations] == [
        (file.uri, file.find("x := 1").start),
        (file.uri, file.find("x := 2").start),
    ]


async def test_typing_a_read_ends_the_warning_and_causes_no_false_one(editor: Editor) -> None:
    file = editor.open("x := 1;\n\nx := 2;\nwrite x")
    assert await file.codes() == ["dead-store"]
    start = file.find("x := 1;\n").end
    for offset, key in enumerate("write x + 1;", start):
        file.replace((offset, offset), key)
        codes = await file.codes()
        if offset >= start + len("write "):
            assert set(codes) <= {"syntax-error"}, file.text
    assert codes == []


async def test_thousands_of_findings_are_cut_with_the_errors_kept(editor: Editor) -> None:
    file = editor.open("x := 1;\n" * 1_501 + "write x;\ny := ;\n")
    diagnostics = await file.diagnostics()
    codes = [each.code for each in diagnostics]
    assert len(codes) == 1_000
    assert codes[0] == "syntax-error"
    assert codes.count("dead-store") == 998
    assert "502" in diagnostics[codes.index("too-many-findings")].message


async def test_a_file_past_a_limit_is_refused_and_can_come_back(editor: Editor) -> None:
    file = editor.open("x := 1; x := 2; write x")
    file.replace("1", "(" * 50_000 + "1" + ")" * 50_000)
    assert await file.codes() == ["limit"]
    file.replace((len("x := "), file.text.index(";")), "1")
    assert await file.codes() == ["dead-store"]


async def test_half_a_surrogate_pair_does_no_harm(editor: Editor) -> None:
    assert await editor.open("x := 1; x := 2; write x // \ud83d").codes() == ["dead-store"]
    assert "syntax-error" in await editor.open("x := \ud83d").codes()


async def test_two_files_with_one_text_each_link_to_themselves(editor: Editor) -> None:
    for file in [editor.open("x := 1;\nx := 2;\nwrite x") for _ in range(2)]:
        (diagnostic,) = await file.diagnostics()
        assert [each.location.uri for each in diagnostic.related_information] == [file.uri]
