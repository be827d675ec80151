//! Due dates, fines and reminders as time passes.

use crate::support::{Lending, book, eventually};

const CALENDAR: &str = "[calendar]\nclosed_weekdays = ['sun']\nholidays = 'si'\n";
const PRICES: &str = "[prices]\nlost = 20\nmost = 5\noverdue = { default = '0.10' }\n";

#[test]
fn a_due_date_moves_off_closed_days_even_those_closed_later() {
    let library = Lending::new(CALENDAR, &[book(1, &["$f1"])]);
    library.scan(1, "home", "1").said("done", "04.05.2026");
    let librarian = library.librarian();
    assert_eq!(librarian.review("calendar", &[("closed", "4. 5.")]).status, 422);
    librarian.press(&librarian.review("calendar", &[("closed", "4. 5. 2026")]), "Shrani", &[]);
    assert_eq!(library.statuses(1), ["izposojeno – na dom, rok vrnitve: 05.05.2026"]);
}

#[test]
fn today_is_the_librarys_and_is_not_fixed_at_start() {
    let library = Lending::new("[periods.default]\nloan = '14d'", &[book(1, &["$f1"])]);
    library.set_clock("2026-10-11T22:30:00Z");
    library.scan(1, "home", "1").said("done", "26.10.2026");
}

#[test]
fn closed_days_are_not_fined_though_the_calendar_changes_afterwards() {
    let library = Lending::new(&format!("{CALENDAR}{PRICES}"), &[book(1, &["$f1"])]);
    library.scan_with(1, "home", "1", &[("until", "2026-04-24")]).said("done", "");
    // Open on 25, 28, 29 and 30 April and on 4 and 5 May.
    library.set_clock("2026-05-05");
    let fine = || library.staff_page("/members/1").fields("late").concat();
    assert_eq!(fine(), "Rok je potekel; zamudnina doslej 0,60 EUR");
    library.library("A", PRICES).succeeds();
    assert!(fine().contains("0,60"));
    library.library("A", &format!("{PRICES}[calendar]\nclosed = [2026-04-29]")).succeeds();
    library.scan(0, "return", "1").said("notice", "Zaračunano: 0,50 EUR");
}

#[test]
fn a_debt_is_paid_and_waived_exactly_once_and_then_forgets_its_titles() {
    let library = Lending::new(PRICES, &[book(1, &["$f1"])]);
    library.scan(1, "home", "1").said("done", "");
    library.set_clock("2027-01-01");
    assert!(library.staff_page("/members/1").text("[data-coming-fines]").contains("tedaj 5,00 EUR"));
    library.scan(0, "lose", "1").said("notice", "5,00 EUR").said("notice", "20,00 EUR");
    let librarian = library.librarian();
    let owing = library.staff_page("/members/1");
    assert!(owing.text("[data-debt]") == "25,00 EUR" && owing.text(".ledger").contains("Knjiga 1"));
    for (amount, cause) in [("25,01", "več, kot član dolguje"), ("0", "Vpišite znesek"), ("-3", "Vpišite znesek")] {
        assert!(librarian.press(&owing, "Plačaj", &[("amount", amount)]).text(".faults").contains(cause), "{amount}");
    }
    let paid = librarian.press(&owing, "Plačaj", &[("amount", "0.9")]);
    assert_eq!(librarian.press(&owing, "Plačaj", &[("amount", "0.9")]).text("[data-debt]"), "24,10 EUR");
    assert!(librarian.press(&owing, "Plačaj", &[("amount", "0.9"), ("once", "")]).text(".faults").contains("medtem"));
    assert_eq!(paid.text("[data-debt]"), "24,10 EUR");
    let settled = librarian.press(&paid, "Odpiši", &[]);
    assert!(!settled.has("[data-debt]") && !settled.body.contains("Knjiga 1"));
    assert_eq!(library.staff_page("/audit").fields("subject")[0], "#1: 24.10");
}

