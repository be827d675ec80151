//! Proposals, orders and receipts, and what readers see of them.

use crate::support::{Installation, Lending};

#[test]
fn a_members_proposal_becomes_a_copy_on_the_shelf_with_no_double_entry() {
    let library = Lending::buying();
    let ana = library.reader(1);
    let bor = library.reader(2);
    for reader in [&ana, &bor] {
        reader.press(&reader.get("/my/proposals?record=1"), "Pošlji predlog", &[("reason", "za šolo")]).was_done();
    }
    ana.press(&ana.get("/my/proposals?record=1"), "Pošlji predlog", &[]).was_refused("že predlagala");
    ana.press(&ana.get("/my/proposals"), "Pošlji predlog", &[("author", "Brez naslova")]).was_refused("naslov");
    assert_eq!(library.staff_page("/proposals").fields("proposers"), ["Ana Ćosić, Bor Zupan za šolo"]);

    library.fill("/proposals", "Označi kot deziderat", &[("tick-0", "1")]).was_done();
    assert_eq!(library.statuses(1), ["deziderat"]);
    let price = [
        ("amount", "18,90"),
        ("discount", "5"),
        ("count-0", "2"),
        ("fund-0-0", "1"),
        ("fund-0-1", "2"),
        ("share-0-1", "33,33"),
    ];
    library.fill("/items/1/edit", "Shrani", &price).was_done();
    library.fill("/proposals", "Dodaj na naročilo", &[("tick-0", "1")]).was_refused("nima dobavitelja");
    library.fill("/proposals", "Dodaj na naročilo", &[("tick-0", "1"), ("target", "supplier-1")]).was_done();
    let document = library.fill("/orders/1", "Izstavi naročilo", &[]).was_done().text("[data-document]");
    assert!(
        document.starts_with("Naročilo N-0001")
            && document.contains("Izvodi: 2 Cena izvoda: 18,90 EUR Popust: 5 % Skupaj: 35,92 EUR"),
        "{document}"
    );
    assert_eq!(library.statuses(1), ["naročeno", "naročeno"]);
    assert_eq!([library.fund(1)[1], library.fund(2)[1]], [2394, 1198]);
    assert_eq!(ana.get("/my/proposals").fields("news"), ["Gradivo je naročeno."]);
    library.send("/holdings/1/delete?copy=2", &[]).was_refused("pripada naročilu");

    library.fill("/items/1", "Prejmi označene", &[("tick-1", ""), ("delivery_note", "D1")]).was_done();
    assert_eq!(library.statuses(1).iter().filter(|status| status.starts_with("v pripravi")).count(), 1);
    assert_eq!(library.fill("/orders/1", "Prejmi označene", &[("tick-0", "1")]).stage(), "completed");
    library.invoice(1, "R1", &[]).was_done();
    library.pay(1);
    library.fill("/holdings/1/accession", "Inventariziraj", &[("q", "")]).was_done();
    assert!(library.statuses(1).iter().all(|status| status.starts_with("prosto")));
    assert_eq!(library.fund(1), [100_000, 0, 2394, 97_606]);
    let copy = &library.fields("996")[0];
    let written =
        ["$xN-0001 (10.04.2026)", "$yD1 (10.04.2026)", "$1R1 (10.04.2026)", "$2Ena", "$3EUR 17,96", "$4Dar (33.33%)"];
    assert!(written.iter().all(|part| copy.contains(part)), "{copy}");
    library.fill("/items/1", "Prekliči zadnji prejem", &[]).was_refused("inventariziran");
    assert!(library.staff_page("/proposals/1").text("[data-document]").contains("prispelo"));
    assert!(ana.get("/my/data.json").body.contains("za šolo"));
    library.assert_consistent();
}

#[test]
fn amounts_are_read_in_both_styles_and_a_refused_form_keeps_its_input() {
    let library = Lending::buying();
    let refused = library.item(1, &[("amount", "1.234"), ("note", "nujno")]).was_refused("dva načina");
    assert_eq!([refused.value("amount"), refused.value("note")], ["1.234", "nujno"]);
    for amount in ["1.234,50", "1234.50"] {
        assert_eq!(library.item(1, &[("amount", amount)]).cents("[data-fact=total]"), [123_450]);
    }
    library.item(1, &[("count-0", "501")]).was_refused("od 1 do 500");
    library.item(1, &[("fund-0-1", "2"), ("share-0-1", "100")]).was_refused("prvemu skladu");
    library
        .send("/items/1", &[("act", "receive"), ("received_on", "2026-04-10"), ("tick-0", "0")])
        .was_refused("še ni naročena");
    library.order(&[1]).was_refused("prostih le 1.000,00");
    let refused = library.fill("/orders/1", "Izstavi naročilo", &[("note", "Do petka")]).was_refused("prostih le");
    assert_eq!((refused.text("textarea"), library.statuses(1).len()), ("Do petka".into(), 0));
    library.librarian().press(&refused, "Izstavi naročilo", &[("may_overdraw", "on")]).was_done();
    assert_eq!(library.fund(1)[3], -23_450);
    library.send("/orders/1", &[("act", "issue")]).was_refused("že izstavljeno");
    library.fill("/orders/1", "Prekliči izstavitev", &[]).was_done();
    assert_eq!((library.fund(1)[3], library.statuses(1).len()), (100_000, 0));
}

