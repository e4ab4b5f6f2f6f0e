"""A small shop behind a Proxy, and a configuration file that reaches it."""

import json
import secrets
from pathlib import Path

from tools.lab.databases import run_sql
from tools.lab.process import LOOPBACK, Server

TABLES = """
CREATE TABLE customers (id INT PRIMARY KEY, email VARCHAR(80) NOT NULL, phone VARCHAR(20), card VARCHAR(19));
CREATE TABLE countries (code CHAR(2) PRIMARY KEY, title VARCHAR(40) NOT NULL);
CREATE TABLE orders (id INT PRIMARY KEY, customer_id INT NOT NULL, total DECIMAL(10, 2), status VARCHAR(12));
INSERT INTO countries (code, title) VALUES ('CN', 'China'), ('DE', 'Germany'), ('BR', 'Brazil');
"""

RULES = """
CREATE BROADCAST TABLE RULE countries;
CREATE SHARDING TABLE RULE orders (STORAGE_UNITS(ds0, ds1), SHARDING_COLUMN=customer_id,
    TYPE(NAME='mod', PROPERTIES('sharding-count'='4')));
"""


def _rows() -> str:
    statuses = ("placed", "paid", "shipped", "returned")
    customers = (f"({n}, 'customer{n}@example.com', '1380000{n:04}', '4000-0000-0000-{n:04}')" for n in range(1, 501))
    orders = (f"({n}, {n * 7 % 500 + 1}, {n * 37 % 900}.{n % 100:02}, '{statuses[n % 7 % 4]}')" for n in range(1, 2001))
    return (f"INSERT INTO customers (id, email, phone, card) VALUES {', '.join(customers)};\n"
            f"INSERT INTO orders (id, customer_id, total, status) VALUES {', '.join(orders)};\n")


def _url(server: Server, database: str) -> str:
    return f"jdbc:{server.wire}://{LOOPBACK}:{server.port}/{database}"


def attach_storage(proxy: Server, storage: Server, database: str) -> None:
    """Creates a logical database over two new storage units."""
    run_sql(proxy, "", f"CREATE DATABASE {database}")
    run_sql(storage, "", f"CREATE DATABASE {database}_ds0; CREATE DATABASE {database}_ds1;")
    units = (f"ds{n} (URL='{_url(storage, f'{database}_ds{n}')}?useSSL=false', USER='{storage.user}', "
             f"PASSWORD='{storage.password}')" for n in (0, 1))
    run_sql(proxy, database, f"REGISTER STORAGE UNIT {', '.join(units)}; SET DEFAULT SINGLE TABLE STORAGE UNIT = ds0;")


def install_sample(folder: Path, servers: list[Server]) -> Path:
    """Fills every server, and returns the configuration file."""
    databases = {}
    for server in servers:
        if server.proxy_version:
            attach_storage(server, next(each for each in servers if each.wire == server.wire), "shop")
            run_sql(server, "shop", RULES)
        else:
            run_sql(server, "", "CREATE DATABASE shop")
        run_sql(server, "shop", TABLES + _rows())
        databases["shop" if server.proxy_version else server.name] = {
            "jdbcUrl": _url(server, "shop"), "username": server.user, "password": server.password,
            "environment": "production" if server.proxy_version else "development"}
    file = folder / "countersign.yaml"
    file.touch(mode=0o600)
    configuration = {"runtimeDatabases": databases, "secrets": {"AES_KEY_VALUE": secrets.token_hex(16)}}
    file.write_text(_as_yaml(configuration))
    return file


def _as_yaml(value: object, indent: str = "") -> str:
    if not isinstance(value, dict):
        return f" {json.dumps(value)}\n"
    entries = "".join(f"{indent}{key}:{_as_yaml(item, indent + '  ')}" for key, item in value.items())
    return f"\n{entries}" if indent else entries
