"""Server processes that outlive the command that starts them."""

import json
import os
import pwd
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

LOOPBACK = "127.0.0.1"


class LabError(Exception):
    pass


@dataclass
class Server:
    """A running server, as the lab file describes it to the tests."""

    name: str
    wire: str
    port: int
    user: str
    password: str
    proxy_version: str = ""


_ports_given: set[int] = set()


def free_port() -> int:
    while True:
        with socket.socket() as probe:
            probe.bind((LOOPBACK, 0))
            port: int = probe.getsockname()[1]
        # A JVM takes seconds to bind its port, during which the system may offer it again.
        if port not in _ports_given:
            _ports_given.add(port)
            return port


def accepts_connections(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


class Service:
    """One server's folder, log and process."""

    def __init__(self, lab_folder: Path, name: str, account: str | None = None) -> None:
        self.name = name
        self.folder = lab_folder / name
        self.folder.mkdir(mode=0o700, exist_ok=True)
        self._log = lab_folder / f"{name}.log"
        self._process: subprocess.Popen[bytes] | None = None
        # Database servers refuse to run as root.
        self._account = pwd.getpwnam(account) if account and os.geteuid() == 0 else None
        self._hand_over(self.folder)

    def write(self, name: str, content: str) -> Path:
        path = self.folder / name
        path.touch(mode=0o600)
        path.write_text(content, encoding="utf-8")
        self._hand_over(path)
        return path

    def run(self, command: Sequence[str | Path]) -> None:
        if self._spawn(command).wait() != 0:
            raise self._failure(f"{command[0]} failed")

    def launch(self, command: Sequence[str | Path]) -> None:
        self._process = self._spawn(command)
        (self.folder.parent / f"{self.name}.pid").write_text(str(self._process.pid))
        account = self._account.pw_name if self._account else None
        (self.folder.parent / f"{self.name}.launch").write_text(json.dumps([account, [str(word) for word in command]]))

    def wait_until(self, is_ready: Callable[[], bool], seconds: float = 600) -> None:
        deadline = time.monotonic() + seconds
        while not is_ready():
            if self._process is None or self._process.poll() is not None:
                raise self._failure("it exited")
            if time.monotonic() > deadline:
                raise self._failure(f"it was not ready after {seconds} s")
            time.sleep(0.2)

    def _spawn(self, command: Sequence[str | Path]) -> subprocess.Popen[bytes]:
        account = self._account
        with self._log.open("ab") as log:
            try:
                return subprocess.Popen(
                    command, cwd=self.folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                    start_new_session=True, user=account.pw_uid if account else None,
                    group=account.pw_gid if account else None, extra_groups=[] if account else None)
            except FileNotFoundError as error:
                raise LabError(f"{command[0]} is not installed. `./dev test` installs it.") from error

    def _hand_over(self, path: Path) -> None:
        if self._account:
            os.chown(path, self._account.pw_uid, self._account.pw_gid)

    def _failure(self, cause: str) -> LabError:
        tail = "\n".join(self._log.read_text(errors="replace").splitlines()[-30:])
        return LabError(f"{self.name} did not start: {cause}. Its log ends:\n{tail}")


def relaunch(lab_folder: Path, name: str) -> Service:
    """Starts a server again, on the data that it left."""
    account, command = json.loads((lab_folder / f"{name}.launch").read_text())
    service = Service(lab_folder, name, account)
    service.launch(command)
    return service


def stop_services(lab_folder: Path, name: str = "*") -> None:
    pids = [int(path.read_text()) for path in lab_folder.glob(f"{name}.pid")]
    for pid in pids:
        if _works_in(pid, lab_folder):
            # Nothing in a lab is worth a clean shutdown, but PostgreSQL must release its shared memory.
            is_postgres = Path(f"/proc/{pid}/comm").read_text().startswith("postgres")
            os.kill(pid, signal.SIGQUIT if is_postgres else signal.SIGKILL)
    deadline = time.monotonic() + 30
    while any(_works_in(pid, lab_folder) for pid in pids) and time.monotonic() < deadline:
        time.sleep(0.02)


def _works_in(pid: int, folder: Path) -> bool:
    """A process id may have been reused since it was recorded."""
    try:
        return os.fsencode(folder) in Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return False
