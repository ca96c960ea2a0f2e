"""The command reads what the build reads, with the settings of the project."""

import subprocess
from importlib.metadata import version

import pytest
from sphinx.util.matching import get_matching_files

from ..conftest import require

FAULT = "It gives 230V.\n"


@pytest.fixture
def write(tmp_path):
    def write_(*faulty, **files):
        for name, text in {**dict.fromkeys(faulty, FAULT), **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")

    return write_


@pytest.fixture
def paths(qty):
    return lambda *arguments: sorted({path for (path,) in qty("check", "--format=json", *arguments).findings("path")})


@pytest.mark.parametrize(
    ("conf", "read"),
    [
        ("", "a.md a.rst"),
        ("source_suffix = '.txt'", "a.txt"),
        ("source_suffix = {'.rst': None, '.inc': 'myst-nb'}", "a.rst"),
        ("source_suffix = ['.rst', '.md']", "a.md a.rst"),
        (
            "source_suffix = {'.inc': 'restructuredtext'}\nextensions = []\nextensions.append('myst_parser')",
            "a.inc a.md",
        ),
        ("source_suffix = '.rst'\nextensions = plugins()", "a.md a.rst"),
    ],
)
def test_source_suffix(write, paths, conf, read):
    write("a.rst", "a.md", "a.txt", "a.inc", **{"conf.py": conf})
    assert paths() == read.split()


def test_a_text_source_is_rst_where_the_build_says_so(write, qty, tmp_path):
    write(**{"conf.py": "source_suffix = {'.txt': 'restructuredtext'}", "a.txt": f".. It gives 230V.\n\n{FAULT}"})
    qty("fix")
    assert (tmp_path / "a.txt").read_text("utf-8") == ".. It gives 230V.\n\nIt gives 230\u00a0V.\n"


@pytest.mark.parametrize(
    "pattern", ["old", "*.rst", "**/b*", "old/*", "**.rst", "[!a]*", "o?d/de[a-e]p", "old/", "b[.rst"]
)
def test_exclude_patterns_match_as_in_sphinx(write, paths, tmp_path, pattern):
    write(
        "a.rst",
        "b.rst",
        "old/b.rst",
        "old/deep/c.rst",
        "new/old/d.rst",
        **{"conf.py": f"exclude_patterns = [{pattern!r}]"},
    )
    assert paths() == sorted(set(get_matching_files(tmp_path, ["**.rst"], [pattern])))


def test_an_included_file_is_read_although_it_is_no_source(write, paths):
    index = ".. include:: parts/a.inc\n.. include:: /parts/b.txt\n   :literal:\n.. include:: ../out.rst\n"
    conf = "exclude_patterns = ['parts']"
    write(
        "out.rst",
        *(f"docs/parts/{n}" for n in ("a.inc", "b.txt", "c.rst")),
        **{"docs/conf.py": conf, "docs/i.rst": index},
    )
    assert paths("docs") == ["docs/parts/a.inc"]


def test_the_output_of_every_builder_is_skipped(project, paths, tmp_path):
    project.create(FAULT, language="en")
    for builder in ("html", "text"):
        project.build(builder)
        assert project.run("-b", builder, out=f"../direct-{builder}") == 0
    assert paths() == ["source/index.rst"]


def test_gitignore(write, paths):
    ignored = {
        ".gitignore": "scratch/\n*.txt\n!keep.txt\n/top.md\n[\\\n",
        "d/.gitignore": "!own.txt\nx.md\n",
        ".git/info/exclude": "mine.md",
    }
    write(*"scratch/a.md a.txt keep.txt top.md mine.md d/top.md d/own.txt d/x.md d/y.txt".split(), **ignored)
    assert paths() == ["d/own.txt", "d/top.md", "keep.txt"]
    assert paths("d") == ["d/own.txt", "d/top.md"]
    assert paths("scratch", "top.md") == ["scratch/a.md", "top.md"]
    assert paths("--force-exclude", "scratch/a.md", "top.md", "keep.txt") == ["keep.txt"]


@pytest.mark.parametrize(
    "lines", ["* !*/ !*.md", "s/** !s/**/ !s/**/*.md", "s/**/", "t/ !c.md", "s/* !s/t", "/*.md **/t"]
)
def test_gitignore_as_git_reads_it(write, paths, tmp_path, lines):
    require("git")
    write("a.md", "a.rst", "s/b.md", "s/b.rst", "s/t/c.md", "t/d.md", **{".gitignore": lines.replace(" ", "\n")})
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    kept = subprocess.check_output(["git", "ls-files", "-o", "--exclude-standard"], cwd=tmp_path, text=True).split()
    assert paths() == sorted(set(kept) - {".gitignore"})


def test_sources_under_the_output_and_behind_a_link(write, paths, tmp_path):
    write(
        "docs/source/a.rst",
        "docs/_sources/a.rst.txt",
        ".shared/b.rst",
        **{"docs/source/conf.py": "", "docs/.buildinfo": ""},
    )
    (tmp_path / "docs/source/shared").symlink_to("../../.shared")
    (tmp_path / "docs/source/loop").symlink_to(".")
    assert paths() == ["docs/source/a.rst", "docs/source/shared/b.rst"]


def test_includes_are_read_as_the_build_reads_them(write, qty):
    index = "```{eval-rst}\n.. include:: a/a.inc\n```\n\n````md\n```{include} example.inc\n```\n````\n"
    files = {
        "i.md": index,
        "a/a.inc": "Run::\n\n   2.5 kW\n\n.. include:: ../README.rst\n",
        "conf.py": "language = 'pl'",
    }
    write("docs/example.inc", **{f"docs/{name}": text for name, text in files.items()}, **{"README.rst": "2.5 kW"})
    assert qty("check", "--format=json").findings("path", "rule") == [("README.rst", "decimal-mark")]


def test_exclude(write, paths):
    write("a.md", "old/b.md", "docs/old/c.md", "docs/d.md", **{"pyproject.toml": "[tool.qty]\nexclude = ['old/*']"})
    assert paths() == ["a.md", "docs/d.md", "docs/old/c.md"]
    assert paths("--exclude", "old,a.*") == ["docs/d.md"]
    assert paths("docs", "--exclude=./docs/d.md") == ["docs/old/c.md"]


def test_the_default_role_and_the_prolog(write, qty):
    prolog = ".. role:: amps(qty)\n\n.. qty-options::\n   :allow: missing-space\n\n.. qty: allow-file percent-space\n"
    text = "`5 KW`, :amps:`2 m/s/s`, 230V, 5%\n"
    write(
        **{
            "conf.py": f"default_role = 'qty'\nrst_prolog = {prolog!r}",
            "a.rst": text,
            "b.rst": text,
            "c/conf.py": "",
            "c/c.rst": "`5 KW`",
        }
    )
    assert qty("check", "--format=json").findings("line", "rule") == [(1, "unit-case"), (1, "double-solidus")] * 2


@pytest.mark.parametrize(
    ("conf", "said", "read"),
    [
        ("old = ['b.rst']\nexclude_patterns = ['c.rst'] + old", "", "a.rst"),
        ("exclude_patterns = []\nexclude_patterns += ['b.rst']\nexclude_patterns.append('c.rst')", "", "a.rst"),
        ("exclude_patterns = ['b.rst', f()]", "exclude_patterns is computed", "a.rst c.rst"),
        (
            "exclude_patterns = ['b.rst']\nif x:\n    exclude_patterns.append('c.rst')",
            "only its literal part",
            "a.rst c.rst",
        ),
        ("rst_prolog = open('p').read()", "rst_prolog is computed", "a.rst b.rst c.rst"),
        ("from shared import *", '"import *"', "a.rst b.rst c.rst"),
        ("a = 'x'\n" + "a = a + a\n" * 99 + "default_role = a", "default_role is computed", "a.rst b.rst c.rst"),
    ],
)
def test_a_computed_setting_is_named(write, qty, paths, conf, said, read):
    write("a.rst", "b.rst", "c.rst", **{"conf.py": f"language = 'en'\n{conf}"})
    notices = qty("check", "--format=json").err
    assert said in notices if said else not notices
    assert paths() == read.split()


def test_a_flag_wins_over_conf_and_that_over_pyproject(write, qty):
    def rules(*flags):
        return [rule for (rule,) in qty("check", "--format=json", *flags).findings("rule")]

    tool = "[tool.qty]\nlanguage = 'pl'\nignore = ['percent-space', 'range-dash']\n"
    tool += "input-decimal = 'point'\nunits = {dt = '100 kg'}"
    write(**{"pyproject.toml": tool, "docs/pyproject.toml": "[broken", "docs/a.md": "1.250 dt; 5%; 1-2 kW"})
    assert rules() == ["decimal-mark"]
    assert rules("--select=percent-space") == ["percent-space"]
    write(**{"docs/conf.py": "language = 'en'\nqty_enable = ['range-dash']"})
    assert rules() == ["range-dash"]
    assert rules("--language=cs", "--ignore=range-dash") == ["decimal-mark"]
    write(**{"pyproject.toml": "[tool.qty]\nselect = ['breakable-space']"})
    assert (rules(), rules("--select=percent-space")) == (["breakable-space"], ["percent-space"])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("exlude = ['a.md']", "the nearest is exclude"),
        ("qty_language = 'pl'", "the nearest is language"),
        ("exclude = 5", "write a list of patterns"),
        ("ignore = ['unit-cas']", 'ignore: there is no rule "unit-cas"'),
        ("language = 'polski'", 'language cannot be "polski"'),
        ("language = pl", "line 2"),
    ],
)
def test_nothing_is_fixed_under_a_bad_pyproject(write, qty, tmp_path, line, cause):
    write("a.md", **{"pyproject.toml": f"[tool.qty]\n{line}"})
    run = qty("fix")
    assert (run.status, (tmp_path / "a.md").read_text()) == (2, FAULT)
    assert cause in run.err


