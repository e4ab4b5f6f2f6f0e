"""clang-tidy and clazy, a folder at a time.

Both spend most of their time in Qt's headers, so each folder is checked as one translation unit, and a
unit that has passed is not checked again until something that it includes changes.
"""

import hashlib
import json
import re
import shlex
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
PASSED = Path.home() / ".cache/countersign/lint"
OWN_FILES = f"^{ROOT}/(app|examples|features|gui|server|tests|tools)/"

# Level 1, less the check on globals, which is about the load time of shared libraries.
CLAZY_CHECKS = "level1,no-non-pod-global-static"


@dataclass
class Unit:
    folder: Path
    sources: set[Path] = field(default_factory=set)
    flags: set[str] = field(default_factory=set)

    def text(self) -> str:
        # Each program in the folder has a main() of its own.
        return "".join(f'#define main main{number}\n#include "{source}"\n#undef main\n'
                       for number, source in enumerate(sorted(self.sources)))

    def write(self) -> Path:
        place = BUILD / "lint" / self.folder.relative_to(ROOT)
        place.mkdir(parents=True, exist_ok=True)
        # moc's output is not ours to check.
        for source in self.sources:
            (place / f"{source.stem}.moc").touch()
        (place / "unit.cpp").write_text(self.text())
        return place / "unit.cpp"


def _own_sources(compiled: Path) -> list[Path]:
    """A unity build compiles generated files that include ours."""
    is_batch = compiled.parent.name == "Unity"
    names = re.findall(r'^#include "(.+)"', compiled.read_text(), re.MULTILINE) if is_batch else [compiled]
    return [path for path in map(Path, names) if path.is_relative_to(ROOT) and not path.is_relative_to(BUILD)]


def units() -> list[Unit]:
    found: dict[Path, Unit] = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        for source in _own_sources(Path(entry["file"])):
            unit = found.setdefault(source.parent, Unit(source.parent))
            unit.sources.add(source)
            unit.flags.update(word for word in words if word.startswith(("-D", "-I", "-isystem")))
    return sorted(found.values(), key=lambda unit: -len(unit.sources))


def _with_includes(sources: Iterable[Path]) -> list[Path]:
    seen: set[Path] = set()
    waiting = list(sources)
    while waiting:
        path = waiting.pop()
        if path not in seen and path.is_file():
            seen.add(path)
            for name in re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE):
                waiting += [ROOT / name, path.parent / name]
    return sorted(seen)


@cache
def _tool_fingerprint(tool: str) -> str:
    version = subprocess.run([tool, "--version"], capture_output=True, text=True, check=True).stdout
    return version + (ROOT / ".clang-tidy").read_text() + Path(__file__).read_text()


def check(tool: str, unit: Unit) -> str:
    """Returns the findings."""
    contents = [_tool_fingerprint(tool), tool, *sorted(unit.flags),
                *(path.read_text() for path in _with_includes(unit.sources))]
    record = PASSED / hashlib.sha256("\0".join(contents).replace(str(ROOT), "").encode()).hexdigest()
    if record.exists():
        return ""

    file = unit.write()
    options = ["--quiet", f"--config-file={ROOT}/.clang-tidy"] if tool == "clang-tidy" else [f"-checks={CLAZY_CHECKS}"]
    result = subprocess.run([tool, *options, f"--header-filter={OWN_FILES}", str(file), "--", "-std=c++20", "-fPIC",
                             "-fno-caret-diagnostics", f"-I{file.parent}", *sorted(unit.flags)],
                            capture_output=True, text=True, check=False)
    output = result.stdout + result.stderr
    if result.returncode != 0 or "warning:" in output:
        return output.replace(f"{ROOT}/", "") or f"{tool} failed with status {result.returncode}\n"
    PASSED.mkdir(parents=True, exist_ok=True)
    record.touch()
    return ""
