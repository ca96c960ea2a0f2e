"""Install a wheel, an sdist and the last commit, each in a clean environment, and build a document with it.

Run by ``tox -e installs``; it needs a package index, so pytest leaves it out.
"""

import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).parents[1]
INDEX = "Próba\n=====\n\n:qty:`I_N = 2.5 kA <words>` :constant:`c`\n\n.. qty-reference:: zarzadzenie-prefixes\n"


def try_install(source, folder):
    venv.create(folder / "env", with_pip=True)
    (folder / "conf.py").write_text(
        "extensions = ['sphinxext.quantities']\nlanguage = 'pl'\nexclude_patterns = ['env']\n"
    )
    (folder / "index.rst").write_text(INDEX, encoding="utf-8")
    for program, *arguments in (
        ["pip", "install", "-q", source],
        ["sphinx-build", "-q", "-W", ".", "out"],
        ["qty", "check", "index.rst"],
        ["qty", "render", "-W", "-o", "plain.html", "index.rst"],
    ):
        subprocess.run([folder / "env/bin" / program, *arguments], cwd=folder, check=True)
    assert (folder / "out/_static/quantities.css").exists()
    for page in ("out/index.html", "plain.html"):
        assert "2,5\u00a0kiloampera" in (folder / page).read_text(encoding="utf-8")


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        subprocess.run([sys.executable, "-m", "build", "-o", folder / "dist", ROOT], check=True, capture_output=True)
        wheel, sdist = (next((folder / "dist").glob(files)) for files in ("*.whl", "*.tar.gz"))
        for kind, source in {"wheel": wheel, "sdist": sdist, "git": f"git+{ROOT.as_uri()}"}.items():
            try_install(source, folder / kind)
            print(f"{kind}: ok", flush=True)


if __name__ == "__main__":
    main()
