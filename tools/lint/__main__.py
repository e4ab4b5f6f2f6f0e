"""Usage: python3 -m tools.lint [FOLDER...]"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from tools.lint import cpp

# Debian's own programs, whichever Python comes first on the path.
FLAKE8 = "/usr/bin/flake8"
MYPY = "/usr/bin/mypy"
ESLINT = "tests/clients/node_modules/.bin/eslint"
SHELL_ENDINGS = (".sh", ".bash", "dev", ".ci/run", "postinst", "tools/fuzz", "tools/screenshots")


def tracked(folders: list[str], *endings: str) -> list[str]:
    listing = subprocess.run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", *folders],
                             capture_output=True, text=True, check=True).stdout
    return [name for name in listing.split("\0") if name.endswith(endings) and os.path.exists(name)]


def passes(command: list[str], files: list[str]) -> bool:
    return not files or subprocess.call([*command, *files]) == 0


def check_cpp(folders: list[str]) -> list[bool]:
    chosen = [unit for unit in cpp.units()
              if not folders or any(unit.folder.is_relative_to(cpp.ROOT / folder) for folder in folders)]
    covered = {source for unit in chosen for source in unit.sources}
    unbuilt = [name for name in tracked(folders, ".cpp")
               if cpp.ROOT / name not in covered and not name.endswith("Windows.cpp")]
    for name in unbuilt:
        print(f"{name}: no target builds this file, so it cannot be linted")
    jobs = int(os.environ.get("COUNTERSIGN_LINT_JOBS", os.cpu_count() or 1))

    def check_unit(unit: cpp.Unit) -> bool:
        findings = cpp.check("clazy-standalone", unit) + cpp.check("clang-tidy", unit)
        print(findings, end="", flush=True)
        return not findings

    with ThreadPoolExecutor(jobs) as pool:
        return [not unbuilt, *pool.map(check_unit, chosen)]


def main(folders: list[str]) -> int:
    os.chdir(cpp.ROOT)
    scripts = tracked(folders, ".py")
    results = [
        passes(["clang-format", "--dry-run", "--Werror"], tracked(folders, ".cpp", ".h")),
        passes(["shellcheck"], tracked(folders, *SHELL_ENDINGS)),
        passes([ESLINT, "--config", "tests/clients/eslint.config.js"], tracked(folders, ".js")),
        passes([FLAKE8], scripts),
        passes([MYPY, "--strict", "--no-error-summary", "--cache-dir=build/mypy"],
               [name for name in scripts if not name.startswith("tests/")]),
        *check_cpp(folders),
    ]
    print(f"Lint: {results.count(False)} of {len(results)} checks have findings.")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
