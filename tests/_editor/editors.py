"""An editor on the client of pytest-lsp."""

import asyncio
import re
import sys

from lsprotocol import types
from pytest_lsp import ClientServerConfig

SERVER = [sys.executable, "-m", "sphinxext.quantities", "server"]


class Editor:
    """It keeps the texts, and counts in UTF-16 by itself."""

    def __init__(self, client):
        self.client, self.texts, self.versions = client, {}, {}

    @classmethod
    async def start(cls, capabilities, root, command=SERVER):
        client = await ClientServerConfig(server_command=command).start()
        await client.initialize_session(types.InitializeParams(capabilities, root_uri=root.as_uri()))
        return cls(client)

    async def stop(self):
        await self.client.shutdown_session()
        await self.client.stop()

    async def open(self, path, text=None, language="restructuredtext"):
        uri = path if isinstance(path, str) else path.as_uri()
        self.texts[uri], self.versions[uri] = path.read_bytes().decode() if text is None else text, 1
        item = types.TextDocumentItem(uri, language, 1, self.texts[uri])
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        await self.settle(uri)
        return uri

    def change(self, uri, text):
        self.texts[uri] = text
        self.versions[uri] += 1
        document = types.VersionedTextDocumentIdentifier(self.versions[uri], uri)
        change = types.TextDocumentContentChangeWholeDocument(text)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    def close(self, uri):
        del self.texts[uri]
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(uri)))

    async def published(self):
        await asyncio.wait_for(self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS), 20)

    async def settle(self, uri):
        """A request is answered after all that is due."""
        await self._hover(uri, types.Position(0, 0))

    def rules(self, uri):
        return [each.code for each in self.client.diagnostics[uri]]

    def marked(self, uri):
        return [self.texts[uri][slice(*self.span(uri, each.range))] for each in self.client.diagnostics[uri]]

    def said(self):
        messages, self.client.messages = self.client.messages, []
        return "\n".join(each.message for each in messages)

    def span(self, uri, range_):
        text = self.texts[uri]
        starts = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))]
        return [
            starts[at.line] + len(text[starts[at.line] :].encode("utf-16-le")[: 2 * at.character].decode("utf-16-le"))
            for at in (range_.start, range_.end)
        ]

    def position(self, uri, words):
        lines = re.split(r"\r\n|\r|\n", self.texts[uri][: self.texts[uri].index(words)])
        return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)

    async def _hover(self, uri, position):
        params = types.HoverParams(types.TextDocumentIdentifier(uri), position)
        return await asyncio.wait_for(self.client.text_document_hover_async(params), 20)

    async def hover(self, uri, words):
        found = await self._hover(uri, self.position(uri, words))
        return found and found.contents.value.replace("\u00a0", "~")

    async def actions(self, uri, words, only=None):
        at, context = self.position(uri, words), types.CodeActionContext([], only)
        params = types.CodeActionParams(types.TextDocumentIdentifier(uri), types.Range(at, at), context)
        return {
            each.title.replace("\u00a0", "~"): each
            for each in await self.client.text_document_code_action_async(params)
        }

    async def edits(self, uri, action):
        edit = action.edit or (await self.client.code_action_resolve_async(action)).edit
        if edit.changes:
            return edit.changes[uri]
        assert edit.document_changes[0].text_document.version == self.versions[uri]
        return edit.document_changes[0].edits

    async def applied(self, uri, action):
        text = self.texts[uri]
        for edit in reversed(await self.edits(uri, action)):
            start, end = self.span(uri, edit.range)
            text = text[:start] + edit.new_text + text[end:]
        return text
