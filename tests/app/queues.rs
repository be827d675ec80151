//! What staff can do with a queue, and the reservations that are stuck.

use crate::support::{DEPARTMENTS, Lending, book, eventually, record};

#[test]
fn a_copy_that_came_for_a_reservation_is_sent_home_again() {
    for is_collected in [false, true] {
        let library = Lending::new(DEPARTMENTS, &[book(1, &["$f1$dlP"])]);
        library.scan_at("02", 1, "reserve", "1", &[]).said("done", "");
        library.scan_at("01", 0, "return", "1", &[]).said("notice", "Pošljite v: Mladina");
        library.scan_at("02", 0, "return", "1", &[]).said("notice", "Ana");
        if is_collected {
            library.scan_at("02", 1, "home", "1", &[]).said("done", "");
        } else {
            library.set_clock("2026-04-20");
            eventually(|| library.work("uncollected") == 1);
        }
        library.scan_at("02", 0, "return", "1", &[]).said("notice", "Pošljite v: Odrasli");
        library.scan_at("01", 0, "return", "1", &[]).said("done", "Sprejeto");
    }
}

#[test]
fn staff_reserve_by_title_or_isbn_and_reorder_the_queue() {
    let mills = record(1, "$an$ba$cm", "Zgodovina mlinov", "010 ## $a978-961-01-0213-7\n996 #1 $f1");
    let library = Lending::new("", &[mills, record(2, "$an$ba$cs", "Revija", "997 01 $f2$k2026$m1-2")]);
    let mut desk = library.desk();
    desk.scan(&["ana", "*7", "mlinov zgodovina"])
        .says("doubt", "Zgodovina mlinov")
        .scan(&[""])
        .says("done", "Rezervirano");
    desk.scan(&["bor", "*7", "9789610102137", ""]).says("done", "1. v vrsti");
    desk.scan(&["cene", "*7", "1"]).says("done", "2. v vrsti");
    desk.scan(&["revija", ""]).says("doubt", "Kateri del").press("2026, 2").says("done", "Rezervirano");

    let stale = library.staff_page("/queues/1");
    let queue = library.fill("/queues/1", "Na začetek", &[]).was_done();
    assert_eq!(queue.fields("name"), ["Cene Žagar", "Ana Ćosić", "Bor Zupan"]);
    library.librarian().press(&stale, "Dol", &[]).was_refused("medtem spremenila");
    library.scan(0, "return", "1").said("notice", "Cene");
    assert_eq!(library.fill("/queues/1", "Dol", &[]).fields("name"), ["Cene Žagar", "Bor Zupan", "Ana Ćosić"]);
    library.scan(3, "home", "1").said("done", "");
    library.scan(0, "return", "1").said("notice", "Bor");
    library.assert_consistent();
}

#[test]
fn those_whom_no_copy_can_serve_are_named() {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &["$f2"])]);
    library.desk().scan(&["ana", "1", "bor", "*7", "1", "cene", "*7", "2"]);
    assert_eq!([library.work("waiting"), library.work("unfillable")], [1, 0]);
    library.scan(0, "lose", "1").said("notice", "ni več izvoda: Bor Zupan");
    library.import("A", &[book(2, &["$f2$q9"])]).succeeds();
    eventually(|| library.work("unfillable") == 2);
    for (path, place) in [("/work/unfillable", "tbody"), ("/desk", "[data-unfillable]")] {
        let text = library.staff_page(path).text(place);
        assert!(text.contains("Bor Zupan") && text.contains("Cene Žagar"), "{path}");
    }
    library.scan(0, "return", "1").said("notice", "Bor");
    assert_eq!(library.work("unfillable"), 1);
}

#[test]
fn an_o_that_lingers_is_flagged_although_its_date_moves_on() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.scan(1, "reserve", "1").said("done", "");
    library.set_clock("2026-04-16");
    eventually(|| library.rows("SELECT status_date FROM unit_states", 1) == ["2026-04-21"]);
    assert_eq!(library.work("lingering"), 0);
    library.set_clock("2026-04-17");
    assert!(library.work("lingering") == 1 && library.staff_page("/work/pull").has("[data-lingering]"));
    library.scan(0, "return", "1");
    assert_eq!(library.work("lingering"), 0);
}
