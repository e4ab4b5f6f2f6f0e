"""Stands between the server and a database, so that a fault can strike at an exact point of a write."""

import socket
import threading
from contextlib import suppress

from tools.lab.process import LOOPBACK


class Relay:
    def __init__(self, port):
        self._target = (LOOPBACK, port)
        self._listener = socket.create_server((LOOPBACK, 0))
        self.port = self._listener.getsockname()[1]
        self._sockets = set()
        self.watch(None, None)
        threading.Thread(target=self._accept, daemon=True).start()

    def watch(self, statement, reached):
        """Calls `reached` with each point of the write that holds `statement`, and holds the bytes meanwhile."""
        self._watched = statement, reached

    def cut(self):
        for each in list(self._sockets):
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)

    def _accept(self):
        while True:
            near, _ = self._listener.accept()
            try:
                far = socket.create_connection(self._target)
            except OSError:
                near.close()
                continue
            link = {"next": None}
            for source, sink, look in ((near, far, self._on_request), (far, near, self._on_answer)):
                source.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self._sockets.add(source)
                threading.Thread(target=self._pump, args=(source, sink, look, link), daemon=True).start()

    def _pump(self, source, sink, look, link):
        with suppress(OSError):
            while data := source.recv(65536):
                look(data, link)
                sink.sendall(data)
        with suppress(OSError):
            sink.shutdown(socket.SHUT_RDWR)
        self._sockets.discard(source)

    def _on_request(self, data, link):
        statement, reached = self._watched
        if statement and statement in data and b"PREVIEW" not in data:
            link.update(next="executed", statement=statement)
            reached("intent")
        elif link["next"] == "commit" and link["statement"] == statement and b"COMMIT" in data:
            link["next"] = "committed"
            reached("commit")

    def _on_answer(self, _, link):
        statement, reached = self._watched
        if (point := link["next"]) in ("executed", "committed") and link["statement"] == statement:
            link["next"] = "commit" if point == "executed" else None
            reached(point)
