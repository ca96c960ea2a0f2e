import pytest_asyncio
from pytest_lsp import client_capabilities

from .editors import Editor


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def running(tmp_path_factory):
    root = tmp_path_factory.mktemp("root")
    (root / "conf.py").write_text("language = 'pl'")
    editor = await Editor.start(client_capabilities("visual-studio-code"), root)
    yield editor
    await editor.stop()


@pytest_asyncio.fixture(loop_scope="module")
async def editor(running, tmp_path):
    """One server for all, which has nothing open; the test's folder is a Polish project."""
    (tmp_path / "conf.py").write_text("language = 'pl'")
    yield running
    for uri in list(running.texts):
        running.close(uri)
    running.said()
