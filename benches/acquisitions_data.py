"""Fills one library of a SQLite database with five years of acquisitions, which `polica check` finds consistent.

Finished and awaited orders, proposals, invoices and ledger entries grow with the size. What a page lists whole does
not, so that a page shows about as many rows at any size: suppliers, funds, drafts, open invoices, this year's
subscriptions, and the uninvoiced lines of the one supplier whose open invoice is measured.
"""

import sqlite3
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

YEARS = 5
SUPPLIERS = 20
FUNDS = ("Knjige", "Mladina", "Domoznanstvo", "Periodika")
COPIES = 2
DRAFTS = 3
# Before the drafts come so many orders of the last supplier, and before those this year's orders of serials.
ORDERS_TO_INVOICE = 2
SERIAL_ORDERS = 4
PROPOSAL_STATES = ("proposed", "proposed", "approved", "wanted", "rejected")
LINE_STATES = {"draft": "approved", "issued": "ordered", "completed": "received", "cancelled": "cancelled"}
WORDS = ("gozd", "reka", "mesto", "zgodbe", "pesmi", "vrt", "morje", "poti", "zvezde", "kuhinja", "hribi")

TOTALS = """
INSERT INTO fund_balances
SELECT fund_id, sum(allocated), sum(encumbered), sum(expended), count(*),
    count(*) - count(order_line_id) - count(invoice_id)
FROM fund_entries JOIN funds ON funds.id = fund_id WHERE library_id = :library GROUP BY fund_id;
INSERT INTO advance_balances
SELECT supplier_id, sum(amount), count(*)
FROM advances JOIN suppliers ON suppliers.id = supplier_id WHERE library_id = :library GROUP BY supplier_id;
INSERT INTO spending_totals
SELECT library_id, dimension,
    CASE dimension WHEN 'fund' THEN fund_id WHEN 'supplier' THEN supplier_id ELSE department END,
    paid_on, sum(amount), count(*)
FROM invoice_charges JOIN invoices ON invoices.id = invoice_id,
    (SELECT 'fund' AS dimension UNION SELECT 'supplier' UNION SELECT 'department')
WHERE library_id = :library GROUP BY 2, 3, 4;
INSERT INTO material_spending
SELECT library_id, paid_on, 'book', sum(amount), count(*)
FROM invoice_charges JOIN invoices ON invoices.id = invoice_id WHERE library_id = :library GROUP BY paid_on;
INSERT INTO acquisition_counts
SELECT :library, list, state, count(*) FROM (
    SELECT library_id, 'order-lines' AS list, state FROM order_lines
    UNION ALL SELECT library_id, 'proposals', state FROM order_lines WHERE order_id IS NULL
    UNION ALL SELECT library_id, 'orders', state FROM orders
    UNION ALL SELECT library_id, 'invoices', state FROM invoices
) WHERE library_id = :library GROUP BY list, state
"""


@dataclass
class Line:
    id: int
    price: int
    copies: list[int]


@dataclass
class Order:
    id: int
    state: str
    supplier: int
    fund: int
    day: date
    is_serial: bool
    lines: list[Line]


