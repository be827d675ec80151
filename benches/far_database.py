"""Lending while PostgreSQL is 2 ms away: a loan's round trips, and eight libraries' pace against one's.

Fails unless eight libraries lend five times as fast as one and, with `--earlier`, a loan takes at most half of that
binary's round trips. Run it through `benches/with_postgres.sh`.
"""

import argparse
import json
import secrets
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import generate
from delaying_proxy import Proxy
from harness import LIBRARY, Client, Polica, build

CODES = "ABCDEFGH"
RECORDS = 1500
MEMBERS = 100
MIN_SPEED_UP = 5


@contextmanager
def serving(binary: Path, proxy: Proxy, schema: str, codes: str) -> Iterator[tuple[int, str]]:
    """Libraries that all have the same records. Gives the port and a token."""
    with tempfile.TemporaryDirectory() as scratch:
        polica = Polica(binary, Path(scratch), proxy.direct_url(schema))
        generate.write(RECORDS, polica.folder / "records.mrc")
        (polica.folder / "members.csv").write_text("card,name\n" + "".join(f"m{n},Član {n}\n" for n in range(MEMBERS)))
        for code in codes:
            (polica.folder / "library.toml").write_text(LIBRARY.replace('"A"', f'"{code}"'))
            polica.run("library", "apply", "library.toml")
            polica.run("import", "--library", code, "records.mrc")
            polica.run("patrons", "import", "--library", code, "members.csv")
        polica.run("user", "add", "desk", "--role", "admin", "--password-stdin", stdin=secrets.token_hex())
        token = polica.run("token", "add", "desk")
        polica.env["POLICA_DATABASE_URL"] = proxy.url(schema)
        with polica.serve() as (port, _):
            yield port, token


def lend(desk: Client, code: str, record: int) -> bool:
    loan = {"patron": f"m{record % MEMBERS}", "copy": generate.accession_number(record, 0)}
    status, text = desk.post(f"/api/v1/libraries/{code}/loans", json.dumps(loan))
    if status not in (201, 409):
        raise SystemExit(f"a loan answered {status}: {text}")
    return status == 201


def round_trips(proxy: Proxy, desk: Client) -> float:
    """The median of a loan, once the connections have prepared their statements."""
    counts = []
    for record in range(1, 120):
        before = proxy.round_trips()
        if lend(desk, "A", record):
            # The background workers have other connections, and far fewer trips.
            counts.append(max((proxy.round_trips() - before).values()))
    return statistics.median(counts[len(counts) // 2 :])


def loans_a_second(port: int, token: str, codes: str, records: range) -> float:
    """Each library has one desk, which lends without a pause."""

    def work(code: str) -> int:
        desk = Client(port, token)
        return sum(lend(desk, code, record) for record in records)

    started = time.perf_counter()
    with ThreadPoolExecutor(len(codes)) as pool:
        lent = sum(pool.map(work, codes))
    return lent / (time.perf_counter() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database-url", required=True)
    parser.add_argument("--earlier", type=Path, metavar="BINARY", help="the version to compare round trips with")
    arguments, binary = parser.parse_args(), build()
    with Proxy(arguments.database_url, round_trip_seconds=0.002) as proxy:
        with serving(binary, proxy, "now", CODES) as (port, token):
            trips = round_trips(proxy, Client(port, token))
            loans_a_second(port, token, CODES, range(200, 250))
            # In turns, so that a slow spell of the machine meets both alike.
            rounds = [
                (
                    loans_a_second(port, token, "A", range(first, first + 100)),
                    loans_a_second(port, token, CODES, range(first + 100, first + 200)),
                )
                for first in range(300, 1300, 200)
            ]
            one, eight = (statistics.median(paces) for paces in zip(*rounds, strict=True))
        print(f"A loan takes {trips:.0f} round trips")
        print(f"One library lends {one:.1f} copies a second, and eight {eight:.1f}: {eight / one:.1f} times")
        is_missed = eight / one < MIN_SPEED_UP
        if arguments.earlier:
            with serving(arguments.earlier.resolve(), proxy, "earlier", "A") as (port, token):
                earlier_trips = round_trips(proxy, Client(port, token))
            print(f"The earlier version takes {earlier_trips:.0f}: a ratio of {trips / earlier_trips:.2f}")
            is_missed |= trips * 2 > earlier_trips
    if is_missed:
        raise SystemExit("an aim is missed")


if __name__ == "__main__":
    main()
