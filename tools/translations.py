"""Usage: python3 -m tools.translations LUPDATE COUNTERSIGN-MCP [--check]

Brings the translations of the console and of the server's words up to date with their sources, and lists what is
left to translate.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree

from tools.reference import published

ROOT = Path(__file__).resolve().parents[1]
CONSOLE = ROOT / "translations/countersign_zh_CN.ts"
SERVER = ROOT / "translations/server_zh_CN.ts"

_STRING = r'"(?:[^"\\\n]|\\.)*"'
_TOKEN = re.compile(rf"""//.*|R"\([\s\S]*?\)"|'(?:[^'\\\n]|\\.)'|((?:u?{_STRING}\s*)*u?{_STRING})(_tr\b)?""")
_COUNTED = re.compile(r'Text::counted\([^";]*"([^"]+)"_s(?:,\s*u"([^"]+)"_s)?\)')


def _markers(text: str) -> list[str]:
    return sorted(re.findall(r"%L?(\d)", text))


def faults(file: Path) -> list[str]:
    found = []
    for message in ElementTree.parse(file).iter("message"):
        source, translated = message.findtext("source", ""), message.findtext("translation", "")
        if not translated or message.find("translation[@type]") is not None:
            found.append(f"Not translated in {file.name}: {source}")
        elif _markers(source) != _markers(translated):
            found.append(f"Its place markers differ in {file.name}: {source}")
    return found


def _descriptor_texts(server: str) -> Iterator[str]:
    """What descriptors put into the New plan form and the Rules tab. An argument without a title goes by its name."""
    surface = published(server)
    for tool in surface["tools"]:
        if "_plan_" in tool["name"]:
            yield from (tool["title"], tool["description"])
            for name, schema in tool["inputSchema"]["properties"].items():
                yield from (schema.get("title", name), schema.get("description", ""))
    for resource in surface["resourceTemplates"]:
        if re.search(r"/features/.*\{database\}(/tables/\{table\})?/(?!rule-count)[^{]+$", resource["uriTemplate"]):
            yield resource["title"]


def _server_texts() -> Iterator[str]:
    """The literals with the suffix _tr, and the forms that Text::counted gives its nouns."""
    for folder in ("app", "features", "server"):
        for file in sorted([*(ROOT / folder).rglob("*.cpp"), *(ROOT / folder).rglob("*.h")]):
            source = file.read_text(encoding="utf-8")
            for literal, suffix in _TOKEN.findall(source):
                if suffix:
                    yield "".join(json.loads(part) for part in re.findall(_STRING, literal)).strip()
            for singular, plural in _COUNTED.findall(source):
                yield from (f"%1 {singular}", f"%1 {plural or singular + 's'}")


def _as_source(file: Path, context: str, texts: Iterable[str]) -> Path:
    file.write_text("".join(f'QT_TRANSLATE_NOOP("{context}", {json.dumps(text, ensure_ascii=False)});\n'
                            for text in texts if text), encoding="utf-8")
    return file


def main(lupdate: str, server: str, only_check: bool) -> int:
    found = []
    with tempfile.TemporaryDirectory() as folder:
        descriptors = _as_source(Path(folder, "descriptors.cpp"), "Descriptors", _descriptor_texts(server))
        words = _as_source(Path(folder, "server.cpp"), "Server", _server_texts())
        for translation, sources in ((CONSOLE, [ROOT / "gui", ROOT / "app", descriptors]), (SERVER, [words])):
            file = Path(shutil.copy(translation, folder)) if only_check else translation
            subprocess.run([lupdate, "-silent", "-locations", "none", "-no-obsolete", "-I", ROOT, *sources,
                            "-ts", file], check=True)
            found += faults(file)
    for fault in found:
        print(fault)
    if found:
        print("Run ./dev translations, and finish the files in Qt Linguist.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], "--check" in sys.argv[3:]))
