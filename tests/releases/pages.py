"""pages.py ADDRESS TOKEN SQLITE_FILE DAY: the demonstration's pages of statuses, accounts and money, as JSON."""

import json
import re
import sqlite3
import sys
import urllib.request

STAFF = "/staff/lib/MKV"
LISTS = ["pull", "travelling", "ready", "uncollected", "due", "overdue", "held", "away"]


def paths(database: sqlite3.Connection) -> list[str]:
    def ids(query: str) -> list[int]:
        return [row[0] for row in database.execute(query)]

    found = [f"{STAFF}/{page}" for page in ["today", "notices", "funds", "orders", "invoices", "items"]]
    found += [f"{STAFF}/work/{name}" for name in LISTS]
    for table in ["members", "funds", "suppliers", "orders", "invoices", "documents"]:
        found += [f"{STAFF}/{table}/{number}" for number in ids(f"SELECT id FROM {table}")]
    for library, code in database.execute("SELECT id, code FROM libraries").fetchall():
        [copies] = ids(f"SELECT count(*) FROM copies WHERE library_id = {library} AND deleted_at IS NULL")
        found += [f"/staff/lib/{code}/copies?page={page + 1}" for page in range((copies + 99) // 100)]
    records = ids("SELECT record_id FROM local_records WHERE library_id = 1 ORDER BY record_id")
    return found + [f"/lib/MKV/record/{record}" for record in records[::4]]


def main(address: str, token: str, database: str, day: str) -> None:
    pages = {}
    for path in paths(sqlite3.connect(database)):
        request = urllib.request.Request(address.rstrip("/") + path, headers={"Authorization": f"Bearer {token}"})
        with urllib.request.urlopen(request) as reply:
            [pages[path]] = re.findall(r"<main.*</main>", reply.read().decode(), re.DOTALL)
    json.dump({"day": day, "pages": pages}, sys.stdout, ensure_ascii=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
