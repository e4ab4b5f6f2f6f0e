import argparse
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

from tools.lab.lifecycle import describe_lab, remove_lab, start_lab
from tools.lab.process import LabError
from tools.lab.proxies import WHERE_TO_INSTALL, installed_variants
from tools.lab.sample import install_sample

SKIPPED = 77


def start(file: Path) -> None:
    stop(file)
    chosen = os.environ.get("COUNTERSIGN_TARGETS")
    variants = [each for each in installed_variants() if not chosen or each.name in chosen.split(",")]
    folder, servers = start_lab(variants, os.environ.get("COUNTERSIGN_MYSQLD", ""))
    describe_lab(file, folder, servers)
    print("Started", ", ".join(server.name for server in servers))


def stop(file: Path) -> None:
    if file.exists():
        remove_lab(Path(json.loads(file.read_text())["folder"]))
        file.unlink()


def run_with_proxy(file: Path, command: list[str]) -> int:
    if any(server["proxy_version"] for server in json.loads(file.read_text())["servers"]):
        os.execv(command[0], command)
    print(WHERE_TO_INSTALL)
    return SKIPPED


def run_on_sample(command: list[str]) -> int:
    variants = installed_variants()[:1]
    print("Starting the databases and a Proxy." if variants else WHERE_TO_INSTALL, flush=True)
    folder, servers = start_lab(variants)
    try:
        arguments = [str(install_sample(folder, servers)), "--state-dir", str(folder / "state")]
        print("An MCP client reaches this lab with: countersign-mcp --stdio", *arguments, flush=True)
        return subprocess.call([*command, *arguments])
    finally:
        remove_lab(folder)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tools.lab")
    actions = parser.add_subparsers(dest="action", required=True)
    actions.add_parser("start", help="start every server, and describe them in FILE").add_argument("file", type=Path)
    actions.add_parser("stop", help="stop them, and delete their data").add_argument("file", type=Path)
    with_proxy = actions.add_parser("with-proxy", help=f"run COMMAND, or exit with {SKIPPED} if there is no Proxy")
    with_proxy.add_argument("file", type=Path)
    sample = actions.add_parser("sample", help="run COMMAND on a lab of its own, filled with a shop")
    for action in (with_proxy, sample):
        action.add_argument("command", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()

    for name in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(name, signal.default_int_handler)
    try:
        if arguments.action == "with-proxy":
            return run_with_proxy(arguments.file, arguments.command)
        if arguments.action == "sample":
            return run_on_sample(arguments.command)
        (start if arguments.action == "start" else stop)(arguments.file)
    except LabError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