#[test]
fn renewing_a_late_loan_charges_it_and_counts_from_today() {
    let library = Lending::new(
        &format!("categories = [{{ code = 'a' }}, {{ code = 'b', fines = false }}]\n{PRICES}"),
        &[book(1, &["$f1", "$f2"])],
    );
    library.librarian().press(&library.staff_page("/members/2/edit"), "Shrani", &[("category", "b")]);
    library.scan(1, "home", "1").said("done", "");
    library.scan(2, "home", "2").said("done", "");
    library.set_clock("2026-05-04");
    library.scan(0, "renew", "1").said("notice", "0,30 EUR").said("notice", "18.05.2026");
    library.scan(0, "return", "1").said("done", "");
    library.scan(0, "return", "2").said("done", "");
}

#[test]
fn with_two_servers_each_reminder_is_made_once_in_its_members_language() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2"])]);
    let _second = library.second();
    library.librarian().press(&library.staff_page("/members/1/edit"), "Shrani", &[("language", "en")]);
    for copy in ["1", "2"] {
        library.scan(1, "home", copy).said("done", "");
    }
    for (day, subject) in [("2026-04-28", "Due back soon"), ("2026-05-02", "Overdue"), ("2026-05-16", "Overdue")] {
        library.set_clock(day);
        eventually(|| library.work("notices") == 1);
        let notices = library.staff_page("/notices");
        assert_eq!(notices.texts("[data-notice] h2"), [subject]);
        assert_eq!(notices.text("[data-notice]").matches("due: 1 May 2026").count(), 2);
        library.librarian().press(&notices, "Označi kot natisnjena", &[]);
        // A server that starts runs the jobs anew.
        drop(library.second());
        assert_eq!(library.work("notices"), 0);
    }
    library.set_clock("2026-05-30");
    eventually(|| library.work("notices") == 1);
    for copy in ["1", "2"] {
        library.scan(0, "return", copy).said("done", "");
    }
    assert_eq!(library.work("notices"), 0, "a notice about what is back is not sent");
}

#[test]
fn the_highest_fine_holds_for_a_loan_through_its_renewals() {
    let library = Lending::new("prices = { most = '3.00', overdue = { default = '0.20' } }", &[book(1, &["$f1"])]);
    library.scan(1, "home", "1").said("done", "Izposojeno");
    library.set_clock("2026-05-11");
    library.scan(1, "renew", "1").said("notice", "2,00 EUR");
    library.set_clock("2026-08-11");
    assert_eq!(library.scan(1, "return", "1").said("notice", "1,00 EUR").text("[data-debt]"), "3,00 EUR");

    library.send("/members/1/edit", &[("card", "ana"), ("name", "Ana"), ("history", "on")]);
    library.send("/members/1", &[("act", "payment"), ("amount", "3"), ("debt", "300")]);
    assert!(library.staff_page("/members/1").text("[data-charge]").contains("Knjiga 1"));
    library.send("/members/1/edit", &[("card", "ana"), ("name", "Ana"), ("had_history", "on")]);
    assert!(!library.staff_page("/members/1").text("[data-charge]").contains("Knjiga 1"));
}

#[test]
fn an_open_loan_can_be_given_an_end_and_an_earlier_one_is_asked_about() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.scan_with(1, "home", "1", &[("open_ended", "on")]).said("done", "nedoločen");
    library.scan_with(1, "renew", "1", &[("until", "2026-06-01")]).said("done", "01.06.2026");
    library.scan_with(1, "renew", "1", &[("until", "2026-05-01")]).said("doubt", "skrajša");
    assert_eq!(library.scan_with(1, "renew", "*4", &[("until", "2026-05-01")]).value("until"), "");
}

#[test]
fn a_copy_that_was_sent_is_received_where_it_was_sent() {
    let library = Lending::new(crate::support::DEPARTMENTS, &[book(1, &["$dlP$f1"])]);
    library.scan_at("01", 0, "send", "1", &[("to", "02")]).said("done", "Poslano");
    library.scan_at("02", 0, "return", "1", &[]).said("done", "Sprejeto");
    assert!(library.statuses(1)[0].starts_with("v oddelku 02"));
}
