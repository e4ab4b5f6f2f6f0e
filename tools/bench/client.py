"""The one MCP client that drives every server."""

import json
import os
import re
import subprocess
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

INITIALIZE = {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "bench", "version": "1"}}


class WrongAnswer(Exception):
    pass


class Refused(WrongAnswer):
    def __init__(self, reply: bytes) -> None:
        self.reply = reply.decode(errors="replace")
        super().__init__(self.reply[:600])


def encode(method: str, params: Mapping[str, object], request_id: int | None = None) -> bytes:
    message: dict[str, object] = {"jsonrpc": "2.0", "method": method, "params": params}
    return json.dumps(message if request_id is None else {**message, "id": request_id}).encode() + b"\n"


def result_of(reply: bytes) -> Any:
    message = json.loads(reply)
    if "error" in message or message["result"].get("isError"):
        raise Refused(reply)
    return message["result"]


def _status_number(status: Path, field: str) -> int:
    found = re.search(rf"^{field}:\s+(\d+)", status.read_text(), re.MULTILINE)
    assert found
    return int(found[1])


class Client:
    """Adds to `waited` the time from sending each request to holding its last byte, and not our own parsing."""

    def __init__(self, command: Sequence[str | Path], environment: Mapping[str, str]) -> None:
        started = time.perf_counter()
        self._process = subprocess.Popen(command, env={**os.environ, **environment}, bufsize=1 << 20,
                                         stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._last_id = 0
        self.waited = time.perf_counter() - started
        self.request("initialize", INITIALIZE)
        self._input.write(encode("notifications/initialized", {}))

    @property
    def pid(self) -> int:
        return self._process.pid

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._process.kill()
        self._process.communicate()

    def request(self, method: str, params: Mapping[str, object]) -> Any:
        self._last_id += 1
        line = encode(method, params, self._last_id)
        started = time.perf_counter()
        self._input.write(line)
        self._input.flush()
        reply = self._output.readline()
        self.waited += time.perf_counter() - started
        if not reply:
            raise WrongAnswer(f"{self._process.args!r} exited")
        return result_of(reply)

    def call(self, tool: str, **arguments: object) -> Any:
        return self.request("tools/call", {"name": tool, "arguments": arguments})

    def read(self, uri: str) -> Any:
        return json.loads(self.request("resources/read", {"uri": uri})["contents"][0]["text"])

    def memory_mb(self, field: str = "VmHWM") -> float:
        return _status_number(Path(f"/proc/{self._process.pid}/status"), field) / 1024

    def wake_ups(self) -> int:
        threads = Path(f"/proc/{self._process.pid}/task").glob("*/status")
        return sum(_status_number(status, "voluntary_ctxt_switches") for status in threads)
