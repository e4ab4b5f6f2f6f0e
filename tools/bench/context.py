"""What the server costs in a model's context."""

import json
from pathlib import Path

from tools.bench.client import Client
from tools.bench.contenders import Countersign
from tools.bench.report import print_table
from tools.lab.process import Server


def _tool_list_row(contender: Countersign, title: str, flags: list[str]) -> list[str]:
    with Client([*contender.command(), *flags], {}) as client:
        tools = [{key: tool[key] for key in ("name", "description", "inputSchema")}
                 for tool in client.request("tools/list", {})["tools"]]
    return [f"{title}: {len(tools)} tools", f"{len(json.dumps(tools, separators=(',', ':')).encode()):,}"]


def run(server: Server, folder: Path) -> None:
    contender = Countersign(server, folder)
    print_table("Names, descriptions and input schemas", ["Published", "Bytes"],
                [_tool_list_row(contender, "Everything", []),
                 _tool_list_row(contender, "`--features none`", ["--features", "none"])])
