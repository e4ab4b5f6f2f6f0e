"""MariaDB, MySQL and PostgreSQL, with TLS on offer. A commit survives their crash, but not a power cut."""

import getpass
import os
import subprocess
from pathlib import Path

from tools.lab.process import LOOPBACK, LabError, Server, Service, accepts_connections, free_port

ADMINISTRATOR = "lab"


def make_certificates(lab_folder: Path) -> None:
    tls = Service(lab_folder, "tls")
    request = ["openssl", "req", "-x509", "-nodes", "-days", "30", "-newkey", "rsa:2048"]
    for name in ("authority", "unrelated"):
        tls.run([*request, "-subj", f"/CN=Countersign lab {name}", "-keyout", f"{name}.key", "-out", f"{name}.pem"])
    tls.run([*request, "-subj", "/CN=localhost", "-keyout", "server.key", "-out", "server.pem",
             "-CA", "authority.pem", "-CAkey", "authority.key",
             "-addext", "subjectAltName=DNS:localhost", "-addext", "basicConstraints=CA:FALSE"])


def _own_certificate(service: Service) -> tuple[Path, Path]:
    tls = service.folder.parent / "tls"
    return (service.write("server.pem", (tls / "server.pem").read_text()),
            service.write("server.key", (tls / "server.key").read_text()))


def _grant_everything(service: Service, server: Server) -> Path:
    account = f"'{server.user}'@'%'"
    return service.write("init.sql", f"CREATE USER IF NOT EXISTS {account} IDENTIFIED BY '{server.password}';\n"
                                     f"GRANT ALL ON *.* TO {account} WITH GRANT OPTION;\n")


def start_mariadb(lab_folder: Path, password: str) -> Server:
    service = Service(lab_folder, "mariadb", account="mysql")
    server = Server(service.name, "mysql", free_port(), ADMINISTRATOR, password)
    certificate, key = _own_certificate(service)
    first_statements = _grant_everything(service, server)
    common = ["--no-defaults", f"--datadir={service.folder / 'data'}", "--skip-name-resolve",
              "--innodb-log-file-size=32M", "--innodb-flush-log-at-trx-commit=2", "--debug-no-sync"]
    service.run(["mariadb-install-db", *common, "--skip-test-db"])
    service.launch(["/usr/sbin/mariadbd", *common, f"--bind-address={LOOPBACK}", f"--port={server.port}",
                    f"--socket={service.folder / 'socket'}", f"--init-file={first_statements}",
                    f"--ssl-cert={certificate}", f"--ssl-key={key}", "--max-connections=1000",
                    "--character-set-server=utf8mb4", "--innodb-file-per-table=0", "--max-allowed-packet=256M"])
    service.wait_until(lambda: accepts_connections(server.port) and answers(server))
    return server


def start_mysql(lab_folder: Path, password: str, program: str) -> Server:
    service = Service(lab_folder, "mysql")
    server = Server(service.name, "mysql", free_port(), ADMINISTRATOR, password)
    certificate, key = _own_certificate(service)
    # The mode is MariaDB's default, so that one set of tests can store zero dates in both.
    common = [program, "--no-defaults", f"--datadir={service.folder / 'data'}", f"--user={getpass.getuser()}",
              "--skip-name-resolve", "--skip-log-bin", "--innodb-flush-log-at-trx-commit=2",
              "--sql-mode=STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION"]
    service.run([*common, "--initialize-insecure"])
    service.launch([*common, f"--bind-address={LOOPBACK}", f"--port={server.port}", "--mysqlx=OFF",
                    f"--socket={service.folder / 'socket'}", f"--init-file={_grant_everything(service, server)}",
                    f"--ssl-cert={certificate}", f"--ssl-key={key}", "--max-connections=1000",
                    "--innodb-file-per-table=0", "--max-allowed-packet=256M"])
    service.wait_until(lambda: accepts_connections(server.port) and answers(server))
    return server


def start_postgresql(lab_folder: Path, password: str) -> Server:
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    if not installed:
        raise LabError("PostgreSQL is not installed. `./dev test` installs it.")
    programs = installed[-1].parent
    service = Service(lab_folder, "postgresql", account="postgres")
    server = Server(service.name, "postgresql", free_port(), ADMINISTRATOR, password)
    certificate, key = _own_certificate(service)
    data = service.folder / "data"
    service.run([programs / "initdb", "-D", data, "-U", server.user, "--pwfile", service.write("password", password),
                 "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C.UTF-8", "--no-sync"])
    settings = {"listen_addresses": LOOPBACK, "port": server.port, "unix_socket_directories": "",
                "max_connections": 600, "max_locks_per_transaction": 256, "timezone": "UTC",
                "fsync": "off", "full_page_writes": "off",
                "ssl": "on", "ssl_cert_file": certificate, "ssl_key_file": key}
    service.launch([programs / "postgres", "-D", data, *(f"--{name}={value}" for name, value in settings.items())])
    service.wait_until(lambda: accepts_connections(server.port) and answers(server))
    return server


def run_sql(server: Server, database: str, sql: str) -> str:
    """Runs a script with the server's own command-line client, and returns what it prints."""
    port = str(server.port)
    if server.wire == "mysql":
        command = ["mariadb", "--no-defaults", "--default-character-set=utf8mb4", "--comments", "--table",
                   "-h", LOOPBACK, "-P", port, "-u", server.user, *([database] if database else [])]
    else:
        command = ["psql", "-X", "-v", "ON_ERROR_STOP=1", "-h", LOOPBACK, "-p", port, "-U", server.user,
                   database or "postgres"]
    environment = os.environ | {"MYSQL_PWD": server.password, "PGPASSWORD": server.password}
    result = subprocess.run(command, input=sql, env=environment, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise LabError(f"{result.stdout}{server.name}: {result.stderr.strip()}")
    return result.stdout


def answers(server: Server) -> bool:
    try:
        run_sql(server, "", "SELECT 1")
    except LabError:
        return False
    return True
