"""The messages of the Language Server Protocol."""

import asyncio
import gc
import os
import time
from collections.abc import Callable, Iterable
from typing import Any, BinaryIO

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from .. import __version__
from .._manuscript.checking import Checked
from .._manuscript.locating import Located
from .._manuscript.source import SourceEdit
from . import actions
from .buffers import Buffer
from .hover import hover_at
from .positions import Positions
from .workspace import ASSUMES_ENGLISH, Workspace

_FIX_ALL = "source.fixAll.qty"
_QUICK_FIX = "quickfix"
_POLL = 1.0  #: seconds between looks at the disk, since many editors watch no files
#: The suffix for each name that editors give a format.
_SUFFIXES = {
    **dict.fromkeys(("restructuredtext", "rst"), "rst"),
    **dict.fromkeys(("markdown", "myst", "gfm"), "md"),
    **dict.fromkeys(("latex", "tex", "plaintex"), "tex"),
    **dict.fromkeys(("plaintext", "text"), "txt"),
}


class Server:
    def __init__(self) -> None:
        # Whole texts: pygls would misplace a partial change after a form feed or U+2028.
        self._lsp = LanguageServer("qty", __version__, types.TextDocumentSyncKind.Full)
        self._workspace = Workspace()
        self._said: set[str] = set()
        self._timer: asyncio.TimerHandle | None = None
        self._last_took = 0.0
        self._is_shut_down = False
        kinds = types.CodeActionOptions([_QUICK_FIX, _FIX_ALL], resolve_provider=True)
        self._on(types.INITIALIZED, self._poll)
        self._on(types.SHUTDOWN, self._shut_down)
        self._on(types.TEXT_DOCUMENT_DID_OPEN, self._open)
        self._on(types.TEXT_DOCUMENT_DID_CHANGE, self._change)
        self._on(types.TEXT_DOCUMENT_DID_SAVE, self._save)
        self._on(types.TEXT_DOCUMENT_DID_CLOSE, self._close)
        self._on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._refresh)
        self._on(types.WORKSPACE_DID_CHANGE_CONFIGURATION, self._refresh)
        self._on(types.TEXT_DOCUMENT_HOVER, self._hover)
        self._on(types.TEXT_DOCUMENT_CODE_ACTION, self._actions, kinds)
        self._on(types.CODE_ACTION_RESOLVE, self._resolve)

    def serve(self, source: BinaryIO, sink: BinaryIO) -> int:
        """The exit status."""
        self._lsp.start_io(source, sink)
        return int(not self._is_shut_down)

    def _on(self, method: str, handler: Callable[[Any], object], options: object = None) -> None:
        # pygls sets attributes on a handler, which a method cannot take.
        self._lsp.feature(method, options)(lambda params: handler(params))

    def _shut_down(self, params: None) -> None:
        self._is_shut_down = True
        self._workspace.buffers.clear()

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        path = to_fs_path(item.uri) if item.uri.startswith("file:") else None
        # Neovim calls a buffer with no name file://.
        is_file = bool(path) and not os.path.isdir(path or "")
        if not is_file:
            suffix = _SUFFIXES.get(item.language_id.lower())
            path = suffix and os.path.join(self._lsp.workspace.root_path or os.curdir, f"untitled.{suffix}")
        buffer = Buffer(item.uri, os.path.abspath(path) if path else "", is_file, item.text, item.version)
        self._workspace.open(buffer)
        self._publish()
        self._caution(buffer)

    def _change(self, params: types.DidChangeTextDocumentParams) -> None:
        if (buffer := self._workspace.buffers.get(params.text_document.uri)) and params.content_changes:
            buffer.update(params.content_changes[-1].text, params.text_document.version)
            # The changes that came during a check are all read before the next.
            if self._timer:
                self._timer.cancel()
            self._timer = asyncio.get_running_loop().call_later(0.001 + self._last_took / 20, self._publish)

    def _save(self, params: types.DidSaveTextDocumentParams) -> None:
        self._refresh()
        if buffer := self._workspace.buffers.get(params.text_document.uri):
            self._caution(buffer)

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._workspace.close(params.text_document.uri)
        self._lsp.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))
        self._publish()

    def _poll(self, params: object = None) -> None:
        asyncio.get_running_loop().call_later(_POLL, self._poll)
        self._refresh()

    def _refresh(self, params: object = None) -> None:
        self._workspace.look_for_changes()
        self._publish()

    def _publish(self) -> None:
        start = time.perf_counter()
        gc.disable()  # the garbage can wait until the findings are out
        try:
            for buffer in self._workspace.check_due():
                found = self._diagnostics(buffer, buffer.checked, buffer.checked.findings) if buffer.checked else []
                params = types.PublishDiagnosticsParams(buffer.uri, found, buffer.version)
                self._lsp.text_document_publish_diagnostics(params)
                self._last_took = time.perf_counter() - start
        finally:
            gc.enable()
        notices = dict.fromkeys(notice for buffer in self._workspace.buffers.values() for notice in buffer.notices)
        for notice in notices:
            if notice not in self._said:
                self._say(notice)
        self._said = {*notices, *self._said & {ASSUMES_ENGLISH}}

    def _caution(self, buffer: Buffer) -> None:
        """Not on each change, since much is unclosed while it is typed."""
        for caution in buffer.checked.document.cautions[:3] if buffer.checked else ():
            self._say(f"{os.path.basename(buffer.path)}: {caution}")

    def _say(self, notice: str) -> None:
        kind = types.MessageType.Info if notice == ASSUMES_ENGLISH else types.MessageType.Warning
        self._lsp.window_show_message(types.ShowMessageParams(kind, f"qty: {notice}"))

    def _positions(self, buffer: Buffer, checked: Checked) -> Positions:
        encoding = types.PositionEncodingKind(self._lsp.workspace.position_encoding or "utf-16")
        return Positions(checked.document.source.lines, buffer.has_mark, encoding.value)

    def _diagnostics(self, buffer: Buffer, checked: Checked, findings: Iterable[Located]) -> list[types.Diagnostic]:
        positions = self._positions(buffer, checked)
        return [
            types.Diagnostic(
                positions.within_line(*found.start, found.end),
                found.finding.message,
                types.DiagnosticSeverity.Warning,
                code=found.finding.rule,
                source="qty",
            )
            for found in findings
        ]

    def _current(self, uri: str) -> Buffer | None:
        """With the findings of its last version."""
        self._refresh()
        return self._workspace.buffers.get(uri)

    def _can(self, path: str) -> Any:
        found: Any = self._lsp.client_capabilities
        for name in path.split("."):
            found = getattr(found, name, None)
        return found or ()

    def _hover(self, params: types.HoverParams) -> types.Hover | None:
        buffer = self._current(params.text_document.uri)
        if not buffer or not buffer.checked:
            return None
        positions = self._positions(buffer, buffer.checked)
        if not (hover := hover_at(positions.place(params.position), buffer.checked)):
            return None
        if types.MarkupKind.Markdown in self._can("text_document.hover.content_format"):
            content = types.MarkupContent(types.MarkupKind.Markdown, hover.as_markdown())
        else:
            content = types.MarkupContent(types.MarkupKind.PlainText, hover.as_text())
        return types.Hover(content, positions.range(hover.start, hover.end))

    def _actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        buffer = self._current(params.text_document.uri)
        if not buffer or not (checked := buffer.checked) or not buffer.job:
            return []

        only = params.context.only

        def is_wanted(kind: str) -> bool:
            return not only or any(kind == each or kind.startswith(each + ".") for each in only)

        positions = self._positions(buffer, checked)
        here = actions.findings_between(positions.place(params.range.start), positions.place(params.range.end), checked)
        offered = []
        if is_wanted(_QUICK_FIX):
            offered += [
                types.CodeAction(
                    action.title,
                    _QUICK_FIX,
                    self._diagnostics(buffer, checked, [action.found]),
                    action.is_preferred,
                    edit=self._edit(buffer, checked, action.edits),
                )
                for action in actions.quick_fixes(here, buffer, checked, buffer.job)
            ]
        if actions.has_safe_fixes(checked) and is_wanted(_FIX_ALL):
            fix_all = types.CodeAction("Make all safe fixes of qty", _FIX_ALL, data=[buffer.uri, buffer.version])
            # Some editors ask at each move of the cursor, so its edits are left for later where they can be.
            can_wait = not only and "edit" in self._can("text_document.code_action.resolve_support.properties")
            if can_wait or ((here or only) and self._resolve(fix_all).edit):
                offered.append(fix_all)
        return offered

    def _resolve(self, action: types.CodeAction) -> types.CodeAction:
        if action.edit or not action.data:
            return action
        uri, version = action.data
        buffer = self._current(uri)
        if not buffer or not buffer.checked or not buffer.job or buffer.version != version:
            raise JsonRpcException("the text has changed; ask for the fixes again", types.LSPErrorCodes.ContentModified)
        if edits := actions.safe_fixes(buffer, buffer.job):
            action.edit = self._edit(buffer, buffer.checked, edits)
        return action

    def _edit(self, buffer: Buffer, checked: Checked, edits: list[SourceEdit]) -> types.WorkspaceEdit:
        """With the version, by which the editor refuses it after a change."""
        positions = self._positions(buffer, checked)
        own = [types.TextEdit(positions.within_line(edit.line, edit.start, edit.end), edit.text) for edit in edits]
        if not self._can("workspace.workspace_edit.document_changes"):
            return types.WorkspaceEdit({buffer.uri: own})
        document = types.OptionalVersionedTextDocumentIdentifier(buffer.uri, buffer.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, own)])
