//! No book goes to the wrong member: the desk asks, closes the member, or keeps the failure on its screen.

use crate::support::{Lending, book};

#[test]
fn a_number_that_is_a_card_and_a_copy_is_asked_about() {
    let library = Lending::new("", &[book(1, &["$f1042", "$f7"])]);
    library.write("more.csv", "card,name\n1042,Dana Kos\n");
    library.run("patrons import --library A more.csv").succeeds().says("also the number of a copy").says("1 (1042)");
    library.import("A", &[book(1, &["$f1042", "$f7"])]).succeeds().says("also a member’s card").says("1 (1042)");
    assert!(
        ["/members/4", "/holdings/1"].iter().all(|path| library.staff_page(path).text("[data-clash]").contains("1042"))
    );

    let mut desk = library.desk();
    desk.scan(&["ana", "1042"]).says("doubt", "Knjiga 1 (1042)").says("doubt", "Dana Kos (1042)");
    desk.scan(&["7"]).says("refused", "Najprej odčitajte izkaznico");
    desk.scan(&["1042"]).says("doubt", "izvod ali izkaznica");
    assert_eq!(desk.scan(&["-"]).member(), "1042");
    desk.scan(&["1042", "+"]).says("done", "Izposojeno");
    assert_eq!(library.open_loans(), ["1|1042"]);
    desk.scan(&["", "*2", "1042"]).says("doubt", "izvod ali izkaznica");
    // With nobody open, a copy that is on loan may be coming back. One that is on its shelf cannot.
    desk.scan(&["", "", "1042"]).says("doubt", "Vračilo in sprejem: Knjiga 1 (1042)");
    assert_eq!(library.open_loans(), ["1|1042"]);
    desk.scan(&["+"]).says("done", "Vrnjeno");
    assert_eq!(desk.scan(&["1042"]).says("notice", "Knjiga 1 (1042)").member(), "1042");
    desk.scan(&["7", "", "7"]).says("refused", "Ta izvod je izposojen");
    assert!(!desk.scan(&["*2", "7"]).page.body.contains("Ta izvod je izposojen"));
}

#[test]
fn a_card_that_fails_closes_the_member_and_stays_on_the_screen() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2$p4"])]);
    library.fill("/members/2/edit", "Shrani", &[("card", "nova")]).was_done();
    let mut desk = library.desk();
    for (card, words) in [("bor", "10.04.2026 zamenjana"), ("999", "ni izvod in ni član"), (&"9".repeat(601), "600")] {
        assert_eq!(desk.scan(&["ana", card]).says("refused", words).member(), "");
        desk.scan(&["1"]).says("refused", "Najprej odčitajte izkaznico");
    }
    assert_eq!(desk.scan(&["ana", "zupan", "1"]).member(), "");
    assert!(library.open_loans().is_empty());

    desk.scan(&["cene", "2"]).says("doubt", "čitalnica");
    let failures = desk.scan(&["ana"]).failures();
    assert!(failures.len() == 5 && failures[0].contains("Knjiga 1 (2) · Cene Žagar"), "{failures:#?}");
    desk.press("Poskusi znova").says("doubt", "čitalnica").scan(&[""]).says("done", "Izposojeno");
    assert_eq!((library.open_loans(), desk.failures().len()), (vec!["2|cene".to_owned()], 4));
    assert_eq!(desk.press("Urejeno").failures().len(), 3);
    assert_eq!(desk.press("Vse urejeno").failures().len(), 0);
}

#[test]
fn a_card_does_not_end_the_returns() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2"])]);
    let mut desk = library.desk();
    desk.scan(&["ana", "1", "*2", "bor"]);
    assert_eq!([desk.mode(), desk.member()], ["return", "bor"]);
    desk.scan(&["1"]).says("done", "Vrnjeno");
}

