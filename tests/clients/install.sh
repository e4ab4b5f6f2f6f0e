#!/usr/bin/env bash
# Installs the official MCP clients that the tests drive, unless these very versions are there.
set -euo pipefail
cd "$(dirname "$0")"

# The conformance suite needs Node 22. Without it the system's Node runs what it can.
choose_node() {
    local version=22.22.3
    local prefix=$HOME/.cache/countersign/node-$version
    if (($(node -p 'parseInt(process.versions.node)') < 22)) && [[ ! -x $prefix/bin/node ]] &&
        command -v micromamba >/dev/null; then
        micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "nodejs=$version" >&2 || true
    fi
    PATH=$prefix/bin:$PATH command -v node
}

if ! cmp -s package-lock.json node_modules/installed-lock.json; then
    npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
    cp package-lock.json node_modules/installed-lock.json
fi
ln -sf "$(choose_node)" node_modules/node

if ! cmp -s requirements.txt .venv/installed-requirements.txt; then
    python3 -m venv --clear .venv
    .venv/bin/pip install --quiet --disable-pip-version-check --requirement requirements.txt
    cp requirements.txt .venv/installed-requirements.txt
fi
