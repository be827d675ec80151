//! Invoices, funds and reports.

use crate::support::Lending;

fn ordered(fields: &[(&str, &str)]) -> Lending {
    let library = Lending::buying();
    library.item(1, fields).was_done();
    library.order(&[1]).was_done();
    library
}

#[test]
fn each_step_of_an_invoice_is_taken_in_order_and_can_be_undone() {
    let library = ordered(&[("amount", "16,99"), ("discount", "42"), ("count-0", "8")]);
    assert_eq!(library.invoice(1, "R1", &[]).cents("[data-fact=total]"), [7880]);
    library.fill("/invoices", "Nov račun", &[("supplier", "1"), ("number", "R1")]).was_refused("že vpisana");
    let step = |act| library.send("/invoices/1", &[("act", act), ("paid_on", "2026-04-11"), ("sent_on", "2026-04-11")]);
    step("pay").was_refused("najprej zaključiti");
    assert!(
        library
            .fill("/invoices/1", "Reklamiraj račun", &[("complaint", "Popust")])
            .text("h1")
            .starts_with("Reklamacija računa")
    );
    let steps = [
        ("close-invoice", "checked", 0),
        ("send", "sent", 0),
        ("pay", "paid", 7880),
        ("unpay", "sent", 0),
        ("unsend", "checked", 0),
        ("reopen-invoice", "open", 0),
    ];
    for (act, stage, spent) in steps {
        assert_eq!([step(act).status, step(act).status], [303, 422], "{act}");
        assert_eq!(
            (library.staff_page("/invoices/1").stage(), library.fund(1)),
            (stage.into(), vec![100_000, 7880 - spent, spent, 92_120])
        );
    }
    library.assert_consistent();
    library.sql("INSERT INTO fund_entries (fund_id, made_on, kind, invoice_id, expended) VALUES (1, '2026-04-10', 'expenditure', 1, 1)");
    library.run("check").exits(1).says("fund Knjige 2026: the ledger is off by 0.01 for invoice 1");
}

#[test]
fn several_invoices_in_any_currency_settle_an_item_once() {
    let library = ordered(&[("amount", "10"), ("vat", "5"), ("currency", "usd"), ("rate", "0,9"), ("count-0", "3")]);
    assert_eq!(library.fund(1)[1], 2835);
    library.invoice(1, "R1", &[("count-1", "2")]).was_done();
    library.fill("/invoices/1", "Shrani", &[("rate", "0.8"), ("deductible", "50")]).was_done();
    library
        .fill("/invoices/1", "Dodaj posredni strošek", &[("text", "Poštnina"), ("amount", "5"), ("fund-0-0", "2")])
        .was_done();
    library.pay(1);
    assert_eq!(library.staff_page("/invoices/1").cents("[data-table=split] td"), [1640, 400]);
    assert_eq!(library.fund(1)[1..3], [945, 1640]);
    let refused = library.invoice(1, "R2", &[("count-1", "2"), ("amount-1", "11")]).was_refused("nezaračunanih: 1");
    assert_eq!(refused.value("amount-1"), "11");
    library.librarian().press(&refused, "Dodaj označene na račun", &[("count-1", "1")]).was_done();
    library.pay(2);
    assert_eq!(library.fund(1)[1..3], [0, 2680]);
    let costs = library
        .fill("/invoices/2", "Dodaj račun za posredne stroške", &[("supplier", "2"), ("number", "B1")])
        .was_done();
    assert_eq!(costs.text("[data-fact=invoice-main]"), "R2");
    library.assert_consistent();
}

#[test]
fn an_advance_of_one_euro_leaves_nothing_over_after_ninety_and_ten_cents() {
    let library = ordered(&[("amount", "0,50"), ("count-0", "2")]);
    library.fill("/orders/1", "Vpiši plačilo predračuna", &[("advance_number", "P1"), ("advance", "1")]).was_done();
    for (id, amount) in [(1, "0,90"), (2, "0.10")] {
        library.invoice(1, amount, &[("count-1", "1"), ("amount-1", amount)]).was_done();
        library.pay(id);
    }
    assert_eq!(library.staff_page("/suppliers/1").cents("[data-figure], [data-field=amount]"), [0, -10, -90, 100]);
    library.fill("/orders/1", "Prekliči plačilo", &[("tick-0", "P1")]).was_refused("le 0,00");
    assert_eq!(library.fund(1)[1..3], [0, 100]);
}

#[test]
fn a_fund_only_gains_entries_and_a_closed_year_none() {
    let library = ordered(&[("amount", "100")]);
    let page = library.staff_page("/funds/2");
    library.librarian().press(&page, "Prenesi iz drugega sklada", &[("moved", "901")]).was_refused("le 900,00");
    library.librarian().press(&page, "Prenesi iz drugega sklada", &[("moved", "400")]).was_done();
    let again = library.librarian().press(&page, "Prenesi iz drugega sklada", &[("moved", "400")]);
    assert!(again.text(".note.done").contains("že opravljeno"));
    library
        .librarian()
        .press(&page, "Prenesi iz drugega sklada", &[("moved", "400"), ("once", "")])
        .was_refused("medtem");
    library.fill("/funds/2", "Uskladi zneske", &[("granted", "-50"), ("spent", "7")]).was_refused("razlog");
    library.fill("/funds/2", "Uskladi zneske", &[("granted", "-50"), ("spent", "7"), ("reason", "x")]).was_done();
    assert_eq!(library.fund(2), [135_000, 0, 700, 134_300]);
    library.send("/funds/2", &[("act", "delete-fund")]).was_refused("vknjižbe");
    library.fill("/funds", "Dodaj sklad", &[("name", "Prazen")]).was_done();
    library.fill("/funds/3", "Zbriši sklad", &[]).was_done();

    library.send("/funds", &[("act", "close-year"), ("closed", "2026")]).was_refused("izteklo");
    library.invoice(1, "R1", &[]).was_done();
    library.set_clock("2027-01-10");
    library.fill("/funds", "Zaključi leto", &[]).was_refused("R1");
    library.fill("/invoices/1", "Shrani", &[("dated", "2027-01-05")]).was_done();
    library.fill("/funds", "Zaključi leto", &[]).was_done();
    library.send("/funds/1", &[("act", "grant"), ("amount", "1"), ("seen", "3")]).was_refused("le brati");
    library.pay(1);
    assert_eq!([library.fund(1), library.fund(4)], [[50_000, 0, 0, 50_000], [10_000, 0, 10_000, 0]]);
    library.assert_consistent();
}

