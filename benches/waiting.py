"""The longest wait at one library's desk while another library does long work.

Fails unless that wait is under a tenth of each piece of work. It runs on SQLite, or through `benches/with_postgres.sh`.
"""

import argparse
import json
import secrets
import sqlite3
import statistics
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date
from pathlib import Path

import acquisitions_data
import generate
from harness import LIBRARY, Client, Polica, build

SHARED_RECORDS = 1000
MAX_SHARE = 0.1
PAUSE_BETWEEN_SCANS = 0.005


def stocked(binary: Path, scratch: Path, database_url: str, order_lines: int) -> Polica:
    """A has five years of acquisitions. B has a desk, and records that A's file has too."""
    polica = Polica(binary, scratch / "sqlite")
    (polica.folder / "B.toml").write_text(LIBRARY.replace('"A"', '"B"'))
    polica.run("library", "apply", "B.toml")
    generate.write(SHARED_RECORDS, polica.folder / "shared.mrc")
    polica.run("import", "--library", "B", "shared.mrc")
    (polica.folder / "members.csv").write_text("card,name\nana,Ana\n")
    polica.run("patrons", "import", "--library", "B", "members.csv")
    polica.run("user", "add", "desk", "--role", "admin", "--password-stdin", stdin=secrets.token_hex())
    with closing(sqlite3.connect(polica.folder / "data/polica.sqlite")) as db:
        acquisitions_data.fill(db, 1, order_lines // 10, order_lines, order_lines // 10)
    if not database_url:
        return polica
    polica.run("backup", str(scratch / "backup"))
    on_postgres = Polica(binary, scratch / "postgres", database_url)
    on_postgres.run("restore", "--overwrite", str(scratch / "backup"))
    return on_postgres


def scan(desk: Client, route: str, copy: str) -> int:
    request = {"copy": copy} | ({"patron": "ana"} if route == "loans" else {})
    return desk.post(f"/api/v1/libraries/B/{route}", json.dumps(request))[0]


def lendable_copy(desk: Client) -> str:
    copies = (generate.accession_number(record, 0) for record in range(1, SHARED_RECORDS))
    copy = next(copy for copy in copies if scan(desk, "loans", copy) == 201)
    scan(desk, "returns", copy)
    return copy


def waits_during(work: Callable[[], object], desk: Client, copy: str) -> tuple[float, list[float]]:
    """Lends and returns until the work has ended. Gives its seconds, and those of each scan."""

    def timed() -> float:
        started = time.perf_counter()
        work()
        return time.perf_counter() - started

    waits = []
    with ThreadPoolExecutor(1) as pool:
        seconds = pool.submit(timed)
        while not seconds.done():
            for route in ["loans", "returns"]:
                started = time.perf_counter()
                if (status := scan(desk, route, copy)) >= 300:
                    raise SystemExit(f"the desk answered {status}")
                waits.append(time.perf_counter() - started)
                time.sleep(PAUSE_BETWEEN_SCANS)
    return seconds.result(), waits


def close_a_year(client: Client) -> None:
    form = {"act": "close-year", "closed": str(date.today().year - acquisitions_data.YEARS + 1)}
    if client.send("/staff/lib/A/funds", form)[0] != 303:
        raise SystemExit("the year was not closed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database-url", default="")
    parser.add_argument("--records", type=int, default=50_000, help="in the file, with a loan for each")
    parser.add_argument("--order-lines", type=int, default=100_000)
    arguments, binary = parser.parse_args(), build()
    missed = []
    with tempfile.TemporaryDirectory() as scratch:
        polica = stocked(binary, Path(scratch), arguments.database_url, arguments.order_lines)
        generate.write(arguments.records, polica.folder / "records.mrc")
        rows = (f"{generate.accession_number(record + 1, 0)},C,2031-03-02\n" for record in range(arguments.records))
        (polica.folder / "loans.csv").write_text("copy,status,date\n" + "".join(rows))
        token = polica.run("token", "add", "desk")
        with polica.serve() as (port, _):
            desk = Client(port, token)
            copy = lendable_copy(desk)
            works: dict[str, Callable[[], object]] = {
                "closing a year": lambda: close_a_year(Client(port, token)),
                "dry run": lambda: polica.run("import", "--library", "A", "--dry-run", "records.mrc"),
                "import": lambda: polica.run("import", "--library", "A", "records.mrc"),
                "loans file": lambda: polica.run("loans", "import", "--library", "A", "loans.csv"),
            }
            for name, work in works.items():
                seconds, waits = waits_during(work, desk, copy)
                share = max(waits) / seconds
                scans = f"median {statistics.median(waits) * 1000:5.1f} ms, longest {max(waits) * 1000:6.1f} ms"
                print(f"{name:15} {seconds:6.2f} s; {len(waits):5} scans, {scans}: {share:.3f}", flush=True)
                if share >= MAX_SHARE:
                    missed.append(name)
    if missed:
        raise SystemExit(f"a desk waited a tenth or more of: {missed}")


if __name__ == "__main__":
    main()
