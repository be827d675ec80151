//! Members' details and lists, a school's year, and how long members are kept.

use crate::support::{Lending, Page, book, eventually};

const PUPILS: &str = "card,surname,Given name,group,born,phone
p1,Čop,Ana,1.a,2019-05-01,+386 1 234
p2,Cvetko,Žan,1.a
p3,Kos Novak,Ana,2.a
p4,Kos,Zala,9.a
";

fn school(settings: &str) -> Lending {
    let library = Lending::new(settings, &[book(1, &["$f1$dlUS", "$f2$dlUS", "$f3$dlUS", "$f4", "$f5"])]);
    library.add_members(PUPILS);
    library
}

fn cards(library: &Lending, query: &str) -> String {
    library.staff_page(&format!("/members?{query}")).attributes("[data-member]", "data-member").join(" ")
}

#[test]
fn lists_follow_the_alphabet_are_filtered_and_export_what_can_be_imported() {
    let library = school("");
    assert_eq!(cards(&library, ""), "ana bor cene p2 p1 p4 p3");
    assert_eq!(cards(&library, "group=1.a&lang=en"), "p1 p2");
    library.fill("/members/5/edit", "Shrani", &[("expires", "2026-04-09")]).was_done();
    assert_eq!(
        ["expiry=expired", "expiry=valid&group=1.a", "find=ana&group=2.a"].map(|query| cards(&library, query)),
        ["p2", "p1", "p3"]
    );
    assert_eq!(library.librarian().request("/staff/lib/A/members?inactive=x").status, 400);

    library.write("out.csv", library.staff_page("/members.csv").body);
    library.run("patrons import --library A out.csv").succeeds().says("0 created, 0 updated, 7 unchanged");
    assert_eq!(
        library.staff_page("/members/cards?group=1.a").attributes("[data-barcode]", "data-barcode"),
        ["p2", "p1"]
    );
    library.desk().scan(&["p1", "4"]);
    assert_eq!(library.rows("SELECT age_band FROM loans UNION ALL SELECT age_band FROM active_months", 1), ["6-14"; 2]);
}

#[test]
fn a_member_with_one_name_keeps_it_until_it_is_split() {
    let library = school("");
    let name = |page: Page| page.text("h1");
    assert_eq!(name(library.fill("/members/1/edit", "Shrani", &[("phone", "1")])), "Ana Ćosić");
    assert_eq!(
        name(library.fill("/members/1/edit", "Shrani", &[("surname", "Ćosić"), ("given_name", "Anja")])),
        "Anja Ćosić"
    );
    assert_eq!(library.send("/members/4/edit", &[("card", "p1"), ("name", "Ana Zore")]).status, 303);
    let after = library.staff_page("/members/4");
    assert!(
        after.text("h1") == "Ana Zore" && after.text(".facts").contains("01.05.2019"),
        "what a program does not send stays"
    );
}

#[test]
fn enrolment_suggests_a_card_and_warns_once_of_a_namesake_or_a_clash() {
    let library = school("");
    let librarian = library.librarian();
    let blank = library.staff_page("/members/new");
    assert_eq!(blank.value("card"), "p5");
    librarian.press(&blank, "Vpiši", &[("surname", "X"), ("born", "2027-01-01")]).was_refused("do danes");
    let warned =
        librarian.press(&blank, "Vpiši", &[("surname", "Cop"), ("given_name", "ana"), ("card", "3"), ("group", "1.b")]);
    let warnings = warned.texts("[data-warning] li");
    assert!(
        warnings[0].contains("Ana Čop (p1), 1.a, 01.05.2019") && warnings[1].contains("ima tudi izvod"),
        "{warnings:?}"
    );
    let next = librarian.press(&warned, "Vpiši in dodaj naslednjega", &[]);
    assert_eq!([next.value("group"), next.value("card"), cards(&library, "group=1.b")], ["1.b", "p5", "3"]);
}

