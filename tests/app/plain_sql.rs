//! The questions that the manual answers in plain SQL get the right answers, on either database.

use crate::support::{Lending, book};

/// The query under this heading of the manual.
fn documented(heading: &str) -> &'static str {
    let section = include_str!("../../docs/architecture.md").split_once(&format!("### {heading}\n")).unwrap().1;
    section.split_once("```sql\n").unwrap().1.split_once(";\n```").unwrap().0
}

#[test]
fn loans_by_department_in_a_year() {
    let library = Lending::buying();
    library.import("A", &[book(7, &["$dlP$f1", "$dlP$f2", "$dlM$f3"])]).succeeds();
    for (day, desk, copy) in [
        ("2025-12-31", "-", "1"),
        ("2026-01-01", "-", "1"),
        ("2026-06-01", "02", "2"),
        ("2026-12-31", "-", "3"),
        ("2027-01-01", "-", "3"),
    ] {
        library.set_clock(day);
        library.scan_at(desk, 1, "home", copy, &[]).said("done", "");
        library.scan(0, "return", copy).said("done", "");
    }
    library.send("/members/1", &[("act", "erase"), ("sure", "on")]);
    assert_eq!(library.rows("SELECT count(*) FROM members", 1), ["2"]);
    assert_eq!(library.rows(documented("Loans by department in a year"), 3), ["A|01|1", "A|02|2"]);
}

#[test]
fn open_orders_by_supplier_and_spending_by_fund() {
    let library = Lending::buying();
    for (supplier, fund, amount) in
        [("1", "1", "10"), ("1", "1", "25,50"), ("2", "2", "7"), ("1", "2", "4"), ("2", "1", "100")]
    {
        library.item(1, &[("supplier", supplier), ("fund-0-0", fund), ("amount", amount), ("vat", "0")]).was_done();
    }
    for line in 1..=4 {
        library.order(&[line]).was_done();
    }
    for (invoice, line) in [(1, 1), (2, 4)] {
        library.fill(&format!("/items/{line}"), "Prejmi označene", &[]).was_done();
        library.invoice(line, &format!("R-{line}"), &[]).was_done();
        library.pay(invoice);
    }
    assert_eq!(library.rows(documented("Open orders by supplier"), 4), ["A|Dve|1|700", "A|Ena|1|2550"]);
    assert_eq!(
        library.rows(documented("Spending by fund"), 6),
        ["A|2026|Dar|100000|700|400", "A|2026|Knjige|100000|2550|1000"]
    );
    assert_eq!(library.fund(1)[..3], [100_000, 2550, 1000]);
}
