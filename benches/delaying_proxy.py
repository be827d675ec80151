"""A proxy on loopback that puts a local PostgreSQL at a distance, and counts each connection's round trips."""

import contextlib
import socket
import subprocess
import threading
import time
import urllib.parse
from collections import Counter
from typing import Self

PORT = 5432


def with_schema(url: str, schema: str) -> str:
    """Creates the schema, and returns an address that works in it."""
    subprocess.run(["psql", "--quiet", url, "-c", f"CREATE SCHEMA IF NOT EXISTS {schema}"], check=True)
    return f"{url}&options=-csearch_path%3D{schema}"


class Proxy:
    """`url` names PostgreSQL's socket folder as `host`, as `.ci/postgres.sh` prints it."""

    def __init__(self, url: str, round_trip_seconds: float) -> None:
        self.original_url = url
        self.folder = urllib.parse.parse_qs(urllib.parse.urlsplit(url).query)["host"][0]
        self.delay = round_trip_seconds
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.trips: Counter[int] = Counter()

    def __enter__(self) -> Self:
        threading.Thread(target=self.accept, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.listener.close()

    def direct_url(self, schema: str) -> str:
        return with_schema(self.original_url, schema)

    def url(self, schema: str) -> str:
        here = f"host=127.0.0.1&port={self.listener.getsockname()[1]}"
        return self.direct_url(schema).replace(f"host={self.folder}", here)

    def round_trips(self) -> Counter[int]:
        """So far, by connection."""
        return Counter(dict(self.trips))

    def accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                client, (_, port) = self.listener.accept()
                client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                server = socket.socket(socket.AF_UNIX)
                server.connect(f"{self.folder}/.s.PGSQL.{PORT}")
                threading.Thread(target=self.relay, args=(client, server, port), daemon=True).start()
                threading.Thread(target=self.relay, args=(server, client, None), daemon=True).start()

    def relay(self, source: socket.socket, target: socket.socket, client_port: int | None) -> None:
        """Each way takes half of the delay. What a client sends at once counts as one trip."""
        with contextlib.suppress(OSError), source:
            while data := source.recv(1 << 20):
                if client_port:
                    self.trips[client_port] += 1
                time.sleep(self.delay / 2)
                target.sendall(data)
            target.shutdown(socket.SHUT_RDWR)
