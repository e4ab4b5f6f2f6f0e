"""One write, one fault at one point of it, and the promises that must hold afterwards."""

import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from tests.faults.world import wait_for
from tools.bench.client import WrongAnswer
from tools.lab.databases import run_sql

# In order. At "intent" and "commit" the bytes are about to reach the database; at the point after each, its answer
# is about to reach the server. "asking" and "answering" are races with the journal's own writes.
POINTS = ("asking", "pending", "approved", "intent", "executed", "commit", "committed", "answering")
BEFORE_SENDING = POINTS[:3]


@dataclass(frozen=True)
class Scenario:
    number: int
    fault: str
    point: str
    database: str
    write: str  # "insert", "update" (which alone has a COMMIT of its own) or "plan"
    shared_journal: bool
    approves: bool
    delay: float


class Trial:
    def __init__(self, scenario, lab, gateway):
        self._scenario, self._lab, self._gateway = scenario, lab, gateway
        self._server = lab.servers[scenario.database]
        self._key = 1_000_000 + scenario.number
        self._struck = threading.Event()
        self._plan_id = None
        self._approved = False
        self._statuses = []

    def run(self):
        """Returns the outcome that the audit trail has recorded."""
        scenario, gateway = self._scenario, self._gateway
        relay = self._lab.relays[scenario.database]
        relay.watch(self._prepare().encode(), self._reach)
        self._ask_and_decide()
        if scenario.point not in BEFORE_SENDING:
            assert self._struck.wait(60), f"the write never reached its point: {self._statuses}"
        relay.watch(None, None)
        self._recover()
        # An agent that has had no clear answer tries again. Nobody approves anything more.
        self._write()
        self._write()
        outcome = self._check()
        gateway.move_clock(0)
        for request in gateway.read("approvals", "list"):
            gateway.command("approvals", "withdraw", request["id"])
        return outcome

    def _prepare(self):
        """Returns the bytes by which the relay knows the write."""
        key = self._key
        if self._scenario.write == "plan":
            run_sql(self._server, "shop", f"CREATE TABLE t{key} (id INT PRIMARY KEY, phone VARCHAR(20))")
            self._plan_id = self._call("plan_mask_rule", database=self._server.name, table=f"t{key}", column="phone",
                                       algorithm_type="MD5")["plan_id"]
            return "CREATE MASK RULE"
        if self._scenario.write == "update":
            run_sql(self._server, "shop", f"INSERT INTO ledger (id, runs) VALUES ({key}, 0)")
            self._sql = f"UPDATE ledger SET runs = runs + 1 WHERE id = {key}"
        else:
            self._sql = f"INSERT INTO ledger (id, runs) VALUES ({key}, 1)"
        return self._sql

    def _ask_and_decide(self):
        scenario, gateway = self._scenario, self._gateway
        if scenario.fault == "console":
            gateway.start_console()
        with ThreadPoolExecutor(1) as agent:
            call = agent.submit(self._first_call)
            if scenario.point == "asking":
                time.sleep(scenario.delay * 10)
                self._strike()
                call.result()
                return
            # With a console open the call waits, and goes on by itself after the decision.
            if scenario.fault != "console":
                call.result()
            approval_id = wait_for(lambda: gateway.read("approvals", "list"), f"a request ({self._statuses})")[0]["id"]
            self._reach("pending")
            if scenario.approves:
                self._approved = gateway.command("approvals", "approve", approval_id).returncode == 0
                self._reach("approved")
            call.result()
        if scenario.fault != "console":
            self._write()

    def _first_call(self):
        if self._plan_id:
            self._call("apply_workflow", plan_id=self._plan_id, execution_mode="preview")
        self._write()

    def _call(self, tool, **arguments):
        try:
            return self._gateway.client.call("database_gateway_" + tool, **arguments)["structuredContent"]
        except (WrongAnswer, OSError) as error:
            return {"status": f"error {error}"}

    def _write(self):
        if self._plan_id:
            reply = self._call("apply_workflow", plan_id=self._plan_id, execution_mode="review-then-execute")
        else:
            reply = self._call("execute_update", database=self._server.name, sql=self._sql, execution_mode="execute")
        self._statuses.append(reply["status"])

    def _reach(self, point):
        scenario = self._scenario
        if point == scenario.point:
            self._strike()
        elif scenario.point == "answering" and point == ("committed" if scenario.write == "update" else "executed"):
            threading.Timer(scenario.delay, self._strike).start()

    def _strike(self):
        gateway, name = self._gateway, self._server.name
        if not self._struck.is_set():
            {"server": gateway.kill_server,
             "console": gateway.kill_console,
             "database": lambda: self._lab.kill(name),
             "connection": self._lab.relays[name].cut,
             "journal": gateway.journal_relay.cut if gateway.journal_relay else lambda: gateway.set_disk_full(True),
             "clock ahead": lambda: gateway.move_clock(7200),
             "clock back": lambda: gateway.move_clock(-7200)}[self._scenario.fault]()
            self._struck.set()

    def _recover(self):
        if self._scenario.fault == "server":
            self._gateway.start_server()
        elif self._scenario.fault == "database":
            self._lab.restart(self._server.name)
        self._gateway.set_disk_full(False)

    def _count_runs(self):
        if self._plan_id:
            return run_sql(self._server, "shop", "SHOW MASK RULES").count(f"t{self._key}")
        total = run_sql(self._server, "shop", f"SELECT COALESCE(SUM(runs), 0) AS n FROM ledger WHERE id = {self._key}")
        return int(re.findall(r"\d+", total)[0])

    def _settled_trail(self):
        trail = self._gateway.read("audit", "list", "--search", str(self._key))
        events = [entry["event"] for entry in trail]
        return [trail] if events.count("intent") == events.count("outcome") else None

    def _check(self):
        scenario = self._scenario
        [trail] = wait_for(self._settled_trail, "an outcome for each intent")
        outcomes = [entry["outcome"] for entry in trail if entry["event"] == "outcome"]
        outcome = outcomes[0] if outcomes else "not sent"
        runs = self._count_runs()
        facts = f"{runs} runs, replies {self._statuses}, trail {[(e['event'], e['outcome']) for e in trail]}"

        assert len(outcomes) <= self._approved, f"it was sent without approval, or twice: {facts}"
        assert runs in {"succeeded": [1], "unknown": [0, 1]}.get(outcome, [0]), f"the trail is wrong: {facts}"
        assert runs == 1 or not {"OK", "completed"} & set(self._statuses), f"a reply is wrong: {facts}"
        if scenario.fault == "server" and scenario.point in POINTS[3:-1]:
            assert outcome == "unknown", f"an interrupted write is not listed as one: {facts}"
        if scenario.fault.startswith("clock") and scenario.point in ("pending", "approved"):
            assert runs == 0, f"a request outlived its time: {facts}"
        # A plan that was not interrupted ends with its server.
        if self._plan_id and outcomes and (scenario.fault != "server" or outcome == "unknown"):
            status = self._call("validate_workflow", plan_id=self._plan_id)["status"]
            assert status == ("validated" if runs else "failed"), f"validation says {status}: {facts}"
        verified = self._gateway.command("audit", "verify")
        assert verified.returncode == 0 or not trail, verified.stderr
        return outcome