class Purchases:
    def __init__(self, db: sqlite3.Connection, library: int, today: date) -> None:
        self.db = db
        self.library = library
        self.today = today
        self.statements: dict[tuple[str, ...], str] = {}
        self.suppliers = [self.add_supplier(number) for number in range(1, SUPPLIERS + 1)]
        self.funds: dict[int, list[int]] = defaultdict(list)
        for year in range(today.year - YEARS + 1, today.year + 1):
            for name in FUNDS:
                fund = self.add("funds", library_id=library, year=year, name=name, is_for_serials=False)
                self.add("fund_entries", fund_id=fund, made_on=f"{year}-01-01", kind="grant", allocated=10**9)
                self.funds[year].append(fund)

    def add(self, table: str, **row: object) -> int:
        """Inserts a row and returns its id."""
        key = (table, *row)
        if key not in self.statements:
            self.statements[key] = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        return self.db.execute(self.statements[key], tuple(row.values())).lastrowid or 0

    def add_supplier(self, number: int) -> int:
        return self.add(
            "suppliers",
            library_id=self.library,
            name=f"Dobavitelj {number}",
            sells_books=True,
            sells_serials=True,
            search_key=f"dobavitelj {number} ",
        )

    def add_line(self, number: int, state: str, order: Order | None) -> Line:
        words = [WORDS[number % len(WORDS)], f"{number:07}"]
        price = 900 + number % 4000
        line = self.add(
            "order_lines",
            library_id=self.library,
            state=state,
            kind="serial" if order and order.is_serial else "book",
            order_id=order.id if order else None,
            supplier_id=order.supplier if order else None,
            title=" ".join(words).capitalize(),
            method="a",
            unit_price=price,
            quantity=COPIES,
            cost=price * COPIES,
            awaits_invoice=state in ("ordered", "received"),
        )
        for word in words:
            self.add("order_line_words", library_id=self.library, word=word, order_line_id=line)
        copies = [self.add("ordered_copies", order_line_id=line) for _ in range(COPIES)]
        fund = order.fund if order else self.funds[self.today.year][0]
        for copy in copies:
            self.add("fund_shares", fund_id=fund, share=10_000, ordered_copy_id=copy)
        return Line(line, price, copies)

    def add_proposal(self, number: int) -> None:
        line = self.add_line(number, PROPOSAL_STATES[number % len(PROPOSAL_STATES)], None)
        self.add("proposals", library_id=self.library, order_line_id=line.id, name="Bralka", made_on=str(self.today))

    def add_order(self, number: int, count: int, line_numbers: range) -> Order:
        """The oldest of `count` has the number 0."""
        from_end = count - 1 - number
        first_day = date(self.today.year - YEARS + 1, 1, 1)
        day = first_day + timedelta((self.today - first_day).days * number // count)
        supplier = self.suppliers[number % (SUPPLIERS - 1)]
        is_serial = False
        if from_end < DRAFTS + ORDERS_TO_INVOICE + SERIAL_ORDERS:
            day = self.today
            state = "draft" if from_end < DRAFTS else "issued"
            is_serial = from_end >= DRAFTS + ORDERS_TO_INVOICE
            supplier = supplier if is_serial else self.suppliers[-1]
        elif from_end < count * 0.3 and number % 2:
            state = "issued"
        else:
            state = "cancelled" if number % 50 == 0 else "completed"
        order_id = self.add(
            "orders",
            library_id=self.library,
            state=state,
            supplier_id=supplier,
            number=f"B-{number:06}",
            is_serial=is_serial,
            made_on=str(day),
            issued_on=None if state == "draft" else str(day),
            search_key=f"b {number:06} ",
        )
        order = Order(order_id, state, supplier, self.funds[day.year][number % 2], day, is_serial, [])
        order.lines = [self.add_line(line, LINE_STATES[state], order) for line in line_numbers]
        if state != "draft":
            self.issue(order)
        return order

    def issue(self, order: Order) -> None:
        day = str(order.day)
        owner = {"library_id": self.library, "supplier_id": order.supplier}
        document = self.add("documents", **owner, order_id=order.id, heading="Naročilo", made_on=day)
        self.add("document_paragraphs", document_id=document, text="Naročamo:")
        if order.state == "issued":
            self.add("advances", supplier_id=order.supplier, made_on=day, order_id=order.id, number="P", amount=1000)
        for line in order.lines:
            self.encumber(order, line, 1)
            if order.state == "cancelled":
                self.encumber(order, line, -1)
            elif order.state == "completed":
                receipt = self.add("receipts", order_line_id=line.id, received_on=day)
                for copy in line.copies:
                    self.add("receipt_copies", receipt_id=receipt, ordered_copy_id=copy)
            elif order.is_serial:
                year = order.day.year
                period = {"begins_on": f"{year}-01-01", "ends_on": f"{year}-12-31", "runs_until": f"{year}-12-31"}
                self.add(
                    "subscriptions",
                    order_line_id=line.id,
                    library_id=self.library,
                    year=year,
                    has_lapsed=False,
                    **period,
                )

    def encumber(self, order: Order, line: Line, sign: int) -> None:
        self.add(
            "fund_entries",
            fund_id=order.fund,
            made_on=str(order.day),
            kind="encumbrance",
            order_line_id=line.id,
            encumbered=sign * line.price * COPIES,
            note=f"#{line.id}",
        )

    def add_invoice(self, number: int, state: str, order: Order, lines: list[Line]) -> int:
        day = str(order.day)
        total = sum(line.price * COPIES for line in lines)
        invoice = self.add(
            "invoices",
            library_id=self.library,
            state=state,
            supplier_id=order.supplier,
            number=f"R-{number:06}",
            own_number=f"G-{number:06}",
            invoiced_on=day,
            sent_on=None if state == "open" else day,
            paid_on=day if state == "paid" else None,
            year=order.day.year,
            total=total,
            search_key=f"r {number:06} g {number:06} ",
        )
        for line in lines:
            billed = self.add(
                "invoice_lines", invoice_id=invoice, order_line_id=line.id, unit_price=line.price, is_final=True
            )
            self.db.execute("UPDATE order_lines SET awaits_invoice = FALSE WHERE id = ?", (line.id,))
            for copy in line.copies:
                self.add("invoice_line_copies", invoice_line_id=billed, ordered_copy_id=copy)
        if state == "paid" and lines:
            self.pay(invoice, order, lines)
        return invoice

    def pay(self, invoice: int, order: Order, lines: list[Line]) -> None:
        for line in lines:
            self.encumber(order, line, -1)
            for copy in line.copies:
                charge = {"fund_id": order.fund, "ordered_copy_id": copy, "amount": line.price}
                self.add("invoice_charges", invoice_id=invoice, **charge)
        self.add(
            "fund_entries",
            fund_id=order.fund,
            made_on=str(order.day),
            kind="expenditure",
            invoice_id=invoice,
            expended=sum(line.price * COPIES for line in lines),
        )


def fill(
    db: sqlite3.Connection, library_id: int, orders: int, lines: int, invoices: int, today: date | None = None
) -> dict[str, str]:
    """Adds so many of each to a library that has no acquisitions yet, with at least 20 orders, and commits.

    Returns the pages to measure, each under a name that is the same at any size, as a path below the library's staff
    area.
    """
    today = today or date.today()
    purchases = Purchases(db, library_id, today)
    ordered_lines = lines * 9 // 10
    made = []
    for number in range(orders):
        line_numbers = range(ordered_lines * number // orders, ordered_lines * (number + 1) // orders)
        made.append(purchases.add_order(number, orders, line_numbers))
    for number in range(ordered_lines, lines):
        purchases.add_proposal(number)

    # All invoices but the last are spread over the completed orders, and an order's lines over its invoices.
    completed = [order for order in made if order.state == "completed"]
    invoice_ids = []
    for index, order in enumerate(completed):
        numbers = range((invoices - 1) * index // len(completed), (invoices - 1) * (index + 1) // len(completed))
        for part, number in enumerate(numbers):
            state = "sent" if order.day.year == today.year and number % 5 == 0 else "paid"
            invoice_ids.append(purchases.add_invoice(number, state, order, order.lines[part :: len(numbers)]))
    awaited = made[-DRAFTS - 1]
    open_invoice = purchases.add_invoice(invoices, "open", awaited, awaited.lines[:2])
    for statement in TOTALS.split(";"):
        db.execute(statement, {"library": library_id})
    db.commit()

    document = db.execute("SELECT id FROM documents WHERE order_id = ?", (awaited.id,)).fetchone()[0]
    lists = ["proposals", "items", "items?stage=ordered", "items?find=0000042", "items/new", "subscriptions", "orders"]
    lists += ["orders?stage=completed", "invoices", "invoices?stage=paid", "funds", "suppliers", "acquisition-settings"]
    lists += ["reports", "reports?by=supplier", "reports?by=department"]
    return {path: f"/{path}" for path in lists} | {
        "an item": f"/items/{awaited.lines[-1].id}",
        "a received item": f"/items/{completed[0].lines[0].id}",
        "an item's editor": f"/items/{awaited.lines[-1].id}/edit",
        "an order": f"/orders/{awaited.id}",
        "a document": f"/documents/{document}",
        "an open invoice": f"/invoices/{open_invoice}",
        "a paid invoice": f"/invoices/{invoice_ids[0]}",
        "a fund": f"/funds/{purchases.funds[today.year - 2][0]}",
        "a supplier": f"/suppliers/{purchases.suppliers[0]}",
    }
