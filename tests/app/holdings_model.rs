//! Any sequence of changes to holdings, serials and loans leaves everything derived right, and no loan lost.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{DEPARTMENTS, Lending, book, record};

const ISSUES: [&str; 8] = ["1", "2", "3", "3/4", "5/6", "7", "pril1", "13"];

struct Request {
    path: String,
    fields: Vec<(&'static str, String)>,
}

fn request(path: impl Into<String>, fields: &[(&'static str, &str)]) -> Request {
    Request { path: path.into(), fields: fields.iter().map(|&(name, value)| (name, value.to_owned())).collect() }
}

/// `kind` chooses the action, `copy_roll` mostly what it is done to, and `detail_roll` mostly how.
fn random_request(library: &Lending, kind: usize, copy_roll: usize, detail_roll: usize) -> Request {
    let detail = |choices: &[&'static str]| choices[detail_roll % choices.len()];
    let volume = ["1", "2", "5", "6"][copy_roll % 4];
    let volume_path = format!("/volumes/{volume}");
    let copy = 1 + copy_roll % 9;
    let title = 1 + detail_roll % 4;
    let issue = detail(&ISSUES);
    let number = (1 + copy_roll % 7).to_string();
    let unit = if detail_roll.is_multiple_of(3) { number.clone() } else { format!("{number},{issue}") };
    match kind {
        0..12 => {
            let act = ["claim", "withdraw", "missing", "unpublished", "expect", "note"].get(kind).unwrap_or(&"receive");
            request("/serials/1", &[("act", act), ("label", issue), ("volume-0", volume), ("note", "x")])
        }
        12 | 13 => {
            let last = ISSUES[(detail_roll / 8) % 8];
            let loan_number = ["", "70"][copy_roll % 2];
            request(volume_path, &[("act", "bind"), ("first", issue), ("last", last), ("loan_number", loan_number)])
        }
        14 => request(volume_path, &[("act", "write-off-issues"), ("until", issue)]),
        15 => request(volume_path, &[("act", detail(&["open-next", "close", "reopen"])), ("volume-0", volume)]),
        16 => request("/batch", &[("q", detail(&["", "", "6", "9"])), ("numbers", &number), ("apply", "on")]),
        17 => request("/batch?change=level", &[("p", detail(&["", "4"])), ("numbers", &number), ("apply", "on")]),
        18 => {
            let numbers = format!("{unit}\n{}", 68 + detail_roll % 5);
            request("/batch?change=loan-number", &[("numbers", &numbers), ("apply", "on")])
        }
        19 => request(format!("/holdings/{}/accession", 3 + detail_roll % 2), &[("new_copies", "1"), ("dl", "M")]),
        20 => request(format!("/holdings/{title}/delete?copy={copy}"), &[]),
        21 => {
            request(format!("/holdings/{title}/move?copy={copy}"), &[("to", ["1", "2", "3", "4"][copy_roll / 9 % 4])])
        }
        22 => request(format!("/holdings/{title}"), &[("order", "0")]),
        23 => {
            let version = library.staff_page("/records/3").value("version");
            request("/records/3", &[("version", &version), ("medium", detail(&["a", "g"]))])
        }
        _ => {
            let mode = ["home", "home", "reserve", "return"][kind % 4];
            request("/desk", &[("member", ["1", "2"][copy_roll % 2]), ("mode", mode), ("entry", &unit)])
        }
    }
}

#[test]
fn random_work_on_holdings_keeps_the_catalogue_consistent_and_every_loan() {
    let volumes = "997 01 $dlP$f1$k2026$mšt.\\1-2$971#1\n997 01 $dlM$f2$k2026\n998 #1 $k2020-";
    let serials = [record(1, "$an$ba$cs", "Revija", volumes), record(2, "$an$ba$cs", "Druga", "")];
    let library = Lending::new(DEPARTMENTS, &[&serials[..], &[book(3, &["$f3", "$f4"]), book(4, &[])]].concat());
    library.counter("accession", "4", &[]);
    library.fill("/serials/1/pattern", "Shrani", &[("codes-0", "5/6")]).was_done();
    let steps = prop::collection::vec([0..30_usize, 0..36_usize, 0..64_usize], 400);
    let loans = || ["1", "2"].map(|id| library.staff_page(&format!("/members/{id}")).texts("[data-loan]").len());
    let steps = steps.new_tree(&mut TestRunner::deterministic()).unwrap().current();
    let mut succeeded = BTreeSet::new();
    let mut lent = loans();
    for (index, [kind, copy_roll, detail_roll]) in steps.into_iter().enumerate() {
        let Request { path, fields } = random_request(&library, kind, copy_roll, detail_roll);
        let fields: Vec<_> = fields.iter().map(|(name, value)| (*name, value.as_str())).collect();
        let logged = library.staff_page("/audit").body;
        let reply = library.send(&path, &fields);
        assert!(reply.status < 500, "{path} {fields:?}: {}", library.log());
        let before = std::mem::replace(&mut lent, loans());
        assert!(path == "/desk" || before == lent, "{path} {fields:?} changed a loan");
        if reply.status < 400 {
            succeeded.insert(kind);
        } else {
            assert!(logged == library.staff_page("/audit").body, "{path} {fields:?} was refused in part");
        }
        if index % 80 == 79 {
            library.assert_consistent();
        }
    }
    assert!(succeeded.len() >= 26, "only {succeeded:?} ever succeeded");
}
