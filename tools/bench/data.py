"""The tables that every server is asked about, and the answers that it must give."""

from collections.abc import Mapping, Sequence

from tools.bench.client import WrongAnswer
from tools.lab.databases import run_sql
from tools.lab.process import Server

DATABASE = "bench"
ORDER_COUNT = 5000
TABLE_COUNT = 2000
ALL_ORDERS = "SELECT * FROM orders ORDER BY id"

Row = Mapping[str, object]


def one_order(number: int) -> str:
    return f"SELECT * FROM orders WHERE id = {number}"


def table_name(number: int) -> str:
    return f"ledger_{number:05}"


def schema_of(server: Server) -> str:
    return DATABASE if server.wire == "mysql" else "public"


def _note(number: int) -> str:
    return f"Leave parcel {number} with the porter"


def fill(server: Server) -> None:
    run_sql(server, "", f"CREATE DATABASE {DATABASE}")
    timestamp = "DATETIME" if server.wire == "mysql" else "TIMESTAMP"
    rows = (f"({n}, {n * 7 % 900}, {n % 9}, {n * 37 % 900}.{n % 100:02}, 'shipped', 'Hangzhou', '{_note(n)}', "
            f"'2025-03-{n % 28 + 1:02} 12:{n % 60:02}:00')" for n in range(1, ORDER_COUNT + 1))
    run_sql(server, DATABASE, f"""
        CREATE TABLE orders (id INT PRIMARY KEY, customer_id INT, quantity INT, total DECIMAL(10, 2),
            status VARCHAR(12), city VARCHAR(40), note VARCHAR(80), placed_at {timestamp});
        INSERT INTO orders VALUES {", ".join(rows)};""")
    add_tables(server, range(TABLE_COUNT))


def add_tables(server: Server, numbers: range) -> None:
    shared = ", ".join(f"amount_{n} DECIMAL(12, 2)" for n in range(8))
    tables = "".join(f"CREATE TABLE {table_name(n)} (id INT PRIMARY KEY, {shared}, only_{n:05} INT);\n"
                     for n in numbers)
    run_sql(server, DATABASE, tables + ("ANALYZE;" if server.wire == "postgresql" else ""))


def check_orders(rows: Sequence[Row], numbers: Sequence[int]) -> None:
    found = [(len(row), int(str(row["id"])), row["note"]) for row in rows]
    if found != [(8, number, _note(number)) for number in numbers]:
        raise WrongAnswer(f"expected {len(numbers)} orders from {numbers[0]}, got {len(found)}: {found[:2]}")


def check_description(description: str, number: int) -> None:
    if f"only_{number:05}" not in description or "amount_7" not in description:
        raise WrongAnswer(f"{table_name(number)} was described as {description[:300]}")
