//! Deals ordinary copies and loans out to the libraries, the same way on every run.

use super::books::Book;
use super::{Stock, Stocks};
use crate::formats::marc::Record;

/// Subfields and loan status of a copy, with how often in a hundred it occurs.
const FATES: [(u32, &str, &str); 14] = [
    (52, "", ""),
    (20, "", "C"),
    (5, "", "W"),
    (5, "$p4", ""),
    (3, "$p3", ""),
    (2, "$p2", "C"),
    (3, "$q6", ""),
    (2, "$q2", ""),
    (2, "$q3", ""),
    (2, "$p7", ""),
    (1, "$u14d,0d", ""),
    (1, "", "MI"),
    (1, "$q8", ""),
    (1, "$q9", ""),
];

pub fn shelve(stocks: &mut Stocks, book: &Book, record: &Record, id: i64) {
    let roll = |what: &str, sides: u32| roll(&format!("{id} {what}"), sides);
    let main = if book.young { "M" } else { "O" };
    let (home, abroad) =
        if book.is_serbian { (&mut stocks.serbian, &mut stocks.town) } else { (&mut stocks.town, &mut stocks.serbian) };

    let mut locations = vec![main; 1 + roll("copies", 3) as usize];
    if !book.is_serbian {
        locations
            .extend([("B", 5), ("Z", 7)].into_iter().filter(|&(at, sides)| roll(at, sides) == 0).map(|(at, _)| at));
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
        let (subfields, status) = fate(roll(&format!("{} {number}", stock.code), 100));
        copies.push(copy_field(book, location, &number, subfields));
        if !status.is_empty() && *location != "Z" {
            let days = 1 + i64::from(roll(&number, if status == "C" && subfields.is_empty() { 19 } else { 3 }));
            stock.lend(&number, "", status, Some(days), "");
        }
    }
    stock.add(record, &copies);
}

fn fate(mut rolled: u32) -> (&'static str, &'static str) {
    for (share, subfields, status) in FATES {
        match rolled.checked_sub(share) {
            Some(rest) => rolled = rest,
            None => return (subfields, status),
        }
    }
    ("", "")
}

pub fn roll(seed: &str, sides: u32) -> u32 {
    // The multiplication spreads out what a checksum leaves alike in similar seeds.
    (crc32fast::hash(seed.as_bytes()).wrapping_mul(0x9e37_79b9) >> 12) % sides
}

pub fn copy_field(book: &Book, location: &str, number: &str, subfields: &str) -> String {
    let mark =
        book.author.as_deref().unwrap_or(&book.title).split([',', ' ']).next().unwrap_or_default().to_uppercase();
    let location = if location.is_empty() { String::new() } else { format!(r"l{location}\") };
    let number = if number.is_empty() { String::new() } else { format!("$f{number}") };
    format!(r"996 #1 $d{location}u{}\a{mark}{number}{subfields}", book.udc())
}