#[test]
fn copies_without_an_order_count_as_accessions_and_not_as_spending() {
    let library = ordered(&[("amount", "10"), ("count-1", "2"), ("department-1", "02"), ("fund-1-0", "2")]);
    library.fill("/funds/2", "Shrani", &[("name", "=Dar")]).was_done();
    library.fill("/items/1", "Prejmi označene", &[]).was_done();
    library.invoice(1, "R1", &[]).was_done();
    library.pay(1);
    for record in [1, 2] {
        library.fill(&format!("/holdings/{record}/accession"), "Inventariziraj", &[]).was_done();
    }
    library.fill("/copies/4", "Shrani", &[("3", "EUR 99")]).was_done();
    let rows = |query: &str| {
        library.staff_page(&format!("/reports.csv?{query}")).body.lines().skip(1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(rows("by=fund"), r#"'=Dar 2026,"20,00" Knjige 2026,"10,00""#);
    assert_eq!(rows("by=department&lang=en"), "Mladina,20.00 Odrasli,10.00");
    assert_eq!(rows("by=supplier&lang=en"), "Ena,30.00");
    assert_eq!(rows("of=accessions"), "'=Dar 2026,2 Brez naročila,1 Knjige 2026,1");
    assert_eq!(rows("first=2026-04-11"), "");
    let chart = library.staff_page("/reports?of=accessions&by=material");
    assert_eq!((chart.cents("[data-figure]"), chart.attributes("rect", "width")), (vec![4], vec!["100%".into()]));
    assert_eq!(rows("of=accessions&by=department&lang=en"), "Mladina,2 Odrasli,2");
    assert_eq!(rows("of=accessions&by=supplier&lang=en"), "Ena,3 Not stated,1");
    library.assert_consistent();
}

#[test]
fn reports_follow_a_material_that_is_corrected_after_payment() {
    let library = ordered(&[("amount", "10"), ("count-0", "2")]);
    library.fill("/items/1", "Prejmi označene", &[]).was_done();
    library.invoice(1, "R1", &[]).was_done();
    library.pay(1);
    library.fill("/holdings/1/accession", "Inventariziraj", &[]).was_done();
    let rows = |of: &str| {
        let report = library.staff_page(&format!("/reports.csv?of={of}&by=material&lang=en"));
        report.body.lines().skip(1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!([rows("spending"), rows("accessions")], ["book,20.00", "book,2"]);
    library.fill("/records/1", "Shrani", &[("medium", "g")]).was_done();
    assert_eq!([rows("spending"), rows("accessions")], ["video,20.00", "video,2"]);
    library.assert_consistent();
    assert_eq!(library.send("/invoices/1", &[("act", "unpay")]).status, 303);
    assert_eq!(rows("spending"), "");
    library.assert_consistent();
}

#[test]
fn a_copy_that_is_paid_before_it_comes_is_counted_once() {
    let library = ordered(&[("amount", "100"), ("count-0", "2")]);
    library.invoice(1, "R1", &[("count-1", "1")]).was_done();
    library.pay(1);
    library.fill("/items/1", "Dodaj na naročilo", &[("target", "supplier-2")]).was_refused("na računu R1");
    library.send("/holdings/1/move?copy=1", &[("to", "2")]).was_refused("odprtemu naročilu");
    library.fill("/items/1", "Prejmi označene", &[("tick-0", "")]).was_done();
    library.fill("/items/1", "Zaključi postavko", &[]).was_done();
    assert_eq!(library.fund(1)[1..3], [0, 10_000]);
    library.assert_consistent();
}

#[test]
fn what_is_owed_or_still_to_come_goes_on_after_its_year_is_closed() {
    let library = ordered(&[("kind", "multi-part"), ("amount", "100")]);
    library.item(2, &[("amount", "10")]).was_done();
    library.order(&[2]).was_done();
    library.set_clock("2027-01-10");
    library.invoice(1, "R1", &[]).was_done();
    library.fill("/invoices/1", "Zaključi račun", &[]).was_done();
    library.fill("/items/1", "Zaključi postavko", &[]).was_done();
    assert_eq!(library.fund(1)[1], 11_000);
    library.fill("/funds", "Zaključi leto", &[]).was_done();
    library.fill("/invoices/1", "Vpiši plačilo", &[]).was_done();
    library.fill("/items/2/edit", "Shrani", &[("department-0", "02")]).was_done();
    for button in ["Prejmi označene", "Prekliči zadnji prejem"] {
        library.fill("/items/2", button, &[]).was_done();
    }
    assert!(library.fund(3) == [11_000, 1000, 10_000, 0] && library.fields("996")[0].contains("$dlM"));
    library.assert_consistent();
}
