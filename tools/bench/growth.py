"""What happens at ten times the tables, audit entries and rules, and over a million calls."""

import json
import sqlite3
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from statistics import median

from tools.bench import data, peers
from tools.bench.client import Client, WrongAnswer
from tools.bench.contenders import Countersign
from tools.bench.report import figure, print_table
from tools.lab.databases import run_sql
from tools.lab.process import Server
from tools.lab.sample import attach_storage

SAMPLES = 9
CALLS = 1_000_000


def _grow_audit_trail(contender: Countersign, entries: int) -> None:
    """The entries have the size of real ones, but no valid chain: nothing that is timed verifies it."""
    with contender.start() as client:
        client.call("database_gateway_execute_update", database=data.DATABASE, execution_mode="execute",
                    sql="DELETE FROM orders WHERE id = 0")
    with closing(sqlite3.connect(contender.journal())) as journal, journal:
        columns = "at, event, actor, database_name, approval_id, step, statement, outcome, detail, hash"
        while (missing := entries - journal.execute("SELECT count(*) FROM audit").fetchone()[0]) > 0:
            journal.execute(f"INSERT INTO audit ({columns}) SELECT {columns} FROM audit LIMIT ?", [missing])
        journal.execute("UPDATE audit_head SET serial = (SELECT max(serial) FROM audit)")


def _first_call_ms(contender: Countersign, work: Callable[[Client, int], object]) -> float:
    """In a new server each time, so that no cache answers."""
    samples = []
    for turn in range(SAMPLES):
        with contender.start() as client:
            contender.query(client, "SELECT 1")
            client.waited = 0
            work(client, turn)
            samples.append(client.waited * 1000)
    return median(samples)


def _search(client: Client, turn: int) -> None:
    name = data.table_name(turn)
    found = client.call("database_gateway_search_metadata", database=data.DATABASE, query=name)["structuredContent"]
    if found["items"][0]["name"] != name:
        raise WrongAnswer(f"searching for {name} found {found['items'][:1]}")


def _catalog_figures(contender: Countersign) -> list[float]:
    return [median(peers.launch_ms(contender) for _ in range(SAMPLES)),
            _first_call_ms(contender, lambda client, turn: peers.WORK[peers.DESCRIBE](contender, client, turn)),
            _first_call_ms(contender, _search)]


def _catalog_rows(server: Server, folder: Path) -> list[list[str]]:
    contender = Countersign(server, folder / f"growth-{server.name}")
    contender.folder.mkdir()
    _grow_audit_trail(contender, 100_000)
    before = _catalog_figures(contender)
    data.add_tables(server, range(data.TABLE_COUNT, 10 * data.TABLE_COUNT))
    _grow_audit_trail(contender, 1_000_000)
    return [[f"{work} on {server.name}", figure(small), figure(large)] for work, small, large
            in zip(("Launch", "Describe one table", "Search"), before, _catalog_figures(contender))]


def _plan(client: Client, _: int) -> str:
    reply = client.call("database_gateway_plan_mask_rule", database=data.DATABASE, table="customers", column="phone",
                        algorithm_type="MD5")["content"][0]["text"]
    if json.loads(reply)["status"] != "planned":
        raise WrongAnswer(reply[:600])
    return str(reply)


def _planning_rows(proxy: Server, storage: Server, folder: Path) -> list[list[str]]:
    attach_storage(proxy, storage, data.DATABASE)
    run_sql(proxy, data.DATABASE, "CREATE TABLE customers (id INT PRIMARY KEY, phone VARCHAR(20))")
    contender = Countersign(proxy, folder)
    figures = []
    for tables in (range(10), range(10, 100)):
        columns = ", ".join(f"(NAME=c{n}, TYPE(NAME='md5'))" for n in range(10))
        run_sql(proxy, data.DATABASE, "CREATE MASK RULE " + ", ".join(f"t{n} (COLUMNS({columns}))" for n in tables))
        figures.append(figure(_first_call_ms(contender, _plan)))
    with contender.start() as client:
        reply_bytes = len(_plan(client, 0).encode())
    return [[f"Plan a mask rule (a reply of {reply_bytes:,} bytes)", *figures]]


def run(servers: list[Server], proxy: Server | None, folder: Path) -> None:
    rows = [row for server in servers for row in _catalog_rows(server, folder)]
    if proxy:
        rows += _planning_rows(proxy, next(each for each in servers if each.wire == proxy.wire), folder)
    print_table("Growth, in ms", ["Work", "2,000 tables, 100,000 audit entries, 100 rules", "Ten times that"], rows)


def run_endurance(server: Server, folder: Path) -> None:
    contender = Countersign(server, folder)
    rows = []
    with contender.start() as client:
        for call in range(1, CALLS + 1):
            peers.WORK[peers.ONE_ROW](contender, client, call)
            if call in (CALLS // 100, CALLS // 10, CALLS):
                rows.append([f"{call:,}", f"{client.memory_mb('VmRSS'):.1f}"])
    print_table("Memory over a million calls", ["Calls", "Resident, MB"], rows)
