//! The routes for loans and returns, and what happens when many ask at once.

use std::sync::Barrier;
use std::thread;

use crate::support::{Lending, Staff, book, eventually};

fn at_once<T: Send>(count: usize, attempt: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let start = &Barrier::new(count);
    let attempt = &attempt;
    thread::scope(|threads| {
        let run = |number| threads.spawn(move || (start.wait(), attempt(number)).1);
        Vec::from_iter((0..count).map(run)).into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn a_loan_and_a_return_answer_in_json() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2$p4", "$f3$p8"])]);
    let (status, loan) = library.api("loans", r#"{"patron": "ana", "copy": "1"}"#);
    assert_eq!((status, loan["status"].as_str(), loan["due"].as_str()), (201, Some("C"), Some("2026-05-01")));
    assert_eq!(library.api("returns", r#"{"copy": 1}"#).0, 200);

    let kiosk = library.kiosk();
    let stranger = Staff { server: &library, header: ("Accept", "*/*".into()) };
    let cases = [
        (&library.librarian(), "returns", r#"{"copy": "1"}"#, 409, "not-on-loan"),
        (&library.librarian(), "loans", r#"{"patron": "nihče", "copy": "1"}"#, 409, "unknown-member"),
        (&library.librarian(), "loans", r#"{"patron": "ana", "copy": "9"}"#, 409, "unknown-copy"),
        (&library.librarian(), "loans", r#"{"patron": "ana", "copy": "2"}"#, 409, "conditional"),
        (&library.librarian(), "loans", r#"{"patron": "ana"}"#, 400, "bad-request"),
        (&library.librarian(), "loans", "[1", 400, "bad-request"),
        (&kiosk, "loans", r#"{"patron": "ana", "copy": "2", "confirm": true}"#, 409, "conditional"),
        (&kiosk, "loans", r#"{"patron": "ana", "copy": "3"}"#, 409, "desk-only"),
        (&stranger, "loans", r#"{"patron": "ana", "copy": "1"}"#, 401, "forbidden"),
    ];
    for (user, route, body, status, code) in cases {
        let reply = library.api_as(user, route, body);
        assert_eq!((reply.0, reply.1["error"]["code"].as_str()), (status, Some(code)), "{body}");
        assert!(reply.1["error"]["message"].as_str().unwrap().len() > 10);
    }
    assert_eq!(library.api("loans", r#"{"patron": "ana", "copy": "2", "confirm": true}"#).0, 201);
    assert_eq!(library.api_as(&kiosk, "loans", r#"{"patron": "ana", "copy": "1"}"#).0, 201);
}

#[test]
fn of_24_attempts_to_lend_one_copy_on_two_servers_one_wins() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.write("many.csv", (0..24).fold("card,name\n".to_owned(), |rows, n| format!("{rows}m{n},Član {n}\n")));
    library.run("patrons import --library A many.csv").succeeds();
    let second = library.second();
    let desks = [library.librarian(), second.with_token("pult")];
    let replies =
        at_once(24, |n| library.api_as(&desks[n % 2], "loans", &format!(r#"{{"patron": "m{n}", "copy": "1"}}"#)));
    let refused = replies.iter().filter(|(status, reply)| *status == 409 && reply["error"]["code"] == "on-loan");
    assert_eq!((replies.iter().filter(|(status, _)| *status == 201).count(), refused.count()), (1, 23));
    assert_eq!(library.staff_page("/today").text("[data-today]"), "Danes: izposoje 1 vračila 0");
}

#[test]
fn a_double_click_makes_one_reservation_and_two_returns_set_one_copy_aside() {
    let library = Lending::new("", &[book(1, &["$f1", "$f2"])]);
    for copy in ["1", "2"] {
        library.scan(2, "home", copy).said("done", "");
    }
    let ana = library.reader(1);
    assert_eq!(at_once(2, |_| ana.reserve(1, &[]).status), [200, 200]);
    assert_eq!(ana.get("/my").fields("progress"), ["1. v vrsti"]);
    assert_eq!(at_once(2, |n| library.api("returns", &format!(r#"{{"copy": {}}}"#, n + 1)).0), [200, 200]);
    assert_eq!(library.statuses(1), ["prosto – na dom, čas izposoje: 21 dni", "rezervirano, čaka do: 15.04.2026"]);
    assert_eq!([library.work("ready"), library.work("notices")], [1, 1]);
}

#[test]
fn the_last_copy_leaves_the_free_now_filter_and_comes_back() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    for (mode, hit) in [("home", "izposojeno"), ("reserve", "rezervirano")] {
        eventually(|| library.search("/lib/A", "", "&free=1").total() == 1);
        library.scan(1, mode, "1").said("done", "");
        assert!(library.hit("/lib/A", 1) == hit && library.statuses(1)[0].starts_with(hit));
        eventually(|| library.search("", "", "&free=1").total() == 0);
        library.scan(0, "return", "1");
    }
}
