#compdef countersign-mcp

local -a place=('--state-dir[the state folder]:folder:_directories' '--config[a file that names the journal]:file:_files')
case $words[2] in
approvals)
    _arguments $place '1: :' '2:action:(list show approve reject withdraw stop)' '3:id:' --json --all \
        '--steps:steps:' '--confirm:table:' '--reason:text:'
    ;;
audit)
    _arguments $place '1: :' '2:action:(list verify)' --json '--search:text:'
    ;;
*)
    _arguments $place[1] '(--http)--stdio' '(--stdio)--http' '--port:port:' --demo --short-tool-names --verbose \
        --version --help '--approval:mode:(operator client read-only)' \
        '--features:features:_values -s , feature none broadcast encrypt mask readwrite-splitting shadow sharding' \
        '1: :_alternative "commands:command:(check approvals audit)" "files:file:_files"' '2:file:_files'
    ;;
esac
