//! Copies, counters and accession, through the staff pages.

use std::collections::BTreeSet;

use crate::support::{DEPARTMENTS, Installation, Lending, Page, book, record};

fn accession(library: &Lending, path: &str, changes: &[(&str, &str)]) -> Page {
    library.fill(path, "Inventariziraj", changes)
}

#[test]
fn a_copy_is_created_previewed_edited_duplicated_and_deleted() {
    let library = Lending::new(DEPARTMENTS, &[book(1, &[r"$dlP\n5$f1$Zkept$1a$3b$1c$3d"])]);
    let preview = library.fill("/holdings/1/new", "Predogled", &[("f", "2"), ("p", "4"), ("dl", "M"), ("dn", "9")]);
    assert!(preview.fields("status")[0].starts_with("prosto – za čitalnico"));
    assert_eq!(preview.fields("call-number"), ["M 9"]);
    assert_eq!(library.statuses(1).len(), 1);
    library.librarian().press(&preview, "Shrani", &[]).was_done();
    assert_eq!(library.statuses(1)[1], preview.fields("status")[0]);

    let stale = library.staff_page("/copies/1");
    library.fill("/copies/1", "Shrani", &[("q", "6"), ("df", "2")]).was_done();
    assert_eq!(library.audit()[0], r"1 (#1): $d lP\n5 → lP\f2\n5; $q – → 6; $t – → 20260410");
    let conflict = library.librarian().press(&stale, "Shrani", &[("u", "7d")]).was_refused("medtem spremenil");
    assert_eq!(conflict.value("u"), "7d");
    library.fill("/holdings/1/new?copy=2", "Shrani", &[("count", "2")]).was_done();
    library.fill("/holdings/1/delete?copy=4", "Zbriši 1 izvod", &[]).was_done();
    let fields = library.fields("996");
    assert_eq!(fields[0], r"#1 $dlP\f2\n5$f1$q6$t20260410$Zkept$1a$3b$1c$3d");
    assert_eq!(fields[1..], [r"#1 $dlM\n9$f2$o20260410$p4", r"#1 $dlM\n9$p4"]);
    library.assert_consistent();
}

#[test]
fn faulty_copies_are_refused_with_the_cause_and_the_input_is_kept() {
    let library = Lending::new("", &[book(1, &["$f1$9100"]), record(2, "$an$ba$ca", "Članek", "")]);
    for (changes, cause) in [
        (&[("f", "100")][..], "Številko 100 že ima izvod 1"),
        (&[("f", "2"), ("9", "1")], "Številko 1 že ima izvod 1"),
        (&[("f", "2"), ("9", "2")], "dvakrat"),
        (&[("9", "7")], "zahteva inventarno"),
        (&[("f", "2"), ("9", "7\n8")], "druga številka"),
        (&[("f", "2,3")], "vejice"),
        (&[("f", "2"), ("count", "2")], "že ima"),
        (&[("u", "tri dni")], "Podpolje u"),
        (&[("n", "a\u{1f}qx")], "eno vrstico"),
        (&[("p", "4"), ("count", "1001")], "preveč"),
        (&[], "vsaj en podatek"),
    ] {
        let page = library.fill("/holdings/1/new", "Shrani", changes).was_refused(cause);
        for (name, value) in changes.iter().filter(|(name, _)| *name == "f") {
            assert_eq!(page.value(name), *value);
        }
    }
    library.fill("/holdings/2/new", "Shrani", &[("f", "5")]).was_refused("nima izvodov");
    library.fill("/holdings/1/new?tag=997", "Shrani", &[("f", "5")]).was_refused("le serijska");
    assert_eq!(library.fields("996").len(), 1);
}

#[test]
fn what_is_lent_is_neither_deleted_nor_written_off_but_what_is_lost_may_be_written_off() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2", "$f3"])]);
    library.scan(1, "home", "2");
    library.scan(0, "lose", "3");
    library.fill("/holdings/1/delete?copy=1&copy=2", "Zbriši 2 izvoda", &[]).was_refused("Izvod 2 je izposojen");
    library.fill("/copies/2", "Shrani", &[("f", ""), ("dl", "P")]).was_refused("je izposojen");
    library.send("/batch", &[("q", "9"), ("numbers", "1\n2"), ("apply", "on")]).was_refused("Izvod 2 je izposojen");
    assert_eq!(library.fields("996"), ["#1 $f1", "#1 $f2", "#1 $f3"]);
    library.send("/batch", &[("q", "9"), ("r", "revizija"), ("numbers", "3"), ("apply", "on")]).was_done();
    assert_eq!(library.fields("996")[2], "#1 $f3$q9$rrevizija$t20260410");
    assert_eq!(library.statuses(1).len(), 2);
    library.assert_consistent();
}

