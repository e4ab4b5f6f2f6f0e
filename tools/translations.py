"""Usage: python3 -m tools.translations LUPDATE COUNTERSIGN-MCP [--check]

Brings the console's translation up to date with its sources, and lists what is left to translate.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from tools.reference import published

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


def _form_texts(server: str) -> Iterator[str]:
    """What the planners' descriptors put into the New plan form. An argument without a title goes by its name."""
    for tool in published(server)["tools"]:
        if "_plan_" in tool["name"]:
            yield from (tool["title"], tool["description"])
            for name, schema in tool["inputSchema"]["properties"].items():
                yield from (schema.get("title", name), schema.get("description", ""))


def main(lupdate: str, server: str, only_check: bool) -> int:
    with tempfile.TemporaryDirectory() as folder:
        forms = Path(folder, "forms.cpp")
        forms.write_text("".join(f'QT_TRANSLATE_NOOP("Descriptors", {json.dumps(text, ensure_ascii=False)});\n'
                                 for text in _form_texts(server) if text))
        file = Path(shutil.copy(TRANSLATION, folder)) if only_check else TRANSLATION
        subprocess.run([lupdate, "-silent", "-locations", "none", "-no-obsolete", "-I", ROOT, ROOT / "gui",
                        ROOT / "app", forms, "-ts", file], check=True)
        found = faults(file)
    for fault in found:
        print(fault)
    if found:
        print(f"Run ./dev translations, and finish {TRANSLATION.name} in Qt Linguist.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], "--check" in sys.argv[3:]))
