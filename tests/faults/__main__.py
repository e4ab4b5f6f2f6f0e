import argparse
import random
import signal
import sys
from collections import Counter
from contextlib import ExitStack, closing
from pathlib import Path

from tests.faults.trial import BEFORE_SENDING, POINTS, Scenario, Trial
from tests.faults.world import Gateway, Lab
from tools.lab.lifecycle import remove_lab, start_lab
from tools.lab.proxies import installed_variants

# With their weights. "database" is the Proxy where the write goes through one. "journal" is a full disk under
# SQLite, and a cut connection under PostgreSQL.
FAULTS = {"server": 6, "connection": 4, "journal": 5, "database": 2, "console": 1, "clock ahead": 1, "clock back": 1}


def draw(number, chance, lab):
    fault = chance.choices(list(FAULTS), list(FAULTS.values()))[0]
    point = chance.choice(POINTS)
    # A Proxy takes long to restart, and loses its rules.
    servers = list(lab.servers.values())
    [server] = chance.choices(servers, [1 if each.proxy_version and fault == "database" else 5 for each in servers])
    writes = ["update"] if point.startswith("commit") else ["insert", "update"]
    if server.proxy_version and fault != "database" and not point.startswith("commit"):
        writes.append("plan")
    return Scenario(number, fault, point, server.name, chance.choice(writes), shared_journal=chance.random() < 0.4,
                    approves=point not in BEFORE_SENDING[:2] or chance.random() < 0.7, delay=chance.random() / 1000)


def scenarios(count, seed, lab):
    """An interrupted plan is too rare a draw for a short run, so each run begins with it."""
    chance = random.Random(seed)
    proxies = [name for name, server in lab.servers.items() if server.proxy_version]
    certain = [("server", point, name, "plan") for name in proxies for point in ("intent", "executed")]
    for number in range(count):
        if number < len(certain):
            yield Scenario(number, *certain[number], shared_journal=False, approves=True, delay=0)
        else:
            yield draw(number, chance, lab)


def main():
    parser = argparse.ArgumentParser(prog="./dev faults")
    parser.add_argument("count", type=int, nargs="?", default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--programs", type=Path, default=Path(__file__).resolve().parents[2] / "build/bin")
    arguments = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    tally = Counter()
    with ExitStack() as opened:
        folder, servers = start_lab(installed_variants()[:1])
        opened.callback(remove_lab, folder)
        lab = Lab(folder, servers)
        gateways = [opened.enter_context(closing(Gateway(lab, arguments.programs, shared))) for shared in (False, True)]
        for scenario in scenarios(arguments.count, arguments.seed, lab):
            try:
                outcome = Trial(scenario, lab, gateways[scenario.shared_journal]).run()
            except AssertionError as error:
                print(f"Seed {arguments.seed}, {scenario}: {error}", file=sys.stderr)
                return 1
            is_proxy = scenario.fault == "database" and lab.servers[scenario.database].proxy_version
            tally["proxy" if is_proxy else scenario.fault, outcome] += 1
    for (fault, outcome), count in sorted(tally.items()):
        print(f"{fault:12} {outcome:12} {count}")
    print(f"Every promise held through {arguments.count} faults, on {', '.join(lab.servers)}.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
