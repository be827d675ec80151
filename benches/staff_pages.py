"""What each staff page costs in a large library, against one a hundredth of its size. Fails above three times.

Both are served at once and asked in turn, so that whatever else the machine does falls on both.
"""

import argparse
import random
import secrets
import sqlite3
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import acquisitions_data
import generate
from harness import Client, Polica, build, heap_mib

STAFF = "/staff/lib/A"
MAX_RATIO = 3
SMALL = 100
# Each of the desk's lists has this many rows besides its share of the copies, so that it fills a page at both sizes.
FULL_PAGE = 200
WORKLISTS = ["pull", "ready", "due", "overdue", "held", "away", "travelling", "uncollected"]
SETTINGS = ["general", "departments", "pq", "periods", "calendar", "categories", "prices", "notices"]
SETTINGS += ["history", "requests"]
PAGES = [
    *["", "?number=000000030", "/today", "/desk", "/desk?member=1", "/slip?member=1", "/notices"],
    *[f"/work/{name}" for name in WORKLISTS],
    *["/members", "/members?find=novak", "/members?find=m7@example.org"],
    *["/members/1", "/members/1/edit", "/members/new", "/groups", "/cash", "/queues/10", "/work/waiting"],
    *[f"/members{page}?group=1.a" for page in ["", "/loans", "/cards", "/bulk"]],
    *["/copies", "/copies?status=lent", "/copies?status=held", "/copies?status=written-off", "/copies?department=02"],
    *[
        "/record/10",
        "/search?q=ID%3D10",
        "/search/advanced",
        "/browse/subjects",
        "/holdings",
        "/holdings?find=000000030",
    ],
    *["/holdings/10", "/holdings/10/new", "/holdings/10/accession", "/holdings/10/summary", "/copies/30"],
    *["/records/new", "/records/10", "/batch", "/copy-labels", "/accession-book", "/counters"],
    *["/serials", "/late-issues", "/claims", "/write-offs", "/labels", "/look", "/users", "/imports", "/audit"],
    "/items?record=10",
    *[f"/settings/{section}" for section in SETTINGS],
    # These count or sum all that a search or a period holds.
    *["/members?find=ana+novak", "/items?find=gozd", "/orders?find=0007", "/invoices?find=0007", "/search?q=in"],
    *["/members?debt=on", "/members?inactive=12", "/members?expiry=valid"],
    "/reports?by=material",
    *[f"/reports?of=accessions&by={grouping}" for grouping in ["fund", "supplier", "department", "material"]],
]


