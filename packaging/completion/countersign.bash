# shellcheck shell=bash
complete -o default -W "--demo --state-dir --version --help" countersign
