"""Usage: python3 -m tests.check_manual COUNTERSIGN-MCP

Checks the manual's example calls against their tools' schemas, and that its links lead somewhere.
A call is a JSON block that names its tool after the language: ```json plan_mask_rule
"""

import json
import re
import sys
import tempfile
from pathlib import Path

from tools.bench.client import Client, Refused

ROOT = Path(__file__).resolve().parents[1]
REFUSAL = re.compile(r"(invalid|missing|unknown)_(\w+_)?(argument|enum_value)|missing_(database|execution_mode)|-32602")


def refusal(client, tool, arguments):
    """The examples' database does not exist here, which is found out only after the schema has been checked."""
    try:
        client.call("database_gateway_" + tool, **arguments)
    except Refused as error:
        return str(error) if REFUSAL.search(error.reply) else None
    return None


def call_faults(client, text):
    for tool, block in re.findall(r"^ *```json ?(\w*)\n(.*?)```", text, re.MULTILINE | re.DOTALL):
        arguments = json.loads(block)
        if not tool:
            if "database" in arguments or "plan_id" in arguments:
                yield f"this call names no tool: {block}"
        elif refused := refusal(client, tool, arguments):
            yield refused
        elif not refusal(client, tool, {**arguments, "misspelt": 1}):
            yield f"a wrong call of {tool} would pass this check"


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def link_faults(page, text):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        file = page.parent / target if target else page
        if not file.exists() or (anchor and anchor not in anchors(file)):
            yield f"the link to {target}#{anchor} leads nowhere"


def main(program):
    with tempfile.TemporaryDirectory() as state, Client([program, "--demo", "--state-dir", state], {}) as client:
        faults = [f"{page.name}: {fault}" for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
                  for fault in [*call_faults(client, page.read_text()), *link_faults(page, page.read_text())]]
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