@pytest.mark.parametrize("files", [{"conf.py": "", "b.rst": ":ref:`a:Źródło 230V`"}, {"b.md": "[a](a.md#zrodlo-230v)"}])
def test_a_heading_that_another_file_links_to_is_left(write, qty, tmp_path, files):
    write(**{"a.md": "# Źródło 230V\n\n# Sieć 400V\n", **files})
    qty("fix")
    assert (tmp_path / "a.md").read_text("utf-8") == "# Źródło 230V\n\n# Sieć 400\u00a0V\n"


def test_unsafe_fixes_and_the_version(write, qty, tmp_path):
    write(**{"a.md": 'It gives 230V, 5 KW and "12V".'})
    assert qty("check", "--format=json").findings("applicability") == [("safe",), (None,), ("unsafe",)]
    run = qty("check")
    assert "^^^ its fix is unsafe: it stands in quotation marks" in run.out
    assert run.err.endswith("3 findings in 1 file; qty fix can try 1; --unsafe-fixes can try 1 more.\n")
    for flags, spaces in (((), 1), (("--unsafe-fixes",), 2)):
        qty("fix", *flags)
        assert (tmp_path / "a.md").read_text("utf-8").count("\u00a0") == spaces
    assert qty("--version")[:2] == (0, f"qty {version('sphinxext-quantities')}\n")
