"""The parts that are C++ programs, since they drive windows or the tests' rigs."""

import os
import subprocess
from pathlib import Path

from tools.bench.contenders import PROGRAMS
from tools.lab.lifecycle import describe_lab
from tools.lab.process import Server
from tools.lab.proxies import WHERE_TO_INSTALL

TESTS = PROGRAMS.parent / "tests"


def run_console() -> None:
    print("\n## The console\n", flush=True)
    subprocess.run([TESTS / "bench_console"], env={"QT_QPA_PLATFORM": "offscreen", **os.environ}, check=True)


def run_backfill(lab: list[Server], folder: Path) -> None:
    print("\n## Backfill\n", flush=True)
    if not any(server.proxy_version for server in lab):
        print(WHERE_TO_INSTALL)
        return
    describe_lab(folder / "lab.json", folder, lab)
    subprocess.run([TESTS / "bench_backfill"], env={**os.environ, "COUNTERSIGN_LAB": str(folder / "lab.json")},
                   check=True)
