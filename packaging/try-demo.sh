#!/bin/sh
# Usage: try-demo.sh [COUNTERSIGN-MCP]
# Takes one change through request, approval and audit on the demo, with nothing but a shell. It proves an installation.
set -eu
program=${1:-countersign-mcp}
state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT

update() {
    printf '{"jsonrpc":"2.0","id":%s,"method":"tools/call","params":{"name":"database_gateway_execute_update",' "$1"
    echo '"arguments":{"database":"demo","sql":"UPDATE products SET price = 1 WHERE id = 1","execution_mode":"execute"}}}'
}

await() {
    for _ in $(seq 60); do
        grep -qs "$1" "$state/replies" && return
        sleep 0.5
    done
    cat "$state/replies" >&2
    return 1
}

# shellcheck disable=SC2094 # the client reads what the server has answered so far
{
    printf '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-11-25",'
    echo '"capabilities":{},"clientInfo":{"name":"try-demo","version":"1"}}}'
    update 2
    await '"status":"awaiting-approval"'
    request=$(grep -o 'req-[0-9a-f]*' "$state/replies" | head -n 1)
    "$program" approvals approve "$request" --state-dir "$state" >&2
    update 3
    await '"status":"OK"'
} | "$program" --demo --state-dir "$state" >"$state/replies"

"$program" audit list --state-dir "$state" | grep 'outcome succeeded'
"$program" audit verify --state-dir "$state"
