"""Follows the manual's ten-minute paths as a reader does. ``python -m tests.tutorials`` makes their pictures anew.

A page is its own script. A console block holds commands and what they print. Any other block is the file that the text
before it names last, or as a diff an edit to that file.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

PAGES = sorted((Path(__file__).parents[1] / "demo-docs/tutorials").glob("*.rst"))
STEP = re.compile(
    r"^\.\. image:: (?P<image>\S+)|^\.\. code-block:: (?P<kind>\w+)\n\n(?P<body>(?:   .*\n|\n)+)", re.MULTILINE
)
#: The environment that runs this stands in for the one that these make.
INSTALLING = ("python3 -m venv ", ". .venv/bin/activate", "pip install ")
#: Formulas at twice their size, as the whole picture is.
IMGMATH = "-D extensions=sphinxext.quantities,sphinx.ext.imgmath -D imgmath_use_preview=1 -D imgmath_dvipng_args=-D,220"


class Command(NamedTuple):
    line: str
    shown: str
    printed: str
    status: int


def follow(page, folder):
    """Take the steps of a page in a folder. Yields each command once it has run, and the path of each picture."""
    text = page.read_text(encoding="utf-8")
    for step in STEP.finditer(text):
        if step["image"]:
            yield page.parent / step["image"]
            continue
        body = re.sub(r"(?m)^   ", "", step["body"]).rstrip("\n") + "\n"
        if step["kind"] == "console":
            for line, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", body):
                if not line.startswith(INSTALLING):
                    yield Command(line, shown, *run(line, folder))
        else:
            file = folder / re.findall(r"``(docs/\S+)``", text[: step.start()])[-1]
            content = edited(file.read_text(encoding="utf-8"), body) if step["kind"] == "diff" else body
            file.write_text(content, encoding="utf-8")


def edited(text, diff):
    lines = diff.splitlines(keepends=True)
    old, new = ("".join(line[1:] for line in lines if line[0] != other) for other in "+-")
    assert text.count(old) == 1, old
    return text.replace(old, new)


def run(line, folder):
    """What a terminal shows, with the folder as three dots, and the exit status."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = {**os.environ, "PATH": path, "PYTHONUNBUFFERED": "1", "NO_COLOR": "1", "LANGUAGE": "en"}
    done = subprocess.run(line, shell=True, cwd=folder, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    printed = done.stdout.decode().replace(str(folder.resolve()), "...")
    return re.sub(r"(?m) +$", "", printed), done.returncode


def photograph(browser, folder, picture):
    """The body of the built page, framed. MathJax needs a network, so TeX draws the math in its place."""
    from PIL import Image, ImageOps

    if ":math:" in (folder / "docs/index.rst").read_text(encoding="utf-8"):
        printed, status = run(f"sphinx-build -q -W -E {IMGMATH} docs build", folder)
        assert status == 0, printed
    tab = browser.new_page(viewport={"width": 620, "height": 800}, device_scale_factor=2)
    tab.goto((folder / "build/index.html").as_uri())
    tab.add_style_tag(content="img.math { zoom: 0.5 }")
    tab.locator("[role=main] section").first.screenshot(path=picture)
    tab.close()
    padded = ImageOps.expand(Image.open(picture).convert("RGB"), 38, "white")
    ImageOps.expand(padded, 2, "silver").quantize(32).save(picture, optimize=True)


def main():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                for step in follow(page, Path(folder)):
                    if isinstance(step, Path):
                        photograph(browser, Path(folder), step)


if __name__ == "__main__":
    main()
