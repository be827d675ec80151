//! For random copies and random changes, the preview says exactly what saving then does.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::{DEPARTMENTS, Server, record, serving};

const TITLES: u64 = 4;

/// The number of copies that make each move.
type Moves = BTreeMap<Move, usize>;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    from: String,
    to: String,
    reservation: String,
}

#[derive(PartialEq)]
struct PublicRow {
    status: String,
    is_reservable: bool,
}

fn any_copy() -> impl Strategy<Value = String> {
    let p = select(vec!["", "", "$p1", "$p2", "$p4", "$p5", "$p8"]);
    let q = select(vec!["", "", "", "$q1", "$q2", "$q3", "$q6", "$q9"]);
    let parts =
        (select(vec!["P", "M", "D", "B", "US"]), any::<u8>(), p, q, select(vec!["", "", "", "$u0d", "$u1m", "$u?"]));
    parts.prop_map(|(location, roll, p, q, u)| format!("$dl{location}{}{p}{q}{u}", if roll < 220 { "$f#" } else { "" }))
}

fn any_change() -> impl Strategy<Value = (&'static str, Vec<(&'static str, &'static str)>)> {
    let change = |section, names: Vec<&'static str>, values: Vec<&'static str>| {
        (
            Just(section),
            prop::collection::btree_map(select(names), select(values), 1..4)
                .prop_map(|fields| fields.into_iter().collect::<Vec<_>>()),
        )
    };
    prop_oneof![
        4 => change("pq", vec!["home:/", "room:/", "home:4/", "home:2/", "room:*/2", "home:*/6", "home:5/*", "room:8/*"], vec!["0", "1", "2", "3"]),
        2 => change("periods", vec!["default-loan", "video-loan", "book-loan", "book-reservation"], vec!["", "7d", "*5d", "x"]),
        2 => change("departments", vec!["circulation-1", "circulation-2", "bookmobile-1", "reservations-0", "textbook_locations"], vec!["", "US"]),
        1 => change("general", vec!["circulation", "web_reservations"], vec!["", "on", "on"]),
    ]
}

/// Each public copy's status, and whether it can be reserved, by the unit title that tells it apart.
fn public_rows(server: &Server) -> BTreeMap<String, PublicRow> {
    let mut rows = BTreeMap::new();
    for page in (1..=TITLES).map(|id| server.get(&format!("/lib/A/record/{id}"))) {
        let open = page.texts("[data-copy]:has(input:not([disabled])) .particulars > :first-child");
        let names = page.texts("[data-copy] .particulars > :first-child");
        for (name, status) in names.into_iter().zip(page.fields("status")) {
            let is_reservable = open.contains(&name);
            rows.insert(name, PublicRow { status, is_reservable });
        }
    }
    rows
}

fn real_moves(before: &BTreeMap<String, PublicRow>, after: &BTreeMap<String, PublicRow>) -> Moves {
    let mut moves = Moves::new();
    let hidden = PublicRow { status: "ni v javnem katalogu".to_owned(), is_reservable: false };
    for name in before.keys().chain(after.keys().filter(|name| !before.contains_key(*name))) {
        let from = before.get(name).unwrap_or(&hidden);
        let to = after.get(name).unwrap_or(&hidden);
        let reservation = match (from.is_reservable, to.is_reservable) {
            (false, true) => "odslej ga je mogoče rezervirati",
            (true, false) => "ni ga več mogoče rezervirati",
            _ => "",
        };
        if from != to {
            *moves
                .entry(Move { from: from.status.clone(), to: to.status.clone(), reservation: reservation.to_owned() })
                .or_default() += 1;
        }
    }
    moves
}

#[test]
fn the_preview_equals_what_saving_does() {
    let config = Config {
        cases: 3,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(153),
        failure_persistence: None,
        ..Config::default()
    };
    let cases = (prop::collection::vec(any_copy(), 120), prop::collection::vec(any_change(), 12));
    let outcome = TestRunner::new(config).run(&cases, |(copies, changes)| {
        let title = |id: u64| {
            let of_title = copies.iter().zip(0..).filter(|(_, number)| number % TITLES + 1 == id);
            let fields: String = of_title
                .map(|(copy, number)| format!("996 #1 $hk{number}{}\n", copy.replace('#', &number.to_string())))
                .collect();
            record(id, if id == 1 { "$bg$cm" } else { "$ba$cm" }, "Naslov", &fields)
        };
        let server = serving(DEPARTMENTS, &(1..=TITLES).map(title).collect::<Vec<_>>(), "");
        let admin = server.staff("admin", "admin");
        let mut moved = 0;
        for (section, fields) in changes {
            let before = public_rows(&server);
            let review = admin.review(section, &fields);
            let mut previewed = Moves::new();
            for row in 1..=review.texts("[data-move]").len() {
                let field = |name| review.text(&format!("[data-move]:nth-child({row}) [data-field={name}]"));
                *previewed
                    .entry(Move { from: field("from"), to: field("to"), reservation: field("reservation") })
                    .or_default() += field("count").parse::<usize>().unwrap();
            }
            if review.has("[data-change]") {
                admin.press(&review, "Shrani", &[]);
            }
            prop_assert_eq!(&previewed, &real_moves(&before, &public_rows(&server)), "{} {:?}", section, fields);
            moved += previewed.values().sum::<usize>();
        }
        prop_assert!(moved > 0, "the changes moved no copy, so nothing was compared");
        server.assert_consistent();
        Ok(())
    });
    outcome.unwrap();
}