#[test]
fn accession_takes_numbers_from_the_counters_that_suit() {
    let copies = ["$q2", "$q2$p4", "$f0042"];
    let library = Lending::new(DEPARTMENTS, &[book(1, &copies) + "675 ## $a821.163.6-3"]);
    library.counter("accession", "0040", &[]);
    library.counter("accession", "M-7", &[("locations", "M, B")]);
    library.counter("call", "99", &[("format", "2")]);
    library.counter("loan", "0043", &[]);
    assert!(library.staff_page("/holdings/1/accession").text("main").contains("V zapisu: 821.163.6-3"));
    accession(&library, "/holdings/1/accession", &[("call", "3")]).was_refused("pogoj za ta izvod ne velja");
    let changes = [("dl", "P"), ("df", "2"), ("call", "suiting"), ("q", ""), ("new_copies", "1")];
    let done = accession(&library, "/holdings/1/accession", &changes).was_done();
    assert_eq!(done.attributes("[name=copy][checked]", "value"), ["1", "2", "4"]);
    accession(&library, "/holdings/1/accession", &[("dl", "M"), ("loan", ""), ("date", "2026-04-01")]).was_done();
    let expected = [
        r"#1 $dlP\f2\n100$f0041$o20260410$90044",
        r"#1 $dlP\f2\n100$f0043$o20260410$p4$90045",
        r"#1 $f0042",
        r"#1 $dlP\f2\n100$f0046$o20260410$90047",
        r"#1 $dlM\f2\n100$fM-8$o20260401",
    ];
    assert_eq!(library.fields("996"), expected);

    let book = |query: &str| library.staff_page(&format!("/accession-book{query}")).fields("number");
    assert_eq!(book(""), ["M-8", "0041", "0043", "0046"]);
    assert_eq!(book("?first_number=0042&last_number=0046"), ["0042", "0043", "0046"]);
    assert_eq!(book("?last_day=2026-04-02"), ["M-8"]);
    let labels = library.send("/copy-labels?copy=5", &[("numbers", "0041..0042"), ("used", "22")]);
    assert_eq!(labels.attributes("[data-barcode]", "data-barcode"), ["M-8", "0044", "0042"]);
    assert_eq!(labels.texts("[data-spine]"), ["M II 100", "P II 100"]);
    assert_eq!(labels.texts(".sheet").len(), 2);
    library.assert_consistent();
}

#[test]
fn accession_is_refused_for_cip_first_entries_orders_and_an_exhausted_counter() {
    let records =
        [record(1, "$ap$ba$cm", "CIP", ""), record(2, "$ai$ba$cm", "Prvi", ""), book(3, &["$q1"]), book(4, &[])];
    let library = Lending::new("", &records);
    library.counter("accession", "7", &[("highest", "9")]);
    let send = |id: u32, copies, new| {
        library.send(&format!("/holdings/{id}/accession"), &[("copies", copies), ("new_copies", new)])
    };
    send(1, "", "1").was_refused("CIP");
    send(2, "", "1").was_refused("prvi vnos");
    send(3, "1", "").was_refused("Naročenega");
    library.fill("/holdings/1/new", "Shrani", &[("f", "5")]).was_refused("CIP");
    send(4, "", "3").was_refused("je izčrpan: njegova največja vrednost je 9");
    assert_eq!(library.staff_page("/counters").fields("next"), ["8"], "a refused batch uses no number");
    assert_eq!(library.fields("996"), ["#1 $q1"]);

    let shown = library.staff_page("/counters?counter=1");
    assert_eq!(send(4, "", "2").status, 303);
    assert_eq!(library.librarian().press(&shown, "Shrani", &[("highest", "99")]).fields("next"), ["10"]);
}

#[test]
fn parallel_accession_never_repeats_a_number() {
    let library = Lending::new("", &[book(1, &[]), book(2, &[])]);
    library.counter("accession", "000", &[]);
    library.counter("loan", "000", &[]);
    std::thread::scope(|scope| {
        for desk in 0..12 {
            let library = &library;
            let path = format!("/holdings/{}/accession", 1 + desk % 2);
            scope.spawn(move || {
                assert_eq!(library.send(&path, &[("new_copies", "3"), ("loan", "suiting")]).status, 303)
            });
        }
    });
    let fields = library.fields("996").concat();
    let numbers = fields.split('$').filter(|subfield| subfield.starts_with(['f', '9'])).map(|subfield| &subfield[1..4]);
    assert_eq!(numbers.collect::<BTreeSet<_>>().len(), 72);
    library.assert_consistent();
}

