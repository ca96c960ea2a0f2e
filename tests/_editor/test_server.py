import subprocess
import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from .editors import SERVER, Editor

pytestmark = pytest.mark.asyncio(loop_scope="module")
FIX_ALL = "Make all safe fixes of qty"
SYMBOL = ".. qty-symbol:: X\n   :name: {}\n   :unit: {}\n"
TEXTS = {
    "a.rst": "Tytuł\n=====\n\nJest 230V i :qty:`X = 5 s`.\n\n.. qty-table::\n   :file: t.csv\n\n:calc:`Y/2` 5 łokieć\n",
    "b.md": "# 12V\n\n| U (V) |\n|---|\n| 2.5 |\n| 3.5 |\n\n{qty}`X = 5 kg`, {qty}`2 łokieć`, $I = 5 mA$ i 10%.\n",
    "c.tex": "\\documentclass{article}\n\\begin{document}\nJest 230V oraz $U = 2,5 V$.\n\\end{document}\n",
    "d.txt": "Silnik ma moc 5 KW przy 230V.\n",
    "s.rst": SYMBOL.format("długość", "m"),
}


async def test_the_findings_are_those_of_the_command(editor, tmp_path, qty):
    (tmp_path / "pyproject.toml").write_text("[tool.qty]\nignore = ['percent-space']\n")
    for name, text in {**TEXTS, "t.csv": "U/V\n5 KW\n"}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    published = []
    for name in TEXTS:
        for each in editor.client.diagnostics[await editor.open(tmp_path / name)]:
            start, end = each.range.start, each.range.end
            published.append((name, start.line + 1, start.character + 1, end.character + 1, each.code, each.message))
    keys = "path line column end_column rule message".split()
    assert published == qty("check", "--format=json", *TEXTS).findings(*keys)
    assert {found[0] for found in published} == TEXTS.keys() - {"s.rst"}
    assert {"symbol-unit", "unknown-value"} <= {found[4] for found in published}


async def test_changes_are_published_unasked_and_cleared_on_closing(editor, tmp_path):
    uri = await editor.open(tmp_path / "new.rst", "Jest dobrze.")
    assert editor.rules(uri) == []
    editor.change(uri, "Jest 230V.")
    await editor.published()
    assert editor.marked(uri) == ["230V"]
    editor.close(uri)
    await editor.published()
    assert editor.rules(uri) == []


@pytest.mark.parametrize("suffix", ["rst", "md", "tex", "txt"])
async def test_positions_and_line_ends(editor, tmp_path, suffix):
    text = "\ufeffJest 😀 230V,\r\na\f𝄞\u2028ż \t5mA.\r\rPotem\x85😀😀 10kV.\r\n"
    uri = await editor.open(tmp_path / f"a.{suffix}", text)
    assert editor.marked(uri) == ["230V", "5mA", "10kV"]
    action = (await editor.actions(uri, "230V"))[FIX_ALL]
    space = "~" if suffix == "tex" else "\u00a0"
    assert [(each.range.start == each.range.end, each.new_text) for each in await editor.edits(uri, action)] == [
        (True, space)
    ] * 3
    assert await editor.applied(uri, action) == text.replace("0V", f"0{space}V").replace("5m", f"5{space}m").replace(
        "0k", f"0{space}k"
    )


async def test_a_fix_keeps_the_layout_and_a_waiver_the_line_ends(editor, tmp_path):
    uri = await editor.open(tmp_path / "a.rst", "Sieć 230V\r\n=========\r\n\r\nI 5mA.\r\n")
    actions = await editor.actions(uri, "230V")
    assert [(title, bool(each.is_preferred)) for title, each in actions.items()] == [
        ('Write "230~V"', True),
        ("Allow missing-space here", False),
        (FIX_ALL, False),
    ]
    fix, waiver, _ = actions.values()
    assert await editor.applied(uri, fix) == "Sieć 230\u00a0V\r\n==========\r\n\r\nI 5mA.\r\n"
    assert await editor.applied(uri, waiver) == ".. qty: allow missing-space\r\n\r\n" + editor.texts[uri]


