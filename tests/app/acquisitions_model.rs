//! Random purchases and their undoing, alone and in parallel: the money always adds up.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::Lending;

const ITEMS: usize = 6;
const INVOICES: usize = 4;
/// Each act with its undoing.
const PAIRS: [(&str, &str); 6] = [
    ("issue", "withdraw"),
    ("pay-advance", "undo-advance"),
    ("close-item", "reopen-item"),
    ("close-invoice", "reopen-invoice"),
    ("send", "unsend"),
    ("pay", "unpay"),
];
const OTHERS: [&str; 9] = ["receive", "undo-receipt", "place", "bill", "bill", "bill", "add-cost", "transfer", "pay"];

/// Awkward prices and shares, on two draft orders, with empty invoices.
fn stocked() -> Lending {
    let library = Lending::buying();
    for index in 0..ITEMS {
        let amount = format!("{},{}7", 3 + index * 7, index);
        let count = (1 + index % 3).to_string();
        let price = [
            ("amount", amount.as_str()),
            ("count-0", &count),
            ("discount", "12,5"),
            ("vat", "9,5"),
            ("fund-0-1", "2"),
            ("share-0-1", "33,33"),
        ];
        library.item(1 + index as u64 % 2, &price).was_done();
        if index < 2 {
            library.fill("/orders", "Novo naročilo", &[("supplier", "1")]).was_done();
        }
        library
            .fill(
                &format!("/items/{}", index + 1),
                "Dodaj na naročilo",
                &[("target", &format!("order-{}", 1 + index % 2))],
            )
            .was_done();
    }
    for number in 0..INVOICES {
        library.fill("/invoices", "Nov račun", &[("supplier", "1"), ("number", &number.to_string())]).was_done();
    }
    library
}

/// The two numbers choose what is acted on, and the amounts. Returns whether it was done.
fn perform(library: &Lending, act: &str, [one, other]: [usize; 2]) -> bool {
    let item = 1 + other % ITEMS;
    let price = format!("{},{:02}", 1 + other, one);
    let path = match act {
        "issue" | "withdraw" | "pay-advance" | "undo-advance" => format!("/orders/{}", 1 + one % 3),
        "close-item" | "reopen-item" | "receive" | "undo-receipt" | "place" => format!("/items/{}", 1 + one % ITEMS),
        "transfer" => format!("/funds/{}", 1 + one % 2),
        _ => format!("/invoices/{}", 1 + one % INVOICES),
    };
    let tick = match act {
        "bill" => item.to_string(),
        "undo-advance" => other.to_string(),
        _ => (other % 2).to_string(),
    };
    let seen = if act == "transfer" {
        library.staff_page(&path).attributes("[name=seen]", "value").swap_remove(0)
    } else {
        "1".into()
    };
    let count = format!("count-{item}");
    let amount = format!("amount-{item}");
    let partial = format!("partial-{item}");
    let from = (2 - one % 2).to_string();
    let mut fields = vec![
        ("act", act),
        ("tick-0", &tick),
        ("seen", &seen),
        ("from", &from),
        (&count, "1"),
        (&partial, ["", "on"][one / 8 % 2]),
    ];
    let number = other.to_string();
    fields.extend([amount.as_str(), "amount", "advance", "moved"].map(|name| (name, price.as_str())));
    fields.extend(["received_on", "sent_on", "paid_on"].map(|name| (name, "2026-04-10")));
    fields.extend([("advance_number", number.as_str()), ("text", &number), ("from_advance", ["", "0,99"][other % 2])]);
    fields.extend([("fund-0-0", "1"), ("fund-0-1", "2"), ("share-0-1", "50")]);
    let status = library.send(&path, &fields).status;
    assert!([303, 404, 422].contains(&status), "{path} {fields:?}: {}", library.log());
    status == 303
}

/// Returns both funds' balances and the unused advance.
#[track_caller]
fn audit(library: &Lending) -> Vec<i64> {
    let funds = [library.fund(1), library.fund(2)];
    let invoices = library.staff_page("/invoices?stage=paid");
    for (id, balance) in (1..).zip(&funds) {
        let pages = (1..).map(|page| library.librarian().request(&format!("/staff/lib/A/funds/{id}?page={page}")));
        let pages: Vec<_> = pages.take_while(|page| page.status == 200).collect();
        let sums = ["granted", "reserved", "spent"]
            .map(|name| pages.iter().flat_map(|page| page.cents(&format!("[data-field={name}]"))).sum::<i64>());
        assert_eq!(balance, &[sums[0], sums[1], sums[2], sums[0] - sums[1] - sums[2]]);
        assert!(balance[1] >= 0);
    }
    assert_eq!(funds[0][0] + funds[1][0], 200_000);
    assert_eq!(
        funds[0][2] + funds[1][2],
        invoices.cents("[data-field=total]").iter().sum::<i64>(),
        "each paid invoice is spent once"
    );
    [funds.concat(), library.staff_page("/suppliers/1").cents("[data-figure]")].concat()
}

fn steps(count: usize) -> Vec<[usize; 3]> {
    prop::collection::vec([0..21_usize, 0..48_usize, 0..48_usize], count)
        .new_tree(&mut TestRunner::deterministic())
        .unwrap()
        .current()
}

fn act_of(kind: usize) -> &'static str {
    PAIRS.iter().flat_map(|&(act, undoing)| [act, undoing]).chain(OTHERS).nth(kind).unwrap()
}

#[test]
fn random_acts_and_their_undoing_keep_every_cent() {
    let library = stocked();
    let mut succeeded = BTreeSet::new();
    let mut before = audit(&library);
    for [kind, one, other] in steps(400) {
        let act = act_of(kind);
        if !perform(&library, act, [one, other]) {
            continue;
        }
        succeeded.insert(act);
        let after = audit(&library);
        if let Some(&(_, undoing)) = PAIRS.iter().find(|(undone, _)| *undone == act) {
            assert!(perform(&library, undoing, [one, other]), "{undoing}");
            assert_eq!(audit(&library), before, "{act} was not undone");
            assert!(perform(&library, act, [one, other]), "{act} again");
            assert_eq!(audit(&library), after);
        }
        before = after;
    }
    assert!(succeeded.len() >= 16, "only {succeeded:?} ever succeeded");
    for id in 1..=INVOICES {
        let page = library.staff_page(&format!("/invoices/{id}"));
        assert_eq!([page.cents("[data-table=split] td").iter().sum::<i64>()], page.cents("[data-fact=total]")[..]);
    }
    library.assert_consistent();
}

#[test]
fn nothing_is_spent_twice_under_parallel_requests() {
    let library = stocked();
    let at_once = |work: &(dyn Fn(usize) -> bool + Sync)| {
        std::thread::scope(|scope| {
            let threads: Vec<_> = (0..8).map(|index| scope.spawn(move || work(index))).collect();
            threads.into_iter().map(|thread| usize::from(thread.join().unwrap())).sum::<usize>()
        })
    };
    assert_eq!(at_once(&|_| perform(&library, "issue", [0, 0])), 1);
    assert_eq!(at_once(&|index| perform(&library, "bill", [index, 0])), 1, "one copy has one final invoice");
    assert_eq!(at_once(&|index| perform(&library, "close-invoice", [index, 0])), 1);
    assert_eq!(at_once(&|index| perform(&library, "pay", [index, 0])), 1);
    assert!(audit(&library)[2] > 0);
    let steps = steps(400);
    at_once(&|index| {
        for &[kind, one, other] in steps.iter().skip(index).step_by(8) {
            perform(&library, act_of(kind), [one, other]);
        }
        true
    });
    audit(&library);
    library.assert_consistent();
}