#[test]
fn a_change_of_status_needs_its_own_permission() {
    let library = Lending::new("", &[book(1, &["$f1$q6"])]);
    library.user("ana", "librarian --library A");
    library.user("bor", "librarian --library A --may-change-status");
    let ana = library.sign_in("ana");
    let bor = library.sign_in("bor");
    let send = |who: &str, path: &str, fields: &[(&str, &str)]| {
        let fields: Vec<_> = fields.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        library.with_token(who).post(&format!("/staff/lib/A{path}"), &fields)
    };
    send("ana", "/batch", &[("q", "7"), ("numbers", "1"), ("apply", "on")]).was_refused("dovoljenje");
    send("ana", "/holdings/1", &[("status", "6")]).was_refused("dovoljenje");
    send("ana", "/write-offs", &[("volume-0", "1")]).was_refused("dovoljenje");
    ana.press(&ana.get("/staff/lib/A/copies/1"), "Shrani", &[("q", ""), ("p", "4")]).was_done();
    assert_eq!(library.fields("996"), ["#1 $f1$p4$q6"]);
    bor.press(&bor.get("/staff/lib/A/holdings/1"), "Zbriši status", &[]).was_done();
    library.fill("/users/2", "Shrani", &[("may_change_status", "on")]).was_done();
    send("ana", "/batch", &[("q", "7"), ("t", "2026-01-02"), ("numbers", "1"), ("apply", "on")]).was_done();
    assert_eq!(library.fields("996"), ["#1 $f1$p4$q7$t20260102"]);
}

#[test]
fn scanned_copies_change_together_after_a_preview_or_not_at_all() {
    let serial = record(2, "$an$ba$cs", "Revija", r"997 01 $f3$k2025$mšt.\1-3$931#1");
    let library = Lending::new(DEPARTMENTS, &[book(1, &["$f1$911", r"$dlP\n4$f2$922"]), serial]);
    let preview = library.fill("/batch?change=level", "Predogled", &[("p", "4"), ("numbers", "11\r\n2\r\n1\r\n")]);
    assert_eq!(preview.fields("changes"), ["Stopnja dostopnosti: – → 4"; 2]);
    assert!(!library.fields("996").concat().contains("$p"));
    library.librarian().press(&preview, "Spremeni 2 izvoda", &[("numbers", "1\n2\n77")]).was_refused("77");
    library.librarian().press(&preview, "Spremeni 2 izvoda", &[]).was_done();

    let apply = |kind: &str, fields: &[(&str, &str)]| {
        library.send(&format!("/batch?change={kind}"), &[fields, &[("apply", "on")]].concat())
    };
    apply("loan-number", &[("numbers", "1\n44\n2\n3")]).was_refused("Številko 3 že ima");
    apply("loan-number", &[("numbers", "3\n44")]).was_refused("po zvezkih");
    apply("loan-number", &[("numbers", "11\n22\n22\n11\n31\n-\n3,2\n32")]).was_done();
    apply("other", &[("part", "dl"), ("value", "M"), ("numbers", "1\n2")]).was_done();
    assert_eq!(library.fields("996"), ["#1 $dlM$f1$p4$922", r"#1 $dlM\n4$f2$p4$911"]);
    assert_eq!(library.fields("997"), [r"01 $f3$k2025$mšt.\1-3$932#2"]);
    library.assert_consistent();
}

#[test]
fn chosen_subfields_are_copied_and_copies_are_sorted() {
    let library = Lending::new("", &[book(1, &[r"$dlP\n1$f10$p4$nA", r"$dlM\n2$f30", r"$dlP\n3$f9$nB"])]);
    library.fill("/holdings/1/copy-parts?copy=2&copy=3", "Kopiraj", &[("part-dn", "on"), ("part-p", "on")]).was_done();
    library.fill("/holdings/1", "Razvrsti", &[("order", "0")]).was_done();
    library.fill("/holdings/1/new", "Shrani", &[("dl", "A")]).was_done();
    assert_eq!(
        library.fields("996"),
        [r"#1 $dlM\n1$f30$p4", r"#1 $dlP\n1$f9$nB$p4", r"#1 $dlP\n1$f10$p4$nA", "#1 $dlA"]
    );
}