#[test]
fn other_zeros_or_another_case_offer_the_near_match() {
    let library = Lending::new("", &[book(1, &["$f000004711", "$fAb12", "$f05", "$f005"])]);
    library.add_members("card,name\nC0077,Dana Kos\n");
    let mut desk = library.desk();
    assert_eq!(desk.scan(&["c77"]).says("doubt", "Dana Kos").scan(&[""]).member(), "C0077");
    desk.scan(&["4711"]).says("doubt", "000004711");
    assert!(library.open_loans().is_empty());
    desk.scan(&["", "aB12", ""]).says("done", "Izposojeno");
    desk.scan(&["5"]).says("doubt", "(05)").press("(005)").says("done", "Izposojeno");
    assert_eq!((library.open_loans().join(" "), desk.failures().len()), ("1|C0077 2|C0077 4|C0077".into(), 0));
    assert_eq!(library.staff_page("/members?find=c077").total(), 1);
    let inspected = library.librarian().get(&library.staff_page("?number=4711").link("000004711"));
    assert_eq!(
        [inspected.text("[data-lead]"), inspected.fields("holder").concat()],
        ["Izvod je izposojen.", "Izposojeno članu: Dana Kos (C0077)"]
    );
}

#[test]
fn a_return_is_backdated_but_never_to_before_its_loan() {
    let library = Lending::new("[prices]\noverdue = { default = 1 }", &[book(1, &["$f1", "$f2"])]);
    library.desk().scan(&["ana", "1", "2"]);
    library.set_clock("2026-05-11");
    let mut desk = library.desk();
    for (day, words) in [("2026-04-09", "pred izposojo"), ("2026-05-12", "v prihodnosti"), ("včeraj", "Datuma ni")] {
        desk.send(&[("mode", "return"), ("on", day), ("entry", "1")]).says("refused", words);
    }
    desk.send(&[("on", "2026-05-03"), ("entry", "1")]).says("notice", "2,00");
    assert_eq!(library.api("returns", r#"{"copy": "2", "on": "2026-04-09"}"#).1["error"]["code"], "before-loan");
    assert_eq!(library.api("returns", r#"{"copy": "2", "on": "soon"}"#).0, 400);
    assert_eq!(library.api("returns", r#"{"copy": "2", "on": "2026-05-01"}"#).0, 200);
    assert_eq!(library.rows("SELECT ended_on FROM loans ORDER BY id", 1), ["2026-05-03", "2026-05-01"]);
    assert_eq!(library.rows("SELECT hundredths FROM charges", 1), ["200"]);
}

#[test]
fn a_late_scan_counts_for_its_own_day_and_only_once() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2"])]);
    let mut desk = library.desk();
    desk.scan(&["ana"]);
    let late = [("entry", "1"), ("key", "k1"), ("late_by", "172800")];
    desk.post(&late).said("done", "29.04.2026");
    assert_eq!(library.api("returns", r#"{"copy": "1"}"#).0, 200);
    desk.send(&late).says("notice", "že opravljeno");
    desk.send(&[("entry", "2"), ("late_by", "2700000")]).says("refused", "prestar");
    assert_eq!(library.rows("SELECT lent_on, ended_on FROM loans", 2), ["2026-04-08|2026-04-10"]);

    let lend = || library.api("loans", r#"{"patron": "bor", "copy": "2", "key": "k1"}"#);
    assert_eq!(
        [lend(), lend()].map(|(status, answer)| (status, answer["repeated"].as_bool())),
        [(201, Some(false)), (201, Some(true))]
    );
    assert_eq!(library.open_loans(), ["2|bor"]);
}

#[test]
fn a_late_return_does_not_end_a_loan_that_was_made_after_it() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2"])]);
    assert_eq!(library.api("loans", r#"{"patron": "bor", "copy": "1"}"#).0, 201);
    let mut desk = library.desk();
    desk.scan(&["ana"]);
    desk.send(&[("entry", "2"), ("late_by", "90")]).says("done", "Izposojeno");
    desk.scan(&["", "*2"]);
    desk.send(&[("entry", "1"), ("late_by", "60")]).says("refused", "po tem odčitku");
    desk.send(&[("entry", "2"), ("late_by", "60")]).says("done", "Vrnjeno");
    assert_eq!(library.open_loans(), ["1|bor"]);
    assert_eq!(library.rows("SELECT count(lent_at) FROM loans", 1), ["1"]);
}

#[test]
fn a_number_in_the_place_of_the_year_lends_nothing() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let mut desk = library.desk();
    desk.scan(&["ana"]);
    desk.send(&[("until", "4711-04-15"), ("entry", "1")]).says("refused", "predaleč od danes");
    assert!(library.open_loans().is_empty());
}
