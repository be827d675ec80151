//! Random catalogues, imported one over another: the pages agree with each other after each.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::{Installation, Server, book};

const BOOKS: usize = 12;
/// What a union line says, and how the row of such a copy begins.
const WORDING: [(&str, &str); 4] = [
    ("za izposojo – na dom", "prosto – na dom"),
    ("za izposojo – v čitalnico", "prosto – za čitalnico"),
    ("pogojno za izposojo – na dom", "prosto – pogojno – na dom"),
    ("pogojno za izposojo – v čitalnico", "prosto – pogojno – za čitalnico"),
];

#[test]
fn the_pages_agree_whatever_is_imported_over_whatever() {
    let marks = select(vec!["", "", "$p4", "$p5", "$p7", "$p8", "$q1", "$q2", "$q6", "$q9", "$q+", "$u0d", "$dlUS"]);
    // Each accession number goes to any book, or to none.
    let copies = prop::collection::vec((0..BOOKS + 2, marks, prop::bool::weighted(0.8)), 30);
    let cells = prop::collection::btree_map(select(vec!["/", "4/", "5/", "7/", "/2", "/6"]), "[0-3][0-3]", 0..5);
    let server = Installation::new().serve();
    let config = Config {
        cases: 8,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(996),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&(copies, cells), |(copies, cells)| {
        let cells: String = cells.iter().map(|(position, cell)| format!("'{position}' = '{cell}'\n")).collect();
        let of_book = |id| {
            let own = copies.iter().enumerate().filter(|(_, (owner, ..))| *owner == id);
            let fields: Vec<_> = own
                .map(|(n, (_, marks, numbered))| {
                    format!("$f{}{marks}", if *numbered { n.to_string() } else { String::new() })
                })
                .collect();
            book(id as u64 + 1, &fields.iter().map(String::as_str).collect::<Vec<_>>())
        };
        server.import("A", &(0..BOOKS).map(of_book).collect::<Vec<_>>()).succeeds();
        server.library("A", &format!("textbook_locations = ['US']\n[pq]\n{cells}")).succeeds();
        for id in 1..=BOOKS as u64 {
            assert_agreement(&server, id);
        }
        server.assert_consistent();
        Ok(())
    });
    outcome.unwrap();
}

fn assert_agreement(server: &Server, id: u64) {
    let local = |comment: &str| {
        WORDING.iter().find(|(union, _)| *union == comment).map_or(comment, |(_, local)| local).to_owned()
    };
    let page = server.get(&format!("/record/{id}"));
    let rows = server.statuses(id);
    let lines = [page.fields("intended"), page.fields("remaining")].concat();
    let counted = lines.iter().flat_map(|line| {
        let (comment, count) = line.trim_end_matches(" izv.").split_once(": ").unwrap();
        vec![local(comment); count.parse().unwrap()]
    });
    let counted: Vec<_> = counted.collect();
    assert!(
        counted.len() == rows.len() && rows.iter().zip(&counted).all(|(row, line)| row.starts_with(line)),
        "{rows:?} {lines:?}"
    );
    let best = counted.first().map_or("ni zaloge", String::as_str);
    assert_eq!([local(&server.hit("", id)), server.hit("/lib/A", id)], [best, best]);
}
