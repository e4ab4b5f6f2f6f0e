# shellcheck shell=bash
_countersign_mcp() {
    local current=$2 previous=$3 words
    case "$previous" in
    --approval) words="operator client read-only" ;;
    --features) words="none broadcast encrypt mask readwrite-splitting shadow sharding" ;;
    --state-dir | --config | --port | --steps | --confirm | --reason | --search) return ;;
    approvals) words="list show approve reject withdraw stop" ;;
    audit) words="list verify" ;;
    show | approve | reject | withdraw) words=$("$1" approvals list 2>/dev/null | grep -o '^req-[0-9a-f]*') ;;
    *)
        case "${COMP_WORDS[1]} ${COMP_WORDS[2]}" in
        "approvals list") words="--json --all --state-dir --config" ;;
        "approvals show") words="--json --state-dir --config" ;;
        "approvals approve") words="--steps --confirm --state-dir --config" ;;
        "approvals reject") words="--steps --reason --state-dir --config" ;;
        "audit list") words="--json --search --state-dir --config" ;;
        approvals\ * | audit\ *) words="--state-dir --config" ;;
        *)
            words="--stdio --http --port --demo --approval --state-dir --features --short-tool-names --verbose --version --help"
            [[ $current == -* ]] || words=
            ((COMP_CWORD > 1)) || words+=" check approvals audit"
            ;;
        esac
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _countersign_mcp countersign-mcp
