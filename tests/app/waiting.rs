//! No library waits long for another, and background work outlives its failures.

use crate::support::{Lending, Page, book, eventually, xml};

fn finished_job(library: &Lending, started: &Page) -> Page {
    let job = || library.librarian().get(&format!("{}?lang=en", started.header("location")));
    eventually(|| !job().has("[data-job=running]"));
    job()
}

#[test]
fn while_a_library_is_locked_a_dry_run_goes_on_and_its_own_desk_is_told_so() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.import("B", &[book(1, &["$f1"])]).succeeds();
    let lock = library.lock_first_library();
    let file = [book(1, &["$f1", "$f2"]), book(2, &["$f3"])];
    library.import_with("A", "--dry-run", &file).succeeds().says("1 created, 1 updated");
    if library.is_on_postgres() {
        library.loans("B", "1,,C,2031-03-02").succeeds();
    }
    let busy = library.scan(1, "home", "1");
    assert!(busy.status == 503 && busy.text("main").contains("tega ni izvedel"), "{}", busy.text("main"));
    assert_eq!(library.statuses(1), ["prosto – na dom, čas izposoje: 21 dni"]);
    drop(lock);
    library.scan(1, "home", "1").said("done", "Izposojeno");
    assert_eq!(library.request("/record/2", &[]).status, 404);
    library.assert_consistent();
}

#[test]
fn a_cancelled_import_keeps_whole_batches_and_the_same_file_finishes_it() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let records: Vec<_> = (1..=12_000).map(|id| book(id, &[&format!("$f{id}")])).collect();
    let started = library.upload("/imports", &[], xml(&records).as_bytes());
    let second = library.upload("/imports", &[], xml(&records[..1]).as_bytes());
    assert_ne!(second.status, 303, "one import at a time for a library");
    assert_eq!(library.librarian().post(started.header("location"), &[]).status, 303);
    assert!(finished_job(&library, &started).has("[data-job=cancelled]"));
    let stored = || library.rows("SELECT count(*) FROM records", 1)[0].parse::<usize>().unwrap();
    assert!(stored() < 12_000);
    library.assert_consistent();

    let again = library.upload("/imports", &[], xml(&records[..1500]).as_bytes());
    assert!(finished_job(&library, &again).has("[data-job=clean]") && stored() >= 1500);
}

#[test]
fn a_long_subscription_is_asked_about_and_a_slip_of_decades_is_refused() {
    let library = Lending::buying();
    let until = |ends, more: &[(&str, &str)]| {
        library.item(3, &[&[("begins", "2026-01-01"), ("ends", ends), ("amount", "10")], more].concat())
    };
    let meant = [("is_long", "on")];
    until("2072-12-31", &meant).was_refused("najdaljše obdobje pa je 10 let");
    let asked = until("2029-12-31", &[("count-0", "100")]).was_refused("več kot dve leti");
    assert!(asked.has("[type=checkbox][name=is_long]"));
    library.librarian().press(&asked, "Shrani", &meant).was_done();
    library.order(&[1]);
    assert_eq!(library.fields("997").len(), 400);
    library.assert_consistent();
}

#[test]
fn a_year_that_was_left_half_closed_is_finished_in_the_background() {
    let library = Lending::buying();
    library.item(1, &[("amount", "10")]).was_done();
    library.order(&[1]);
    library.set_clock("2027-01-10");
    library.sql("ALTER TABLE order_lines RENAME COLUMN cost TO unreadable");
    let failed = library.send("/funds", &[("act", "close-year"), ("closed", "2026")]);
    library.sql("ALTER TABLE order_lines RENAME COLUMN unreadable TO cost");
    let unfinished = || library.rows("SELECT year FROM closed_years WHERE carrying_since IS NOT NULL", 1);
    assert_eq!((failed.status, unfinished()), (500, vec!["2026".to_owned()]));
    library.set_clock("2027-01-11");
    eventually(|| unfinished().is_empty());
    assert_eq!([library.fund(1)[1], library.fund(3)[1]], [0, 1000]);
    library.assert_consistent();
}

#[test]
fn a_worker_that_fails_shows_as_down_until_it_works_again() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let readiness = || library.request("/readyz", &[]);
    library.sql("ALTER TABLE closed_years RENAME TO mislaid");
    eventually(|| readiness().status == 503 && readiness().body.contains("acquisitions"));
    assert!(library.get("/metrics").body.contains("polica_worker_up{worker=\"acquisitions\"} 0"));
    assert!(library.log().contains("the worker acquisitions failed"));
    library.sql("ALTER TABLE mislaid RENAME TO closed_years");
    eventually(|| readiness().status == 200);
}

#[test]
fn a_loan_reindexes_nothing() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let outbox = || library.rows("SELECT record_id, sequence FROM record_changes", 2);
    let before = outbox();
    let free = || library.search("/lib/A", "knjiga", "&free=1").total();
    assert_eq!(free(), 1);
    library.scan(1, "home", "1").said("done", "");
    eventually(|| free() == 0);
    assert_eq!(outbox(), before);
}
