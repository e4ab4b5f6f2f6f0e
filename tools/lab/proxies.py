"""The ShardingSphere-Proxy releases that the user has unpacked."""

import json
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tools.lab.databases import ADMINISTRATOR
from tools.lab.process import LOOPBACK, LabError, Server, Service, accepts_connections, free_port

WHERE_TO_INSTALL = ("No ShardingSphere-Proxy is installed. Unpack a release from Apache under "
                    "~/.cache/countersign/proxy/, or name its folder in COUNTERSIGN_PROXY_HOME.")

# Short-lived servers start sooner without the optimising compiler.
QUICK_START = "-XX:TieredStopAtLevel=1"


@dataclass(frozen=True, order=True)
class Release:
    version: tuple[int, ...]
    home: Path


@dataclass(frozen=True)
class Variant:
    """A release with one front end ("mysql" or "postgresql"), or in Cluster mode ("cluster")."""

    release: Release
    flavour: str

    @property
    def version(self) -> str:
        return ".".join(map(str, self.release.version))

    @property
    def name(self) -> str:
        return f"proxy-{self.version}-{self.flavour}"


def installed_variants() -> list[Variant]:
    """Newest first."""
    named = os.environ.get("COUNTERSIGN_PROXY_HOME")
    homes = [Path(named).resolve()] if named else sorted((Path.home() / ".cache/countersign/proxy").glob("*"))
    by_version = {release.version: release for home in homes if (release := _release_at(home))}
    releases = sorted(by_version.values(), reverse=True)
    return ([Variant(release, flavour) for release in releases for flavour in ("mysql", "postgresql")]
            + [Variant(release, "cluster") for release in releases[:1]])


def _release_at(home: Path) -> Release | None:
    for jar in home.glob("lib/shardingsphere-proxy-bootstrap-*.jar"):
        if version := re.search(r"(\d+)\.(\d+)\.(\d+)", jar.name):
            if not any(home.glob("*lib/mysql-connector*.jar")):
                raise LabError(f"The Proxy in {home} has no MySQL JDBC driver. Put Connector/J in its ext-lib/.")
            return Release(tuple(map(int, version.groups())), home)
    return None


def start_proxies(lab_folder: Path, variants: Sequence[Variant], password: str) -> list[Server]:
    launched = [_launch_proxy(lab_folder, variant, password) for variant in variants]
    for service, server in launched:
        service.wait_until(partial(accepts_connections, server.port))
    return [server for _, server in launched]


def _java(heap: str, class_path: Sequence[str | Path]) -> list[str]:
    options = os.environ.get("COUNTERSIGN_LAB_JAVA_OPTIONS", QUICK_START).split()
    return ["java", f"-Xmx{heap}", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-Duser.timezone=UTC", *options,
            "-cp", ":".join(map(str, class_path))]


def _launch_proxy(lab_folder: Path, variant: Variant, password: str) -> tuple[Service, Server]:
    service = Service(lab_folder, variant.name)
    wire = "postgresql" if variant.flavour == "postgresql" else "mysql"
    server = Server(variant.name, wire, free_port(), ADMINISTRATOR, password, variant.version)
    settings: dict[str, object] = {
        "authority": {"users": [{"user": f"{server.user}@%", "password": password, "admin": True}],
                      "privilege": {"type": "ALL_PERMITTED"}},
        "props": {"proxy-frontend-database-protocol-type": "MySQL" if wire == "mysql" else "PostgreSQL"},
    }
    if variant.flavour == "cluster":
        registry = {"namespace": "lab", "server-lists": f"{LOOPBACK}:{_start_zookeeper(lab_folder)}",
                    "timeToLiveSeconds": 120, "operationTimeoutMilliseconds": 30000}
        settings["mode"] = {"type": "Cluster", "repository": {"type": "ZooKeeper", "props": registry}}
    service.write("global.yaml", json.dumps(settings))
    home = variant.release.home
    # Without the third argument a Proxy listens on every address.
    service.launch([*_java("1500m", [service.folder, home / "lib/*", home / "ext-lib/*"]),
                    "org.apache.shardingsphere.proxy.Bootstrap", str(server.port), service.folder, LOOPBACK])
    return service, server


def _start_zookeeper(lab_folder: Path) -> int:
    service = Service(lab_folder, "zookeeper")
    port = free_port()
    settings = {"dataDir": service.folder / "data", "clientPort": port, "clientPortAddress": LOOPBACK,
                "admin.enableServer": "false", "forceSync": "no", "maxSessionTimeout": 120000}
    file = service.write("zoo.cfg", "".join(f"{name}={value}\n" for name, value in settings.items()))
    service.launch([*_java("256m", ["/usr/share/java/zookeeper.jar"]),
                    "org.apache.zookeeper.server.ZooKeeperServerMain", file])
    service.wait_until(partial(accepts_connections, port))
    return port
