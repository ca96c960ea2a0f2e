"""From a change in an editor to its findings, through the real server."""

import itertools
import json
import subprocess
import sys
import time
from functools import partial

from sphinxext.quantities._manuscript.checking import check_text
from sphinxext.quantities._manuscript.project import Project, Request

from .checking import check, manuscript
from .measure import Cost, Ratio, side_by_side

#: A title, a role with math, and a block that acts on the text after it.
MARKUP = {
    "rst": (
        "Część {n}\n==========",
        "Jest :qty:`U = {n},5 V` i :math:`I = {n} mA`.",
        ".. qty-options::\n   :per: power",
    ),
    "md": ("## Część {n}", "Jest {{qty}}`U = {n},5 V` i $I = {n} mA$.", "```{{qty-options}}\n:per: power\n```"),
    "tex": ("\\section{{Część {n}}}", "Jest $U = {n},5 V$ i $I = {n} mA$.", "% qty: allow unit-case"),
}


def chapter(suffix):
    """Sections of prose, roles and math. At NEAR an edit acts on its paragraph; at FAR all must be parsed again."""
    title, marked, far = MARKUP[suffix]
    blocks = []
    for n in range(1, 53):
        prose = manuscript(7, n).strip()
        blocks += title.format(n=n), prose.replace("%", r"\%") if suffix == "tex" else prose, marked.format(n=n)
        blocks += {20: ["Tu jest NEAR."], 30: [far.format(), "Tu jest FAR."]}.get(n, [])
    return "\n\n".join(blocks) + "\n"


class Client:
    """It only frames the messages, so that the time is the server's."""

    def __init__(self, path):
        command = [sys.executable, "-m", "sphinxext.quantities", "server"]
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.text, self.uri, self.versions = path.read_text(encoding="utf-8"), path.as_uri(), itertools.count(1)
        self.send("initialize", {"processId": None, "rootUri": None, "capabilities": {}}, id=1)
        self.send("initialized", {})
        item = {"uri": self.uri, "languageId": "", "version": 0, "text": self.text}
        self.send("textDocument/didOpen", {"textDocument": item})
        self.findings()

    def send(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()

    def findings(self):
        while True:
            headers = dict(line.split(b": ") for line in iter(self.server.stdout.readline, b"\r\n"))
            message = json.loads(self.server.stdout.read(int(headers[b"Content-Length"])))
            if message.get("method") == "textDocument/publishDiagnostics":
                return message["params"]["diagnostics"]

    def edit(self, mark):
        """It types a new line with a new fault, which moves all that follows."""
        version = next(self.versions)
        self.text = self.text.replace(mark, f"napięcie {version}0kV\ni {mark}")
        document, start = {"uri": self.uri, "version": version}, time.perf_counter()
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": self.text}]})
        found, end = self.findings(), time.perf_counter()
        assert any(f'"{version}0kV"' in each["message"] for each in found)
        return Cost(end - start)


def by_the_clock(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return Cost(time.perf_counter() - start)


def editing(folder):
    for suffix in MARKUP:
        path = folder / suffix / f"text.{suffix}"
        path.parent.mkdir()
        path.with_name("conf.py").write_text("language = 'pl'")
        path.write_text(text := chapter(suffix), encoding="utf-8")
        client = Client(path)
        with client.server:
            near, far, command, function = side_by_side(
                partial(client.edit, "NEAR"),
                partial(client.edit, "FAR"),
                partial(by_the_clock, check, path),
                partial(by_the_clock, check_text, text, Project(Request()).job(str(path))),
            )
        for cost, where in ((near, "in a paragraph"), (far, "beside options or a waiver")):
            work = f"Findings after an edit {where} / qty check, of {len(text.splitlines())} lines of {suffix}"
            yield Ratio(
                f"{work} ({cost.seconds / function.seconds:.2f} of check_text)", cost.seconds / command.seconds, 0.3
            )