async def test_an_unsafe_fix_is_offered_alone(editor, tmp_path):
    uri = await editor.open(tmp_path / "a.txt", "napiecie = 230V;\n\nPrąd wynosi tutaj 5mA.\n")
    actions = await editor.actions(uri, "230V")
    unsafe = 'Write "230~V" (unsafe: it may be code or data)'
    assert list(actions) == [unsafe, FIX_ALL]
    assert not actions[unsafe].is_preferred
    (on_save,) = (await editor.actions(uri, "nap", only=["source.fixAll"])).values()
    assert await editor.applied(uri, on_save) == "napiecie = 230V;\n\nPrąd wynosi tutaj 5\u00a0mA.\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("no-room.rst", "+----+--+\n|230V|ab|\n+----+--+\n"),
        ("code.py", "Jest tu 230V.\n"),
        ("latin2.rst", "Żółta gęś ma 230 uF, a źrebię nie.\n"),
    ],
)
async def test_no_fix_that_the_command_would_refuse(editor, tmp_path, name, text):
    (tmp_path / name).write_text(text, encoding="iso8859-2")
    uri = await editor.open(tmp_path / name, text)
    assert len(editor.rules(uri)) == 1
    titles = await editor.actions(uri, "230", only=["quickfix", "source"])
    assert [title for title in titles if not title.startswith("Allow")] == []


async def test_nothing_is_computed_for_an_old_version(editor, tmp_path):
    uri = await editor.open(tmp_path / "a.rst", "Jest 230V.")
    old = (await editor.actions(uri, "230V"))[FIX_ALL]
    editor.change(uri, "Teraz jest 12V.")
    assert await editor.applied(uri, (await editor.actions(uri, "12V"))['Write "12~V"']) == "Teraz jest 12\u00a0V."
    with pytest.raises(JsonRpcException, match="has changed"):
        await editor.edits(uri, old)


async def test_hover(editor, tmp_path):
    (tmp_path / "s.rst").write_text(SYMBOL.format("a ``` <b>*c*", "m2"))
    text = '{qty}`X = 1234.56 m2 <figures=5>`, 😀 {calc}`U = "6 V"`, {calc}`2 * U`, 5 KW.'
    text += "\n\n```{qty-symbol} Z\n:unit: ohm\n```"
    uri = await editor.open(tmp_path / "a.md", text)
    assert (
        await editor.hover(uri, "qty}") == "```text\nX~=~1\u202f234,6~m²\n```\n\n````text\nX – a ``` <b>*c* (m²)\n````"
    )
    assert await editor.hover(uri, "2 * U") == "```text\n12~V\n```"
    assert (await editor.hover(uri, "KW")).startswith("unit-case: ")
    assert await editor.hover(uri, "symbol} Z") == "```text\nZ (Ω)\n```"
    assert await editor.hover(uri, "😀") is None
    uri = await editor.open(tmp_path / "b.rst", '.. qty-calc::\n\n   R = "4 ohm"\n   I = "8 V"/R\n')
    assert (await editor.hover(uri, "I =")).endswith("2~A\n```")
    uri = await editor.open(tmp_path / "c.rst", ".. include:: b.rst\n\n:calc:`2 * 3`\n")
    assert "The build may differ" in await editor.hover(uri, "2 * 3")


async def test_declarations_count_before_they_are_saved(editor, tmp_path):
    (tmp_path / "s.rst").write_text(SYMBOL.format("czas", "s"))
    user, own = await editor.open(tmp_path / "a.rst", ":qty:`X = 5 s`"), await editor.open(tmp_path / "s.rst")
    assert (editor.rules(user), editor.rules(own)) == ([], [])
    editor.change(own, SYMBOL.format("masa", "kg"))
    await editor.settle(own)
    assert (editor.rules(user), editor.rules(own)) == (["symbol-unit"], [])
    editor.close(own)
    await editor.settle(user)
    assert editor.rules(user) == []


async def test_files_that_change_on_disk(editor, tmp_path):
    text = "Jest 2.5 V, 10% i :qty:`X = 5 s`.\n\n.. qty-table::\n   :file: t.csv\n"
    (tmp_path / "part").mkdir()
    uri = await editor.open(tmp_path / "a.rst", text)
    assert editor.rules(uri) == ["decimal-mark", "percent-space", "syntax"]
    (tmp_path / "conf.py").write_text("language = 'en'")
    await editor.published()  # unasked, and with no watcher
    assert editor.rules(uri) == ["percent-space", "syntax"]
    for name, content, rules in [
        ("pyproject.toml", "[tool.qty]\nignore = ['percent-space']", ["syntax"]),
        ("t.csv", "U/V\n5\n", []),
        ("part/s.rst", ".. include:: ../s.inc", []),
        ("s.inc", SYMBOL.format("masa", "kg"), ["symbol-unit"]),
        ("s.inc", SYMBOL.format("czas", "s"), []),
    ]:
        (tmp_path / name).write_text(content)
        await editor.settle(uri)
        assert editor.rules(uri) == rules, name