#[test]
fn holdings_move_with_their_loans_their_queue_and_their_998() {
    let library = Lending::new("", &[book(1, &["$f1"]) + "998 #1 $2Dobavitelj", record(2, "$an$bg$cm", "Film", "")]);
    library.scan(1, "home", "1");
    library.reader(2).reserve(1, &[]);
    library.fill("/holdings/1/move?find=film", "Prenesi sem", &[]).was_done();
    assert_eq!(library.hit("/lib/A", 1), "ni zaloge");
    assert_eq!(library.hit("/lib/A", 2), "izposojeno");
    assert!(library.fields("998").concat().ends_with("$2Dobavitelj"));
    assert!(library.staff_page("/members/1").text("[data-loan]").contains("Film"));
    library.scan(0, "return", "1").said("notice", "Bor Zupan");
    library.assert_consistent();
}

#[test]
fn the_accession_book_orders_by_length_and_counts_only_what_it_lists() {
    let copies = [
        "$f100$o20260301$977",
        "$f99$o20260201",
        "$fb1$o20260101",
        "$fB2$o20251231",
        "$f7$o20260401",
        "$f1000",
        "$dlP$o20260101",
        "$f8$o20260101",
    ];
    let library = Lending::new("", &[book(1, &copies)]);
    library.import("B", &[book(2, &["$f5$o20260101"])]).succeeds();
    library.fill("/holdings/1/delete?copy=8", "Zbriši 1 izvod", &[]).was_done();
    for (query, numbers) in [
        ("", &["7", "99", "b1", "100"][..]),
        ("first_day=", &["7", "99", "B2", "b1", "100", "1000"]),
        ("last_day=2026-01-01", &["B2", "b1"]),
        ("first_number=99&last_number=a0", &["99", "B2"]),
        ("first_number=B3&last_number=1000", &["b1", "100", "1000"]),
        ("last_number=B2", &["7", "99", "B2"]),
        ("first_number=10&first_day=2026-02-01", &["99", "100"]),
        ("first_number=100&last_number=7", &[]),
    ] {
        let page = library.staff_page(&format!("/accession-book?{query}"));
        assert_eq!(page.fields("number"), numbers, "{query}");
        assert_eq!(page.attributes("[data-total]", "data-total"), [numbers.len().to_string()], "{query}");
    }
}

#[test]
fn the_locations_of_a_released_counter_are_carried_over() {
    let installation = Installation::from_first_release(&[
        (r#""700000002","999999999","""#, r#""700000002","999999999","Č , M,""#),
        (r#""Črtne kode","loan""#, r#""Črtne kode","accession""#),
    ]);
    let server = installation.serve();
    let staff = server.with_token("vodja");
    assert_eq!(staff.get("/staff/lib/MKV/counters?counter=1").value("locations"), "Č, M, ");
    assert_eq!(staff.get("/staff/lib/MKV/counters?counter=2").value("locations"), "");

    // A list that ends in a comma also takes copies without a location.
    let form = staff.get("/staff/lib/MKV/holdings/100100/accession");
    for (location, number) in [("Č", "700000003"), ("M", "700000004"), ("", "700000005"), ("O", "70001001")] {
        let page = staff.press(&form, "Inventariziraj", &[("dl", location), ("loan", "")]).was_done();
        assert_eq!(page.fields("number").last().unwrap(), number, "{location}");
    }
}

#[test]
fn the_accession_book_is_paged_and_a_range_too_long_for_labels_is_refused() {
    let copies: Vec<_> =
        (1..=1100).map(|number| format!("$f{number}$o{}0101", if number % 20 == 0 { 2025 } else { 2026 })).collect();
    let copies: Vec<_> = copies.iter().map(String::as_str).collect();
    let books: Vec<_> = (1..).zip(copies.chunks(100)).map(|(id, copies)| book(id, copies)).collect();
    let library = Lending::new("", &books);
    let this_year: Vec<_> = (1..=1100).filter(|number| number % 20 != 0).map(|number| number.to_string()).collect();
    assert_eq!(library.staff_page("/accession-book").fields("number"), this_year[..1000]);
    assert_eq!(library.staff_page("/accession-book?page=2").fields("number"), this_year[1000..]);
    library.send("/copy-labels", &[("numbers", "1..1001")]).was_refused("preveč");
    assert_eq!(library.send("/copy-labels", &[("numbers", "1..1000")]).texts("[data-barcode]").len(), 1000);
}