#[test]
fn classes_are_promoted_once_and_changed_after_a_preview() {
    let library = school("");
    let librarian = library.librarian();
    let previews = [(); 2].map(|()| library.fill("/groups", "Predogled", &[]));
    assert_eq!(previews[0].texts("[data-promotion]"), ["1.a 2.a 2", "2.a 3.a 1", "9.a 9.a 2026 1"]);
    librarian.press(&previews[0], "Prestavi razrede", &[]).was_done();
    librarian.press(&previews[1], "Prestavi razrede", &[]).was_refused("medtem spremenili");
    assert_eq!([cards(&library, "group=2.a"), cards(&library, "group=3.a")], ["p2 p1", "p3"]);

    let preview = |fields: &[(&str, &str)]| library.send("/members/bulk?group=2.a", fields);
    preview(&[("change", "extend"), ("until", "2020-01-01")]).was_refused("že minil");
    let extending = preview(&[("change", "extend"), ("until", "2027-08-31")]);
    librarian.press(&extending, "Podaljšaj članstvo", &[("tick-0", "")]).was_done();
    assert_eq!(library.rows("SELECT card, expires_on FROM members WHERE expires_on IS NOT NULL", 2), ["p1|2027-08-31"]);

    let erasing = preview(&[("change", "erase")]);
    library.desk().scan(&["p1", "4"]);
    assert_eq!(preview(&[("change", "erase")]).texts("[data-skip]"), ["izpuščen: ima izposojeno gradivo"]);
    librarian.press(&erasing, "Izbriši člane", &[]).was_done();
    assert_eq!(cards(&library, "group=2.a"), "p1");
}

#[test]
fn a_class_keeps_one_due_date_and_textbooks_are_outside_the_limit() {
    let library = school("textbook_locations = ['US']\ncategories = [{ code = 'u', loans = 1 }]");
    let mut desk = library.desk();
    desk.send(&[("until", "2026-06-24"), ("keeps_date", "on"), ("entry", "p1")]);
    desk.scan(&["1", "2", "", "p2", "3"]).says("done", "24.06.2026");
    desk.scan(&["*1", "p1", "4"]).says("done", "01.05.2026").scan(&["5"]).says("doubt", "izposojenih enot (1)");
    let preview =
        library.send("/members/bulk?group=1.a", &[("change", "due"), ("due", "2026-06-19"), ("textbooks", "on")]);
    let loans = library.librarian().press(&preview, "Določi skupni rok", &[]).was_done();
    assert_eq!(loans.texts("[data-loan] th"), ["Cvetko Žan", "Čop Ana", "Čop Ana", "Čop Ana"]);
    assert_eq!(loans.texts("[data-loan] td:last-child"), ["19.06.2026", "01.05.2026", "19.06.2026", "19.06.2026"]);
}

#[test]
fn inactive_members_are_erased_only_once_chosen_and_only_if_they_owe_nothing() {
    let library = school("");
    library.desk().scan(&["ana", "4"]);
    library.fill("/members/2", "Zaračunaj", &[("amount", "1")]).was_done();
    library.set_clock("2026-05-20");
    library.desk().scan(&["cene", "5", "*2", "5"]);
    library.fill("/members/4/edit", "Shrani", &[("expires", "2026-06-01")]).was_done();
    library.set_clock("2027-05-01");
    assert_eq!(cards(&library, "inactive=12"), "ana bor p2 p4 p3");

    let librarian = library.librarian();
    librarian.review("notices", &[("retention", "1")]).was_refused("od 6 do");
    let review = librarian.review("notices", &[("retention", "12")]);
    assert_eq!(librarian.get(&review.link("dokončno izbrisani: 3")).total(), 3);
    assert_eq!(cards(&library, ""), "ana bor cene p2 p1 p4 p3");
    librarian.press(&review, "Shrani", &[]).was_done();
    library.set_clock("2027-05-02");
    eventually(|| cards(&library, "") == "ana bor cene p1");
}