#[test]
fn copies_wait_for_a_record_and_may_be_switched_off_split_or_priced_together() {
    let library = Lending::buying();
    library.fill("/items/new", "Shrani", &[("title", "Čudežna"), ("supplier", "1"), ("amount", "30")]).was_done();
    library.item(2, &[("priced_with", "1"), ("amount", "1")]).was_refused("nič");
    library.item(2, &[("priced_with", "#1"), ("is_unlisted", "on")]).was_done();
    library.item(2, &[("makes_no_copies", "on"), ("vendor_code", "E-7")]).was_done();
    assert_eq!(library.order(&[1, 2, 3]).text("[data-document]").matches("Knjiga 2").count(), 1);
    assert_eq!(library.fields("996").len(), 1);
    assert_eq!(library.staff_page("/items?find=cudez").fields("record-title"), ["Čudežna"]);
    library.fill("/items/1/edit?record=1", "Shrani", &[]).was_done();
    library.fill("/items/1", "Podvoji polje 996/997", &[]).was_done();
    let fields = library.fields("996");
    let prices: Vec<&str> =
        fields.iter().map(|field| field.split("$3").nth(1).unwrap().split('$').next().unwrap()).collect();
    assert_eq!(prices, ["EUR 30,00", "→ ID 1", "→ ID 1"]);
    library.fill("/items/1/edit", "Shrani", &[("count-0", "2")]).was_refused("števila izvodov");
    library.assert_consistent();
}

#[test]
fn parts_and_books_of_a_series_come_one_by_one_until_the_item_is_closed() {
    let library = Lending::buying();
    library.item(1, &[("kind", "multi-part"), ("amount", "100")]).was_done();
    library.item(3, &[("kind", "series"), ("amount", "50")]).was_done();
    library.order(&[1, 2]).was_done();
    library.fill("/items/1", "Prejmi označene", &[]).was_refused("kateri del");
    for part in ["A-K", "L-Ž"] {
        library.fill("/items/1", "Prejmi označene", &[("part", part)]).was_done();
    }
    library.fill("/items/1", "Prejmi označene", &[("part", "A-K")]).was_refused("že prejet");
    library.invoice(1, "R1", &[("amount-1", "40")]).was_done();
    library.pay(1);
    assert_eq!((library.statuses(1).len(), &library.fund(1)[1..3]), (3, &[11_000, 4000][..]));
    library.fill("/items/1", "Zaključi postavko", &[]).was_done();
    assert_eq!((library.statuses(1).len(), library.fund(1)[1]), (2, 5000));
    library.fill("/items/2", "Prejmi označene", &[("book", "2")]).was_done();
    assert!(library.statuses(2)[0].starts_with("v pripravi") && library.fields("997").len() == 1);
    library.item(2, &[("kind", "in-series"), ("parent", "1")]).was_refused("zbirke");
    library.item(2, &[("kind", "in-series"), ("parent", "2")]).was_done();
    library.assert_consistent();
}