@dataclass
class Size:
    orders: int = 10_000
    lines: int = 100_000
    invoices: int = 10_000
    members: int = 50_000
    copies: int = 500_000

    def divided(self, by: int) -> "Size":
        return Size(*(count // by for count in vars(self).values()))


class DatedCopies(generate.Generator):
    """Its copies were accessioned at an even pace, over this year and the four before it."""

    def __init__(self, records: int) -> None:
        super().__init__()
        self.records = records

    def copies(self, number: int) -> Iterator[tuple[str, str]]:
        first = date(date.today().year - 4, 1, 1)
        day = first + (date.today() - first) * number / self.records
        for tag, content in super().copies(number):
            yield tag, f"{content}\x1fo{day:%Y%m%d}"


def member_rows(count: int) -> Iterator[str]:
    """One in a hundred is a Novak, and one in forty an Ana. The first 500 are in classes of 25."""
    rng = random.Random(1)
    for number in range(count):
        given = "Ana" if number % 40 == 0 else f"Ime{rng.randrange(1500)}"
        surname = "Novak" if number % 100 == 0 else f"Priimek{rng.randrange(count)}"
        group = f"{number // 25}.a" if number < 500 else ""
        yield f"m{number},{given} {surname},m{number}@example.org,{group}\n"


def loan_rows(size: Size) -> Iterator[str]:
    """A tenth of the copies are on loan. The first member has five loans at any size."""
    today, rng = date.today(), random.Random(1)
    few = FULL_PAGE + size.copies // 500
    states = [("C", 14, "")] * (size.copies // 10) + [("C", -10, "")] * (FULL_PAGE + size.copies // 100)
    states += [("C", 0, ""), ("O", 5, ""), ("W", 5, ""), ("B", 5, ""), ("", 0, "11")] * few
    copies = rng.sample(range(100, size.copies), len(states))
    for number, (copy, (status, days, place)) in enumerate(zip(copies, states, strict=True)):
        member = 0 if number < 5 else rng.randrange(1, size.members)
        day = today + timedelta(days) if status else ""
        yield f"{copy:09},{status},{day},{place},m{member}\n"


def stock(polica: Polica, size: Size) -> dict[str, str]:
    """Returns the pages to measure, by name."""
    generator = DatedCopies(size.copies // generate.COPIES_A_RECORD + 1)
    with open(polica.folder / "records.mrc", "wb") as file:
        file.writelines(generator.record(number + 1) for number in range(generator.records))
    polica.load(polica.folder / "records.mrc")
    (polica.folder / "members.csv").write_text("card,name,email,group\n" + "".join(member_rows(size.members)))
    polica.run("patrons", "import", "--library", "A", "members.csv")
    (polica.folder / "loans.csv").write_text("copy,status,date,at,patron\n" + "".join(loan_rows(size)))
    polica.run("loans", "import", "--library", "A", "loans.csv")
    polica.run("user", "add", "desk", "--role", "admin", "--password-stdin", stdin=secrets.token_hex())
    with closing(sqlite3.connect(polica.folder / "data/polica.sqlite")) as db:
        buying = acquisitions_data.fill(db, 1, size.orders, size.lines, size.invoices)
    polica.run("check")
    return {path or "/": path for path in PAGES} | buying


def wait_for_reminders(client: Client) -> None:
    """A server that starts first queues a notice for each loan that is due."""
    shown = ""
    while shown != (shown := client.get(f"{STAFF}/today")):
        time.sleep(3)


def milliseconds(client: Client, path: str) -> float:
    started = time.perf_counter()
    status, _ = client.send(STAFF + path)
    if status >= 400:
        raise SystemExit(f"{path} answered {status}")
    return (time.perf_counter() - started) * 1000


def close_a_year(client: Client, pid: int) -> str:
    """Closes the earliest year, and samples the server's heap meanwhile."""
    form = {"act": "close-year", "closed": str(date.today().year - acquisitions_data.YEARS + 1)}
    before = peak = heap_mib(pid)
    started = time.perf_counter()
    with ThreadPoolExecutor() as pool:
        closed = pool.submit(client.send, f"{STAFF}/funds", form)
        while not closed.done():
            peak = max(peak, heap_mib(pid))
            time.sleep(0.002)
    if closed.result()[0] != 303:
        raise SystemExit("the year was not closed")
    return f"{time.perf_counter() - started:.2f} s and {peak - before:.0f} MiB more heap"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=41, help="for each page at each size")
    arguments, binary = parser.parse_args(), build()
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as servers:
        pages, clients, pids = [], [], []
        for name, size in [("small", Size().divided(SMALL)), ("large", Size())]:
            polica = Polica(binary, Path(scratch, name))
            pages.append(stock(polica, size))
            port, pid = servers.enter_context(polica.serve())
            clients.append(Client(port, polica.run("token", "add", "desk")))
            pids.append(pid)
            wait_for_reminders(clients[-1])

        ratios = {}
        for name in pages[0]:
            times = [
                [milliseconds(client, paths[name]) for client, paths in zip(clients, pages, strict=True)]
                for _ in range(arguments.requests)
            ]
            small, large = (statistics.median(column) for column in zip(*times, strict=True))
            ratios[name] = large / small
            print(f"{name:36} {small:7.2f} ms {large:7.2f} ms {ratios[name]:6.2f}")
        print(f"Closing a year of the large library: {close_a_year(clients[1], pids[1])}")

    above = [name for name, ratio in ratios.items() if ratio > MAX_RATIO]
    print(f"{len(ratios)} pages: median ratio {statistics.median(ratios.values()):.2f}, {len(above)} above {MAX_RATIO}")
    if above:
        raise SystemExit(f"above {MAX_RATIO}: {above}")


if __name__ == "__main__":
    main()
