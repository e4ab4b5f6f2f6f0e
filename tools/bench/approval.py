"""How soon a waiting write follows its approval, and what waiting costs."""

import json
import os
import sqlite3
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from statistics import median

from tools.bench import data
from tools.bench.client import Client, WrongAnswer
from tools.bench.contenders import PROGRAMS, Countersign
from tools.bench.report import figure, print_table
from tools.lab.process import Server

ROUNDS = 15
IDLE_SECONDS = 5


def _approvals(contender: Countersign, *arguments: str) -> str:
    return subprocess.run([PROGRAMS / "countersign-mcp", "approvals", *arguments, "--state-dir", contender.state()],
                          capture_output=True, text=True, check=True).stdout


def _pending_id(contender: Countersign) -> str:
    for _ in range(200):
        if pending := json.loads(_approvals(contender, "list", "--json")):
            return str(pending[0]["id"])
        time.sleep(0.05)
    raise WrongAnswer("no request reached the queue")


def _write(client: Client, number: int) -> str:
    result = client.call("database_gateway_execute_update", database=data.DATABASE, execution_mode="execute",
                         sql=f"UPDATE orders SET quantity = quantity + 1 WHERE id = {number}")
    return str(result["structuredContent"]["status"])


def _latency_ms(contender: Countersign, approval_id: str) -> float:
    """To the statement's outcome, by the audit trail's clock, so the figure includes running it."""
    with closing(sqlite3.connect(contender.journal())) as journal:
        times = dict(journal.execute("SELECT event, at FROM audit WHERE approval_id = ?", [approval_id]))
    return float(times["outcome"] - times["approved"])


def run(server: Server, folder: Path) -> None:
    contender = Countersign(server, folder)
    latencies = []
    # A call waits only while a console is open.
    console = subprocess.Popen([PROGRAMS / "countersign", contender.write_configuration(), "--state-dir",
                                contender.state()], stderr=subprocess.DEVNULL,
                               env={**os.environ, "QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(folder)})
    try:
        time.sleep(2)
        with ThreadPoolExecutor(1) as caller, contender.start() as client:
            for number in range(1, ROUNDS + 1):
                status = caller.submit(_write, client, number)
                approval_id = _pending_id(contender)
                if number == ROUNDS:
                    time.sleep(1)
                    before = client.wake_ups()
                    time.sleep(IDLE_SECONDS)
                    wake_ups = client.wake_ups() - before
                _approvals(contender, "approve", approval_id)
                if status.result() != "OK":
                    raise WrongAnswer(f"the approved write answered {status.result()}")
                latencies.append(_latency_ms(contender, approval_id))
    finally:
        console.kill()
        console.wait()
    print_table("Approval", ["Measure", "Figure"],
                [["From the decision to the statement's outcome, median, ms", figure(median(latencies))],
                 [f"The slowest of {ROUNDS}, ms", figure(max(latencies))],
                 [f"Times the server woke in {IDLE_SECONDS} s of waiting", str(wake_ups)]])