#[test]
fn what_has_not_come_is_claimed_moved_or_cancelled() {
    let library = Lending::buying();
    let rows =
        [("amount", "10"), ("count-1", "2"), ("department-1", "02"), ("fund-1-0", "2"), ("template_name", "Trije")];
    library.item(1, &rows).was_done();
    let form = library.fill("/items/new?record=2", "Uporabi predlogo", &[]);
    assert_eq!(["count-1", "department-1", "fund-1-0"].map(|name| form.value(name)), ["2", "02", "2"]);
    library.order(&[1]).was_done();
    library.fill("/items/1", "Prejmi označene", &[("tick-1", ""), ("tick-2", "")]).was_done();
    library.invoice(1, "R1", &[]).was_done();
    library.fill("/items/1", "Reklamiraj", &[]).was_done();
    let claim = library.fill("/items/1", "Reklamiraj", &[]).text("[data-document]");
    assert!(claim.contains("Izvodi: 2 Račun: R1, 10.04.2026 Cena: 10,00 EUR Prejšnje reklamacije: R-0001"), "{claim}");

    let order = library.fill("/items/1", "Dodaj na naročilo", &[("target", "supplier-2")]).was_done();
    assert_eq!((order.fields("item-count"), library.statuses(1).len(), library.fund(2)[1]), (vec!["2".into()], 1, 0));
    library.fill("/orders/2", "Izstavi naročilo", &[]).was_done();
    assert_eq!((library.statuses(1).len(), library.fund(2)[1]), (3, 2000));
    assert!(library.fill("/orders/2", "Odpovej naročilo", &[]).text("[data-document]").starts_with("Odpoved O-0002"));
    assert_eq!((library.statuses(1).len(), library.fund(1)[1], library.fund(2)[1]), (1, 1000, 0));
    library.assert_consistent();
}

#[test]
fn another_librarys_acquisitions_are_out_of_reach() {
    let library = Lending::buying();
    library.item(1, &[("amount", "10")]).was_done();
    library.order(&[1]).was_done();
    library.invoice(1, "R1", &[]).was_done();
    library.library("B", "").succeeds();
    library.user("other", "library-admin --library B");
    let other = library.with_token("other");
    let before = library.audit();
    for (list, act) in [
        ("items", "close-item"),
        ("orders", "cancel-order"),
        ("invoices", "delete-invoice"),
        ("funds", "save"),
        ("suppliers", "save"),
        ("documents", "mail"),
    ] {
        let path = format!("/staff/lib/B/{list}/1");
        let fields = [("act".into(), act.into()), ("name".into(), "x".into())];
        assert_eq!([other.request(&path).status, other.post(&path, &fields).status], [404; 2], "{path}");
    }
    let fields = [("title", "x"), ("count-0", "1"), ("fund-0-0", "1")].map(|(name, value)| (name.into(), value.into()));
    other.post("/staff/lib/B/items/new", &fields).was_refused("nima tega vpisa");
    assert_eq!(library.audit(), before);
}

#[test]
fn a_stale_form_is_refused_and_what_is_deleted_leaves_the_lists_but_not_the_ledger() {
    let library = Lending::buying();
    library.item(1, &[("amount", "10")]).was_done();
    let stale = library.staff_page("/items/1/edit");
    library.fill("/items/1/edit", "Shrani", &[("purpose-0", "čitalnica")]).was_done();
    library.librarian().press(&stale, "Shrani", &[]).was_refused("medtem");

    library.order(&[1]).was_done();
    for (path, act) in [("/orders/1", "withdraw"), ("/orders/1", "delete-order"), ("/items/1", "delete-item")] {
        assert_eq!(library.send(path, &[("act", act)]).status, 303, "{act}");
    }
    for path in ["/orders", "/orders?stage=deleted", "/items", "/items?stage=deleted", "/items?find=knjiga"] {
        assert!(!library.staff_page(path).has("tbody tr"), "{path}");
    }
    assert_eq!(library.staff_page("/funds/1").cents("[data-field=reserved]"), [-1000, 1000, 0]);
    library.send("/acquisition-settings", &counters_from_the_start());
    assert!(library.fill("/orders", "Novo naročilo", &[("supplier", "1")]).was_done().text("h1").contains("N-0001"));
    library.assert_consistent();
}

fn counters_from_the_start() -> Vec<(&'static str, &'static str)> {
    let books = ["order", "cancellation", "claim", "invoice"];
    let serials = ["serial-order", "serial-cancellation", "serial-claim", "serial-invoice"];
    books.into_iter().chain(serials).map(|counter| (counter, "N-0000")).chain([("act", "set-counters")]).collect()
}

#[test]
fn check_finds_each_derived_total_that_is_out_of_date() {
    let library = Lending::buying();
    library.item(1, &[("amount", "10"), ("count-0", "2")]).was_done();
    library.order(&[1]).was_done();
    library.fill("/orders/1", "Vpiši plačilo predračuna", &[("advance_number", "P1"), ("advance", "1")]).was_done();
    library.invoice(1, "R1", &[("count-1", "1")]).was_done();
    library.pay(1);
    library.assert_consistent();
    for (damage, report) in [
        ("UPDATE fund_balances SET expended = 1", "the balance of fund 1 is out of date"),
        ("DELETE FROM advance_balances", "the unused advance of supplier 1 is out of date"),
        ("UPDATE spending_totals SET amount = 1", "the spending of 2026-04-10 is out of date"),
        ("UPDATE acquisition_counts SET row_count = 9", "the count of invoices is out of date"),
        ("UPDATE orders SET state = 'completed'", "the state of order 1 is out of date"),
        ("UPDATE order_lines SET awaits_invoice = FALSE", "item 1: what lists show of it is out of date"),
        ("UPDATE invoices SET total = 1", "invoice R1: its lines do not add up to 0.01"),
    ] {
        library.sql(damage);
        library.run("check").exits(1).says(report);
    }
}

