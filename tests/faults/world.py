"""The processes that a fault can strike: a server, a console, their journal and the databases."""

import json
import os
import resource
import signal
import subprocess
import time
from functools import partial
from pathlib import Path

from tests.faults.relay import Relay
from tools.bench.client import Client
from tools.lab.databases import answers, run_sql
from tools.lab.process import LOOPBACK, relaunch, stop_services

LEDGER = "CREATE TABLE ledger (id INT, runs INT, note VARCHAR(20))"


def wait_for(condition, what):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return found


class Lab:
    def __init__(self, folder, servers):
        self.folder = folder
        self.servers = {server.name: server for server in servers}
        self.relays = {server.name: Relay(server.port) for server in servers}
        run_sql(self.servers["postgresql"], "", "CREATE DATABASE journal")
        run_sql(self.servers["mariadb"], "", "CREATE DATABASE storage")
        for server in servers:
            self._create_shop(server)
            run_sql(server, "shop", LEDGER)

    def _create_shop(self, server):
        run_sql(server, "", "CREATE DATABASE shop")
        if server.proxy_version:
            mariadb = self.servers["mariadb"]
            run_sql(server, "shop", f"""
                REGISTER STORAGE UNIT ds0 (URL='jdbc:mysql://{LOOPBACK}:{mariadb.port}/storage?useSSL=false',
                    USER='{mariadb.user}', PASSWORD='{mariadb.password}');
                LOAD SINGLE TABLE *.*;
                REFRESH DATABASE METADATA shop;""")

    def kill(self, name):
        stop_services(self.folder, name)

    def restart(self, name):
        server = self.servers[name]
        relaunch(self.folder, name).wait_until(partial(answers, server))
        # A Standalone Proxy keeps its databases in memory.
        if server.proxy_version:
            self._create_shop(server)


class Gateway:
    """One journal, with the server, the console and the command line that use it. All three share a clock."""

    def __init__(self, lab, programs, shared_journal):
        self._programs = programs
        self._folder = lab.folder / ("team" if shared_journal else "single")
        self._folder.mkdir()
        self.journal_relay = Relay(lab.servers["postgresql"].port) if shared_journal else None
        settings = {"transport": {"type": "STREAMABLE_HTTP", "http": {"port": 0}}, "runtimeDatabases": {
            name: self._entry(server, lab.relays[name], "shop") for name, server in lab.servers.items()}}
        if shared_journal:
            settings["journal"] = self._entry(lab.servers["postgresql"], self.journal_relay, "journal")
        self._configuration = self._folder / "countersign.yaml"
        self._configuration.write_text(json.dumps(settings))
        self._state = ["--state-dir", self._folder / "state"]
        self.move_clock(0)
        self._environment = {
            "LD_PRELOAD": str(next(Path("/usr/lib").glob("*/faketime/libfaketimeMT.so.1"))),
            "FAKETIME_TIMESTAMP_FILE": str(self._folder / "clock"), "FAKETIME_NO_CACHE": "1",
            "FAKETIME_DONT_FAKE_MONOTONIC": "1", "FAKETIME_FORCE_MONOTONIC_FIX": "0", "NO_FAKE_STAT": "1",
            "QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(self._folder)}
        self.client = self._console = None
        self.start_server()

    @staticmethod
    def _entry(server, relay, database):
        plain = "useSSL=false" if server.wire == "mysql" else "sslmode=disable"
        return {"jdbcUrl": f"jdbc:{server.wire}://{LOOPBACK}:{relay.port}/{database}?{plain}",
                "username": server.user, "password": server.password}

    def start_server(self):
        if self.client:
            self.client.close()
        # With the signal ignored, a write past the size limit fails as it does on a full disk.
        self.client = Client(["env", "--ignore-signal=XFSZ", self._programs / "countersign-mcp", self._configuration,
                              "--stdio", *self._state], self._environment)

    def kill_server(self):
        os.kill(self.client.pid, signal.SIGKILL)

    def start_console(self):
        with (self._folder / "console.log").open("ab") as log:
            self._console = subprocess.Popen([self._programs / "countersign", self._configuration, *self._state],
                                             env=os.environ | self._environment, stderr=log)
        # It listens for clients only after it has announced itself in the journal.
        wait_for(lambda: "socket:" in subprocess.run(["ls", "-l", f"/proc/{self._console.pid}/fd"], text=True,
                                                     capture_output=True, check=False).stdout, "the console")
        time.sleep(0.3)

    def kill_console(self):
        if self._console:
            self._console.kill()
            self._console.wait()

    def set_disk_full(self, full):
        limit = 0 if full else resource.RLIM_INFINITY
        resource.prlimit(self.client.pid, resource.RLIMIT_FSIZE, (limit, resource.RLIM_INFINITY))

    def move_clock(self, seconds):
        (self._folder / "next-clock").write_text(f"{seconds:+}\n")
        (self._folder / "next-clock").replace(self._folder / "clock")

    def command(self, *words):
        return subprocess.run([self._programs / "countersign-mcp", *words, "--config", self._configuration,
                               *self._state], env=os.environ | self._environment, capture_output=True, text=True,
                              check=False)

    def read(self, *words):
        result = self.command(*words, "--json")
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)

    def close(self):
        self.kill_console()
        self.client.close()
