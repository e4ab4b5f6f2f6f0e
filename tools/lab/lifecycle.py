"""A lab is one temporary folder, and the servers that run in it."""

import json
import secrets
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from tools.lab.databases import make_certificates, start_mariadb, start_mysql, start_postgresql
from tools.lab.process import Server, stop_services
from tools.lab.proxies import Variant, start_proxies


def start_lab(variants: Sequence[Variant], mysqld: str = "") -> tuple[Path, list[Server]]:
    folder = Path(tempfile.mkdtemp(prefix="countersign-lab-"))
    # Under root the databases run as their own accounts, which must reach their folders.
    folder.chmod(0o711)
    password = secrets.token_hex(12)
    try:
        make_certificates(folder)
        return folder, [start_mariadb(folder, password), start_postgresql(folder, password),
                        *([start_mysql(folder, password, mysqld)] if mysqld else []),
                        *start_proxies(folder, variants, password)]
    except BaseException:
        remove_lab(folder)
        raise


def describe_lab(file: Path, folder: Path, servers: Sequence[Server]) -> None:
    """Writes the file from which the tests learn of the servers."""
    file.touch(mode=0o600)
    file.write_text(json.dumps({"folder": str(folder), "servers": [asdict(server) for server in servers]}, indent=2))


def remove_lab(folder: Path) -> None:
    stop_services(folder)
    shutil.rmtree(folder, ignore_errors=True)
