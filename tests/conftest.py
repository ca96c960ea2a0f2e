import io
import json
import os
import re
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

import pytest
from bs4 import BeautifulSoup
from hypothesis import settings
from sphinx.application import Sphinx
from sphinx.util.console import strip_escape_sequences
from sphinx.util.docutils import docutils_namespace, patch_docutils

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=300)
settings.load_profile("seeded")


def require(*programs):
    """Skip without a program or a TeX package, except in CI, which must run everything."""
    for program in programs:
        is_package = program.endswith(".sty")
        if not (
            shutil.which("kpsewhich") and subprocess.run(["kpsewhich", program], capture_output=True).stdout
            if is_package
            else shutil.which(program)
        ):
            missing(program)


def missing(name):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


class Project:
    """A Sphinx project in a folder."""

    def __init__(self, folder):
        self.source = folder / "source"
        self.out = folder / "out"
        self.log = ""

    def write(self, name, text):
        path = self.source / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    def create(self, index, extensions=(), **conf):
        conf = {"project": "test", "language": "pl", "extensions": ["sphinxext.quantities", *extensions], **conf}
        self.write("conf.py", "".join(f"{name} = {value!r}\n" for name, value in conf.items()))
        self.write("index.rst", index)
        return self

    def build(self, builder="html", **options):
        warnings = io.StringIO()
        doctrees = "gettext-doctrees" if builder == "gettext" else "doctrees"
        with patch_docutils(self.source), docutils_namespace():
            folders = self.source, self.source, self.out / builder, self.out / doctrees
            Sphinx(*folders, builder, status=None, warning=warnings, **options).build()
        self.log = strip_escape_sequences(warnings.getvalue())
        return self

    def run(self, *arguments, out="html"):
        """Build in a process of its own, as a user does."""
        command = [sys.executable, "-m", "sphinx", "-q", "--no-color", *arguments, self.source, self.out / out]
        result = subprocess.run(command, capture_output=True, encoding="utf-8")
        self.log = result.stderr
        return result.returncode

    @property
    def warnings(self):
        """The file, line and rule of each warning. One that is not ours stays as it is."""
        pattern = re.compile(r"(.*?):(\d*): WARNING: .* \[qty\.([\w-]+)\]")
        found = ((pattern.fullmatch(line), line) for line in self.log.splitlines())
        return [(Path(m[1]).name, int(m[2] or 0), m[3]) if m else line for m, line in found]

    def read(self, name):
        return (self.out / name).read_text(encoding="utf-8")

    def page(self, name="index"):
        """A page as it is seen, without what only screen readers get."""
        page = BeautifulSoup(self.read(f"html/{name}.html"), "html.parser")
        for hidden in page.select(".qty .visually-hidden"):
            hidden.decompose()
        return page

    def quantities(self, name="index"):
        """The text of each quantity in the body of a page, with plain spaces."""
        return [plain(node.get_text()) for node in self.page(name).select("[role=main] .qty")]

    def pdf(self, engine="pdflatex"):
        """Build the PDF and return its text."""
        require("latexmk", engine, "pdftotext", *["luaotfload.sty"] * (engine == "lualatex"))
        shutil.rmtree(self.out / "latex", ignore_errors=True)
        self.build("latex", confoverrides={"latex_engine": engine, "latex_use_xindy": False})
        return compile_pdf(self.out / "latex", "test")


def compile_pdf(folder, name):
    command = ["latexmk", "-pdf", "-dvi-", "-ps-", "-interaction=nonstopmode", "-halt-on-error", f"{name}.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    assert result.returncode == 0, result.stdout[-3000:]
    return subprocess.check_output(["pdftotext", "-layout", f"{name}.pdf", "-"], cwd=folder, encoding="utf-8")


def plain(text):
    return " ".join(text.split())


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture(scope="session")
def launch():
    require("chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        yield partial(playwright.chromium.launch, executable_path=shutil.which("chromium"), args=quiet)


@pytest.fixture(scope="session")
def browser(launch):
    return launch()


@pytest.fixture(scope="session")
def bare_browser(launch, tmp_path_factory):
    """A Chromium that has the Liberation fonts and no other."""
    require("fc-list")
    files = subprocess.check_output(["fc-list", "Liberation Serif", "-f", "%{file}\n"], text=True).splitlines()
    if not files:
        missing("Liberation Serif")
    folder = tmp_path_factory.mktemp("fonts")
    for font in Path(min(files)).parent.glob("Liberation*"):
        (folder / font.name).symlink_to(font)
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{folder}/cache</cachedir></fontconfig>"
    )
    return launch(env={**os.environ, "FONTCONFIG_FILE": str(folder / "fonts.conf")})


@pytest.fixture
def open_page(browser):
    """Open a file in Chromium, with no network."""
    pages = []

    def open_(path, width=1200, browser=browser, **options):
        pages.append(browser.new_page(viewport={"width": width, "height": 800}, **options))
        pages[-1].route(re.compile("^https?:"), lambda route: route.abort())
        pages[-1].goto(path.as_uri())
        return pages[-1]

    yield open_
    for page in pages:
        page.close()


@pytest.fixture
def qty(tmp_path):
    """Run the command in the test's folder."""

    def run(*arguments, stdin=b"", **options):
        command = [sys.executable, "-m", "sphinxext.quantities", *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, input=stdin, capture_output=True, **options)
        return Run(done.returncode, done.stdout.decode(), done.stderr.decode())

    return run


class Run(NamedTuple):
    status: int
    out: str
    err: str

    def findings(self, *keys):
        return [tuple(finding[key] for key in keys) for finding in json.loads(self.out)]
