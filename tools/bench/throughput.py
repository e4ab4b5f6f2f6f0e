"""Calls a second over HTTP, beside Toolbox."""

import os
import re
import selectors
import socket
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from tools.bench import data
from tools.bench.client import INITIALIZE, WrongAnswer, encode
from tools.bench.contenders import Countersign, Toolbox
from tools.bench.report import figure, print_table
from tools.lab.process import LOOPBACK, Server, accepts_connections, free_port

CLIENT_COUNTS = (1, 16, 64)
SECONDS = 0.7
ROUNDS = 9


@dataclass(frozen=True)
class Endpoint:
    port: int
    tool: str
    arguments: Mapping[str, str]


class HttpSession:
    """As little HTTP as the two servers need, since the client shares their cores."""

    def __init__(self, endpoint: Endpoint) -> None:
        self.socket = socket.create_connection((LOOPBACK, endpoint.port), timeout=30)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._head = (f"POST /mcp HTTP/1.1\r\nHost: {LOOPBACK}:{endpoint.port}\r\nContent-Type: application/json\r\n"
                      "Accept: application/json, text/event-stream\r\n").encode()
        self._post(encode("initialize", INITIALIZE, 0))
        if session := re.search(rb"mcp-session-id: \S+\r\n", self._receive(), re.IGNORECASE):
            self._head += session[0]
        self._head += b"MCP-Protocol-Version: 2025-11-25\r\n"
        self._post(encode("notifications/initialized", {}))
        self._receive()
        arguments = {**endpoint.arguments, "sql": data.one_order(1).replace("= 1", "= %d")}
        self._call = encode("tools/call", {"name": endpoint.tool, "arguments": arguments}, 1)
        self._number = 0

    def ask(self, number: int) -> None:
        self._number = number
        self._post(self._call % number)

    def check_answer(self) -> None:
        reply = self._receive()
        if b"parcel %d with" % self._number not in reply:
            raise WrongAnswer(reply[:600].decode(errors="replace"))

    def _post(self, body: bytes) -> None:
        self.socket.sendall(b"%bContent-Length: %d\r\n\r\n%b" % (self._head, len(body), body))

    def _receive(self) -> bytes:
        reply = b""
        while piece := self.socket.recv(65536):
            reply += piece
            head, separator, body = reply.partition(b"\r\n\r\n")
            length = re.search(rb"content-length: (\d+)", head, re.IGNORECASE)
            if separator and (len(body) >= int(length[1]) if length else body.endswith(b"0\r\n\r\n")):
                return reply
        raise WrongAnswer("the server closed the connection")


def _calls_per_second(endpoint: Endpoint, clients: int) -> float:
    with ExitStack() as opened, selectors.DefaultSelector() as selector:
        sessions = [HttpSession(endpoint) for _ in range(clients)]
        answered, started = 0, time.perf_counter()
        for number, session in enumerate(sessions, 1):
            selector.register(opened.enter_context(session.socket), selectors.EVENT_READ, session)
            session.ask(number)
        while (elapsed := time.perf_counter() - started) < SECONDS:
            for key, _ in selector.select(1):
                key.data.check_answer()
                answered += 1
                key.data.ask(answered % data.ORDER_COUNT + 1)
        for session in sessions:
            session.check_answer()
    return answered / elapsed


@contextmanager
def _serving(command: Sequence[str | Path], environment: Mapping[str, str], port: int) -> Iterator[None]:
    with subprocess.Popen(command, env={**os.environ, **environment}, stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            while not accepts_connections(port):
                if process.poll() is not None:
                    raise WrongAnswer(f"{command[0]} exited")
                time.sleep(0.05)
            yield
        finally:
            process.kill()


def _measure(server: Server, folder: Path) -> list[list[str]]:
    ours = Endpoint(free_port(), "database_gateway_execute_query", {"database": data.DATABASE})
    theirs = Endpoint(free_port(), "execute_sql", {})
    # The limits are still checked, but set where the benchmark cannot reach them.
    http = {"port": ours.port, "maxCallsPerMinute": 10_000_000, "maxToolCallsPerSession": 10_000_000}
    command = Countersign(server, folder).command(transport={"type": "STREAMABLE_HTTP", "http": http})
    toolbox = Toolbox(server, folder)
    rows = []
    with (_serving(command, {}, ours.port),
          _serving([*toolbox.command(), "--address", LOOPBACK, "--port", str(theirs.port)], toolbox.environment(),
                   theirs.port)):
        for clients in CLIENT_COUNTS:
            rounds = [[_calls_per_second(endpoint, clients) for endpoint in (ours, theirs)] for _ in range(ROUNDS)]
            our_rate, their_rate = (median(rates) for rates in zip(*rounds))
            rows.append([server.name, str(clients), figure(our_rate), figure(their_rate),
                         f"{our_rate / their_rate:.2f}"])
    return rows


def run(servers: list[Server], folder: Path) -> None:
    print_table("One row by primary key over HTTP, calls a second",
                ["Database", "Clients", Countersign.name, Toolbox.name, "Ratio"],
                [row for server in servers for row in _measure(server, folder)])
