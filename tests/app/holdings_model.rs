//! Any sequence of changes to holdings, serials and loans leaves everything derived right, and no loan lost.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{DEPARTMENTS, Lending, book, record};

const ISSUES: [&str; 8] = ["1", "2", "3", "3/4", "5/6", "7", "pril1", "13"];

/// A path and its form.
fn step(library: &Lending, [kind, one, other]: [usize; 3]) -> (String, Vec<(&'static str, String)>) {
    let (volume, copy, title) = ([1, 2, 5, 6][one % 4].to_string(), (1 + one % 9).to_string(), 1 + other % 4);
    let (issue, later, number) = (ISSUES[other % 8], ISSUES[(other / 8) % 8], (1 + one % 7).to_string());
    let unit = if other % 3 == 0 { number.clone() } else { format!("{number},{issue}") };
    let (path, fields): (String, Vec<(&str, &str)>) = match kind {
        0..12 => {
            let act = ["claim", "withdraw", "missing", "unpublished", "expect", "note"].get(kind).unwrap_or(&"receive");
            ("/serials/1".into(), vec![("act", act), ("label", issue), ("volume-0", &volume), ("note", "x")])
        }
        12 | 13 => (
            format!("/volumes/{volume}"),
            vec![("act", "bind"), ("first", issue), ("last", later), ("loan_number", ["", "70"][one % 2])],
        ),
        14 => (format!("/volumes/{volume}"), vec![("act", "write-off-issues"), ("until", issue)]),
        15 => (
            format!("/volumes/{volume}"),
            vec![("act", ["open-next", "close", "reopen"][other % 3]), ("volume-0", &volume)],
        ),
        16 => ("/batch".into(), vec![("q", ["", "", "6", "9"][other % 4]), ("numbers", &number), ("apply", "on")]),
        17 => ("/batch?change=level".into(), vec![("p", ["", "4"][other % 2]), ("numbers", &number), ("apply", "on")]),
        18 => {
            return (
                "/batch?change=loan-number".into(),
                vec![("numbers", format!("{unit}\n{}", 68 + other % 5)), ("apply", "on".into())],
            );
        }
        19 => (format!("/holdings/{}/accession", 3 + other % 2), vec![("new_copies", "1"), ("dl", "M")]),
        20 => (format!("/holdings/{title}/delete?copy={copy}"), vec![]),
        21 => (format!("/holdings/{title}/move?copy={copy}"), vec![("to", ["1", "2", "3", "4"][one / 9 % 4])]),
        22 => (format!("/holdings/{title}"), vec![("order", "0")]),
        23 => {
            let version = library.staff_page("/records/3").value("version");
            return ("/records/3".into(), vec![("version", version), ("medium", ["a", "g"][other % 2].into())]);
        }
        _ => {
            let mode = ["home", "home", "reserve", "return"][kind % 4];
            ("/desk".into(), vec![("member", ["1", "2"][one % 2]), ("mode", mode), ("entry", &unit)])
        }
    };
    (path, fields.into_iter().map(|(name, value)| (name, value.to_owned())).collect())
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
    let (mut succeeded, mut lent) = (BTreeSet::new(), loans());
    for (index, numbers) in steps.new_tree(&mut TestRunner::deterministic()).unwrap().current().into_iter().enumerate()
    {
        let ((path, fields), logged) = (step(&library, numbers), library.staff_page("/audit").body);
        let reply = library.send(&path, &Vec::from_iter(fields.iter().map(|(name, value)| (*name, value.as_str()))));
        assert!(reply.status < 500, "{path} {fields:?}: {}", library.log());
        let before = std::mem::replace(&mut lent, loans());
        assert!(path == "/desk" || before == lent, "{path} {fields:?} changed a loan");
        if reply.status < 400 {
            succeeded.insert(numbers[0]);
        } else {
            assert!(logged == library.staff_page("/audit").body, "{path} {fields:?} was refused in part");
        }
        if index % 80 == 79 {
            library.assert_consistent();
        }
    }
    assert!(succeeded.len() >= 26, "only {succeeded:?} ever succeeded");
}
