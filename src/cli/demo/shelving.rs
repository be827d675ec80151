//! Deals ordinary copies and loans out to the libraries, the same way on every run.

use super::books::Book;
use super::dice::roll;
use super::stock::{LoanRow, Stock, Stocks};
use crate::formats::marc::Record;

/// The subfields and the loan status of a copy.
#[derive(Clone, Copy, Default)]
struct Condition {
    /// How many copies in a hundred are in it.
    percent: u32,
    subfields: &'static str,
    status: &'static str,
}

const CONDITIONS: [Condition; 14] = [
    Condition { percent: 52, subfields: "", status: "" },
    Condition { percent: 20, subfields: "", status: "C" },
    Condition { percent: 5, subfields: "", status: "W" },
    Condition { percent: 5, subfields: "$p4", status: "" },
    Condition { percent: 3, subfields: "$p3", status: "" },
    Condition { percent: 2, subfields: "$p2", status: "C" },
    Condition { percent: 3, subfields: "$q6", status: "" },
    Condition { percent: 2, subfields: "$q2", status: "" },
    Condition { percent: 2, subfields: "$q3", status: "" },
    Condition { percent: 2, subfields: "$p7", status: "" },
    Condition { percent: 1, subfields: "$u14d,0d", status: "" },
    Condition { percent: 1, subfields: "", status: "MI" },
    Condition { percent: 1, subfields: "$q8", status: "" },
    Condition { percent: 1, subfields: "$q9", status: "" },
];

pub fn shelve(stocks: &mut Stocks, book: &Book, record: &Record, id: i64) {
    let roll = |what: &str, sides: u32| roll(&format!("{id} {what}"), sides);
    let main = if book.young { "M" } else { "O" };
    let (home, abroad) =
        if book.is_serbian { (&mut stocks.serbian, &mut stocks.town) } else { (&mut stocks.town, &mut stocks.serbian) };

    let mut locations = vec![main; 1 + roll("copies", 3) as usize];
    if !book.is_serbian {
        for (branch, sides) in [("B", 5), ("Z", 7)] {
            if roll(branch, sides) == 0 {
                locations.push(branch);
            }
        }
    }
    add(home, book, record, id, &locations);
    if roll("abroad", 4) == 0 {
        add(abroad, book, record, id, &[main]);
    }
    if !book.young && roll("university", 5) < 3 {
        add(&mut stocks.university, book, record, id, &vec!["S"; 1 + roll("stacks", 2) as usize]);
    }
    if !book.is_serbian && (book.young || roll("school", 6) == 0) {
        let copies: Vec<_> =
            (0..2 + roll("class", 3)).map(|index| copy_field(book, "", &format!("{id}{index:03}"), "")).collect();
        stocks.school.add(record, &copies);
    }
}

fn add(stock: &mut Stock, book: &Book, record: &Record, id: i64, locations: &[&str]) {
    let mut copies = Vec::new();
    for (index, location) in locations.iter().enumerate() {
        let number = format!("{id}{index:03}");
        let Condition { subfields, status, .. } = condition(roll(&format!("{} {number}", stock.code), 100));
        copies.push(copy_field(book, location, &number, subfields));
        if !status.is_empty() && *location != "Z" {
            let days = 1 + i64::from(roll(&number, if status == "C" && subfields.is_empty() { 19 } else { 3 }));
            stock.lend(LoanRow { copy: &number, status, days: Some(days), ..LoanRow::default() });
        }
    }
    stock.add(record, &copies);
}

fn condition(mut rolled: u32) -> Condition {
    for condition in CONDITIONS {
        if rolled < condition.percent {
            return condition;
        }
        rolled -= condition.percent;
    }
    Condition::default()
}

pub fn copy_field(book: &Book, location: &str, number: &str, subfields: &str) -> String {
    let heading = book.author.as_deref().unwrap_or(&book.title);
    let mark = heading.split([',', ' ']).next().unwrap_or_default().to_uppercase();
    let location = if location.is_empty() { String::new() } else { format!(r"l{location}\") };
    let number = if number.is_empty() { String::new() } else { format!("$f{number}") };
    format!(r"996 #1 $d{location}u{}\a{mark}{number}{subfields}", book.udc())
}
