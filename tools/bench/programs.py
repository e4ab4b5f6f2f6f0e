"""The parts that are C++ programs, since they drive windows or the tests' rigs."""

import os
import re
import subprocess
from pathlib import Path

from tools.bench.client import WrongAnswer
from tools.bench.contenders import PROGRAMS
from tools.lab.lifecycle import describe_lab
from tools.lab.process import Server
from tools.lab.proxies import WHERE_TO_INSTALL

TESTS = PROGRAMS.parent / "tests"


def _print_findings(program: str, environment: dict[str, str], finding: str) -> None:
    """Leaves out the rest of what Qt Test prints, unless the program fails."""
    run = subprocess.run([TESTS / program], env={**os.environ, **environment}, stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT, text=True, check=False)
    if run.returncode:
        raise WrongAnswer(run.stdout)
    print(*re.findall(finding, run.stdout, re.MULTILINE), sep="\n", flush=True)


def run_console() -> None:
    print("\n## The console\n", flush=True)
    _print_findings("bench_console", {}, r"^\|.*")


def run_backfill(lab: list[Server], folder: Path) -> None:
    print("\n## Backfill\n", flush=True)
    if not any(server.proxy_version for server in lab):
        print(WHERE_TO_INSTALL)
        return
    describe_lab(folder / "lab.json", folder, lab)
    _print_findings("bench_backfill", {"COUNTERSIGN_LAB": str(folder / "lab.json")}, r"^QINFO +: \w+::(.*)")
