"""Launch, reads, description and memory over STDIO, side by side."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from tools.bench import data
from tools.bench.client import Client
from tools.bench.contenders import Contender, Countersign, DbHub, DbMcp, Toolbox, Upstream
from tools.bench.floor import BareClient
from tools.bench.report import figure, print_table
from tools.lab.process import Server

LAUNCH = "Launch to first query answered, ms"
ONE_ROW = "One row by primary key, ms"
MANY_ROWS = "5,000 rows of 8 columns, ms"
DESCRIBE = "Describe a table not seen before, among 2,000, ms"
MEMORY = "Peak memory, MB"
FLOOR = "Bare client"

# The servers take turns in each round, so that a slow spell of the machine falls on all of them.
ROUNDS = 9
CALLS_PER_ROUND = {ONE_ROW: 300, MANY_ROWS: 3, DESCRIBE: 5}

Figures = dict[tuple[str, str], float]


def _read_one(contender: Contender, client: Client, turn: int) -> None:
    number = turn * 37 % data.ORDER_COUNT + 1
    data.check_orders(contender.query(client, data.one_order(number)), [number])


def _read_all(contender: Contender, client: Client, _: int) -> None:
    data.check_orders(contender.query(client, data.ALL_ORDERS), range(1, data.ORDER_COUNT + 1))


def _describe(contender: Contender, client: Client, turn: int) -> None:
    data.check_description(str(contender.describe(client, data.table_name(turn))), turn)


WORK: dict[str, Callable[[Contender, Client, int], None]] = {
    ONE_ROW: _read_one, MANY_ROWS: _read_all, DESCRIBE: _describe}


def launch_ms(contender: Contender) -> float:
    with contender.start() as client:
        _read_one(contender, client, 0)
        return client.waited * 1000


def work_ms(work: str, contender: Contender, client: Client, turn: int) -> float:
    client.waited = 0
    WORK[work](contender, client, turn)
    return client.waited * 1000


def _measure(server: Server, contenders: list[Contender]) -> Figures:
    samples: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    bare = BareClient(server)
    with ExitStack() as running:
        clients = [running.enter_context(contender.start()) for contender in contenders]
        for round_number in range(ROUNDS):
            for index, (contender, client) in enumerate(zip(contenders, clients)):
                samples[LAUNCH, contender.name].append(launch_ms(contender))
                for work, count in CALLS_PER_ROUND.items():
                    first = (round_number * len(contenders) + index) * count
                    samples[work, contender.name] += [work_ms(work, contender, client, first + n) for n in range(count)]
            samples[ONE_ROW, FLOOR] += [1000 * bare.seconds_for(data.one_order(n), 1) for n in range(1, 300)]
            samples[MANY_ROWS, FLOOR].append(1000 * bare.seconds_for(data.ALL_ORDERS, data.ORDER_COUNT))
        for contender, client in zip(contenders, clients):
            samples[MEMORY, contender.name].append(client.memory_mb())
    return {key: median(values) for key, values in samples.items()}


def run(servers: list[Server], folder: Path, upstream: Path | None) -> None:
    results = []
    for server in servers:
        contenders: list[Contender] = [Countersign(server, folder), Toolbox(server, folder), DbMcp(server, folder),
                                       DbHub(server, folder)]
        results.append(_measure(server, contenders + ([Upstream(server, folder, upstream)] if upstream else [])))
    names = list(dict.fromkeys(name for _, name in results[0]))
    peers = [name for name in names if name not in (Countersign.name, FLOOR)]

    def cell(work: str, name: str) -> str:
        return " / ".join(figure(result[work, name]) for result in results if (work, name) in result)

    def ratio(work: str) -> str:
        return " / ".join(f"{result[work, Countersign.name] / min(result[work, peer] for peer in peers):.2f}"
                          for result in results)

    print_table("Side by side: medians on " + " / ".join(server.name for server in servers),
                ["Work", *names, "Ours ÷ best peer"],
                [[work, *(cell(work, name) for name in names), ratio(work)] for work in (LAUNCH, *WORK, MEMORY)])