async def test_the_settings_of_an_inner_project_are_not_kept_from_a_search(editor, tmp_path):
    (inner := tmp_path / "inner").mkdir()
    (inner / "conf.py").write_text("language = 'en'")
    (inner / "b.rst").write_text("Jest 2.5 V.")
    await editor.open(tmp_path / "a.rst", "Raz.")
    (inner / "conf.py").write_text("language = 'cs'")
    assert editor.rules(await editor.open(inner / "b.rst")) == ["decimal-mark"]


async def test_the_main_file_of_latex(editor, tmp_path):
    main = "\\documentclass{article}\\usepackage[%s]{babel}\n\\begin{document}\\input{part}\\end{document}"
    (tmp_path / "main.tex").write_text(main % "polish")
    uri = await editor.open(tmp_path / "part.tex", "Napięcie to 2.5 V.")
    assert editor.rules(uri) == ["decimal-mark"]
    (tmp_path / "main.tex").write_text(main % "english")
    await editor.settle(uri)
    assert editor.rules(uri) == []


async def test_broken_settings_are_said_once(editor, tmp_path):
    (tmp_path / "conf.py").write_text("language = (")
    (tmp_path / "pyproject.toml").write_text("[tool.qty]\nlanguag = 'pl'")
    uri = await editor.open(tmp_path / "a.rst", "Jest 230V.")
    assert "the nearest is language" in editor.said()
    editor.change(uri, "Jest 12V.")
    assert (await editor.actions(uri, "12V"), editor.rules(uri), editor.said()) == ({}, [], "")
    (tmp_path / "pyproject.toml").write_text("[tool.qty]\nlanguage = 'pl'")
    await editor.settle(uri)
    assert editor.rules(uri) == ["missing-space"]
    assert "conf.py: its settings are not used" in editor.said()


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.rst", "x" * 2_000_001, "over 2 million"),
        ("a.md", "\0\1\2 230V" * 9, "binary"),
        ("a.ipynb", "{}", "notebook"),
        ("a.rst", "".join(f"{' ' * depth}a\n\n" for depth in range(400)), "nested too deeply"),
        ("a.md", "```\n230V", "never closed"),
    ],
    ids=["huge", "binary", "notebook", "deep", "unclosed"],
)
async def test_no_document_stops_it(editor, tmp_path, name, text, message):
    uri = await editor.open(tmp_path / name, text)
    assert (message in editor.said(), editor.rules(uri)) == (True, [])
    assert editor.rules(await editor.open(tmp_path / "b.rst", "Jest \ud800 230V.")) == ["missing-space"]


async def test_an_untitled_text_has_the_settings_of_the_root(editor):
    assert editor.marked(await editor.open("untitled:1", "Jest 2.5 V, `3.5 V`.", "markdown")) == ["2.5"]
    assert editor.rules(await editor.open("untitled:2", "Jest 2.5 V.", "python")) == []
    assert "untitled:2 is not checked" in editor.said()


async def test_a_plain_client_and_a_parser_that_prints_and_fails(tmp_path):
    script = """if True:
        import os, sys
        from sphinxext.quantities._cli.main import main
        from sphinxext.quantities._manuscript.readers import tex
        tex.read = lambda *_: print("noise", flush=True) or os.write(1, b"Content-Length: 9\\r\\n\\r\\n") / 0
        sys.exit(main())
    """
    general = types.GeneralClientCapabilities(position_encodings=["utf-8"])
    command = [sys.executable, "-c", script, "server", "--stdio"]
    editor = await Editor.start(types.ClientCapabilities(general=general), tmp_path, command)
    await editor.open(tmp_path / "a.tex", "230V")
    assert "a.tex is not checked: it cannot be parsed: ZeroDivisionError" in editor.said()
    uri = await editor.open(tmp_path / "a.md", "{qty}`5 m2` 230V\n\nŻółć 12V")
    assert "English is assumed" in editor.said()
    assert editor.client.diagnostics[uri][1].range.start == types.Position(2, 9)
    assert await editor.hover(uri, "m2") == "5~m²"
    assert len((await editor.actions(uri, "230V"))[FIX_ALL].edit.changes[uri]) == 2
    await editor.stop()
    assert editor.client._server.returncode == 0


async def test_without_the_extra():
    script = f"import runpy, sys; sys.modules['pygls'] = None; runpy.run_module('{SERVER[2]}', run_name='__main__')"
    done = subprocess.run([sys.executable, "-c", script, "server"], capture_output=True, text=True, input="")
    assert (done.returncode, done.stdout) == (2, "")
    assert 'pip install "sphinxext-quantities[editor]"' in done.stderr