/// The backup was made by release 0.1.0, and the values are those that its own pages showed.
#[test]
fn acquisitions_of_the_first_release_show_the_same_after_migration() {
    let installation = Installation::new();
    installation.set_clock("2027-01-10");
    installation.write("old.gz", include_bytes!("../releases/0.1.0/acquisitions.gz"));
    installation.run("restore old.gz").succeeds();
    installation.assert_consistent();
    let server = installation.serve();
    let staff = server.with_token("pult");
    let page = |path: &str| staff.get(&format!("/staff/lib/A{path}"));
    let stages = |path: &str| page(path).attributes("td [data-stage]", "data-stage").join(" ");

    assert_eq!(
        stages("/items"),
        "cancelled rejected wanted prepared prepared ordered ordered ordered ordered closed ordered cancelled"
    );
    assert_eq!(
        page("/items").cents("[data-field=total]"),
        [3000, 0, 1500, 0, 13_000, 0, 12_000, 1890, 0, 5000, 10_000, 2835]
    );
    assert_eq!(page("/items?find=9789610000001").fields("record-title"), ["Brez zapisa Avtor · Lipa, 2026"]);
    assert_eq!(stages("/orders"), "cancelled draft issued issued issued");
    assert_eq!(page("/orders?find=cuk").cents("[data-field=total]"), [0, 1890]);
    assert_eq!(stages("/invoices"), "disputed paid paid paid");
    assert_eq!(page("/invoices").cents("[data-field=total]"), [200, 13_000, 4000, 1240]);
    assert_eq!(page("/funds").cents("[data-field=reserved]"), [6630, 1260, 7890, 0, 0, 0]);
    assert_eq!(page("/funds").cents("[data-field=free]"), [84_323, 40_267, 124_590, 0, 0, 0]);
    assert_eq!(page("/reports?first=2026-01-01").cents("[data-field=spent]"), [13_473, 4747]);
    assert_eq!(page("/suppliers/1").cents("[data-figure], [data-field=amount]"), [800, -1200, 2000]);

    let moved = page("/items/1");
    assert_eq!(moved.fields("received"), ["", "10.04.2026", ""]);
    assert_eq!(moved.fields("fund")[2], "Dar 2026");
    assert_eq!(moved.fields("document"), ["Reklamacija R-0001", "Reklamacija R-0002", "Odpoved O-0001"]);
    assert_eq!(page("/items/5").fields("proposal-reason"), ["Za šolo", ""]);
    assert_eq!(page("/items/2").fields("received"), ["A-K 10.04.2026, L-Ž 10.04.2026"]);
    assert_eq!(page("/items/2").text("[data-fact=payment]"), "delno plačano");
    assert_eq!(
        page("/items/6").fields("item-tie"),
        ["Naslednja", "Odvisna od te", "Na drugem mediju", "Na drugem mediju"]
    );
    assert_eq!(page("/invoices/1").cents("[data-table=split] td, [data-fact=invoice-cost]"), [747, 473, 1220]);
    let form = staff.press(&page("/items/new"), "Uporabi predlogo", &[]);
    assert_eq!(["count-0", "share-0-1", "recipient-1"].map(|name| form.value(name)), ["2", "33,33", "Šola"]);

    // The ledgers still name what was deleted, and no id is given out again.
    assert!(page("/funds/1").has("a[href$='/items/13']") && page("/suppliers/2").has("a[href$='/orders/6']"));
    for path in ["/items/13", "/orders/6", "/invoices/4"] {
        assert_eq!(staff.request(&format!("/staff/lib/A{path}")).status, 404, "{path}");
    }
    let fields = [("title", "x"), ("count-0", "1"), ("supplier", "1"), ("number", "N"), ("dated", "2027-01-10")];
    let fields = fields.map(|(name, value)| (name.to_owned(), value.to_owned()));
    for (path, added) in [("/items/new", "/items/15?"), ("/orders", "/orders/7?"), ("/invoices", "/invoices/7?")] {
        let reply = staff.post(&format!("/staff/lib/A{path}"), &fields);
        assert!(reply.header("location").contains(added), "{path}: {}", reply.header("location"));
    }
    server.assert_consistent();
}
