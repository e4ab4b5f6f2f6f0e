import argparse
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from tools.bench import approval, context, data, growth, peers, programs, throughput
from tools.bench.client import WrongAnswer
from tools.bench.contenders import install_peers
from tools.lab.lifecycle import remove_lab, start_lab
from tools.lab.process import LabError, Server
from tools.lab.proxies import installed_variants

# Growth comes last, since it adds tables.
PARTS = ("peers", "http", "context", "approval", "console", "backfill", "endurance", "growth")


def run(parts: list[str], lab: list[Server], folder: Path, upstream: Path | None) -> None:
    servers = [server for server in lab if not server.proxy_version]
    proxy = next((server for server in lab if server.proxy_version), None)
    for server in servers:
        data.fill(server)
    actions: dict[str, Callable[[], None]] = {
        "peers": lambda: peers.run(servers, folder, upstream),
        "http": lambda: throughput.run(servers, folder),
        "context": lambda: context.run(servers[0], folder),
        "approval": lambda: approval.run(servers[0], folder),
        "console": programs.run_console,
        "backfill": lambda: programs.run_backfill(lab, folder),
        "endurance": lambda: growth.run_endurance(servers[0], folder),
        "growth": lambda: growth.run(servers, proxy, folder),
    }
    for part in PARTS:
        if part in parts:
            actions[part]()


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--upstream", type=Path, metavar="FOLDER", help="an unpacked ShardingSphere-MCP to measure too")
    arguments = parser.parse_args()
    parts = arguments.parts or list(PARTS)
    if unknown := [part for part in parts if part not in PARTS]:
        parser.error(f"{unknown[0]} is not one of {', '.join(PARTS)}")

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if "peers" in parts or "http" in parts:
            install_peers()
        os.environ.setdefault("COUNTERSIGN_LAB_JAVA_OPTIONS", "")
        folder, lab = start_lab(installed_variants()[:1] if {"growth", "backfill"} & set(parts) else [])
        try:
            run(parts, lab, folder, arguments.upstream)
        finally:
            remove_lab(folder)
    except (LabError, WrongAnswer) as error:
        print(f"The benchmark stopped: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
