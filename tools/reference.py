"""Writes docs/reference.md from what the built server publishes, which is its descriptors."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Entry = dict[str, Any]

PAGE = Path(__file__).resolve().parents[1] / "docs/reference.md"
LISTS = ["tools/list", "resources/list", "resources/templates/list", "prompts/list"]
OPENING = """# Tools, resources and prompts

`./dev reference` writes this page from `descriptors/`. Required arguments are in bold.
"""


def published(program: str) -> dict[str, list[Entry]]:
    requests: list[Entry] = [{"method": "initialize", "params": {"protocolVersion": "2025-11-25"}},
                             *({"method": method} for method in LISTS)]
    lines = "".join(json.dumps({"jsonrpc": "2.0", "id": number, **request}) + "\n"
                    for number, request in enumerate(requests))
    with tempfile.TemporaryDirectory() as state:
        replies = subprocess.run([program, "--demo", "--state-dir", state], input=lines, capture_output=True,
                                 encoding="utf-8", check=True).stdout.splitlines()
    return {key: entries for reply in replies[1:] for key, entries in json.loads(reply)["result"].items()}


def prose(entry: Entry) -> str:
    return " ".join(entry.get("description", "").split()).replace("<", "&lt;").replace("*", "\\*")


def table(headings: list[str], rows: list[list[str]]) -> str:
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n"
                   for row in [headings, ["---"] * len(headings), *rows])


def argument_name(name: str, is_required: bool) -> str:
    return f"**`{name}`**" if is_required else f"`{name}`"


def values(schema: Entry) -> str:
    text: str = schema.get("type", "any")
    if "enum" in schema:
        text = ", ".join(f"`{value}`" for value in schema["enum"])
    elif "items" in schema:
        text = "array of " + values(schema["items"])
    elif "minimum" in schema and "maximum" in schema:
        text += f", {schema['minimum']} to {schema['maximum']}"
    return text + (f"; default `{json.dumps(schema['default'])}`" if "default" in schema else "")


def tool_section(tool: Entry) -> str:
    schema = tool["inputSchema"]
    required = schema.get("required", [])
    names = [*required, *(name for name in schema["properties"] if name not in required)]
    rows = [[argument_name(name, name in required), values(schema["properties"][name]),
             prose(schema["properties"][name])] for name in names]
    results = ", ".join(f"`{name}`" for name in tool["outputSchema"]["properties"])
    return "\n".join([f"### `{tool['name']}`\n", prose(tool) + "\n", table(["Argument", "Values", "Notes"], rows),
                      f"Result: {results}.\n"])


def page(surface: dict[str, list[Entry]]) -> str:
    resources = [[f"`{entry.get('uri') or entry['uriTemplate']}`", prose(entry)]
                 for entry in surface["resources"] + surface["resourceTemplates"]]
    prompts = [[f"`{entry['name']}`",
                ", ".join(argument_name(each["name"], each["required"]) for each in entry["arguments"]), prose(entry)]
               for entry in surface["prompts"]]
    return "\n".join([OPENING, "## Tools\n", *map(tool_section, surface["tools"]),
                      "## Resources\n", table(["URI", "Holds"], sorted(resources)),
                      "## Prompts\n", table(["Prompt", "Arguments", "Purpose"], prompts)])


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tools.reference", description=__doc__)
    parser.add_argument("program", help="the path of countersign-mcp")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail unless the page is current")
    arguments = parser.parse_args()
    text = page(published(arguments.program))
    if not arguments.check:
        PAGE.write_text(text, encoding="utf-8")
    elif PAGE.read_text(encoding="utf-8") != text:
        print("docs/reference.md is not what the descriptors say. Run ./dev reference.", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
