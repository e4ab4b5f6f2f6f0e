"""Usage: python3 -m tools.translations LUPDATE [--check]

Brings the console's translation up to date with its sources, and lists what is left to translate.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
TRANSLATION = ROOT / "translations/countersign_zh_CN.ts"


def _markers(text: str) -> list[str]:
    return sorted(re.findall(r"%L?\d", text))


def faults(file: Path) -> list[str]:
    found = []
    for message in ElementTree.parse(file).iter("message"):
        source, translated = message.findtext("source", ""), message.findtext("translation", "")
        if not translated or message.find("translation[@type]") is not None:
            found.append(f"Not translated: {source}")
        elif _markers(source) != _markers(translated):
            found.append(f"Its place markers differ: {source}")
    return found


def main(lupdate: str, only_check: bool) -> int:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(shutil.copy(TRANSLATION, folder)) if only_check else TRANSLATION
        subprocess.run([lupdate, "-silent", "-locations", "none", "-no-obsolete", "-I", ROOT, ROOT / "gui",
                        ROOT / "app", "-ts", file], check=True)
        found = faults(file)
    for fault in found:
        print(fault)
    if found:
        print(f"Run ./dev translations, and finish {TRANSLATION.name} in Qt Linguist.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], "--check" in sys.argv[2:]))
