//! Records and copies placed by hand, so that every status and every kind of page can be seen.

use chrono::{Datelike, NaiveDate};

use super::Stocks;
use super::books::Book;
use super::shelving::copy_field;
use crate::formats::marc::Record;

/// Location, subfields, loan status, days until its date, and the department where it is.
type Placed = (&'static str, &'static str, &'static str, Option<i64>, &'static str);

const EVERY_LOAN: [Placed; 16] = [
    ("M", "", "", None, ""),
    ("M", "$p1", "", None, ""),
    ("M", "$u*5d,13d", "", None, "01"),
    ("B", "", "", None, ""),
    ("O", "$p8", "", None, ""),
    ("O", "$p4", "", None, ""),
    ("O", "$q6", "", None, ""),
    ("O", "$p6", "", None, ""),
    ("Z", "", "", None, ""),
    ("M", "", "C", Some(12), ""),
    ("M", "", "C", Some(5), "11"),
    ("O", "$p4", "S", Some(0), ""),
    ("O", "", "MI", Some(18), ""),
    ("M", "", "K", None, ""),
    ("M", "", "W", Some(3), ""),
    ("M", "$q3", "", None, ""),
];

/// Returns whether the book is one of those that are placed by hand.
pub fn shelve_book(stocks: &mut Stocks, book: &Book, record: &Record) -> bool {
    let unnumbered = |subfields| [copy_field(book, "S", "", subfields)];
    let (serial, placed): (u32, &[Placed]) = match book.title.as_str() {
        title if title.starts_with("Martin Krpan") => {
            stocks.university.add(record, &[copy_field(book, "S", "910001", "$p7"), copy_field(book, "S", "", "$p4")]);
            stocks.school.add(record, &[copy_field(book, "", "910001", ""), copy_field(book, "US", "910002", "")]);
            (91, &EVERY_LOAN)
        }
        "Alamut" => (92, &[("O", "", "C", Some(9), ""), ("O", "", "L", Some(-20), ""), ("O", "", "O", Some(4), "")]),
        "Hlapci" => (93, &[("O", "", "W", Some(2), ""), ("O", "$p7", "", None, "")]),
        "Deseti brat" => (94, &[("O", "", "B", Some(1), ""), ("O", "$q4", "", None, "")]),
        "Sonetni venec" => {
            stocks.university.add(record, &unnumbered("$p4"));
            (95, &[("O", "$p5", "", None, "")])
        }
        "Krst pri Savici" => {
            stocks.university.add(record, &unnumbered(""));
            stocks.serbian.add(record, &["996 #1 $q-".to_owned()]);
            stocks.school.add(record, &[copy_field(book, "", "960001", "$q+")]);
            (96, &[("O", "$q1", "", None, "")])
        }
        _ => return false,
    };
    let mut copies = Vec::new();
    for (index, &(location, subfields, status, days, at)) in placed.iter().enumerate() {
        let number = format!("{serial}00000{index:02}");
        copies.push(copy_field(book, location, &number, subfields));
        stocks.town.lend(&number, "", status, days, at);
    }
    stocks.town.add(record, &copies);
    true
}

/// `showcase.txt` holds a paragraph for each record. A line that begins with a library's code is
/// that library's field, loan or, alone, its bare record. `{Y}` is this year, `{Y-1}` the last,
/// `{Y-1969}` a volume's number, and `{M}` this month.
pub fn add_other_material(stocks: &mut Stocks, today: NaiveDate) {
    for paragraph in with_dates(include_str!("showcase.txt"), today).split("\n\n") {
        let lines: Vec<_> = paragraph.lines().filter(|line| !line.starts_with('#')).collect();
        let is_description = |line: &&str| line.starts_with(|first: char| first.is_ascii_digit());
        let description =
            Record::from_lines(&lines.iter().copied().filter(is_description).collect::<Vec<_>>().join("\n"));
        for stock in [&mut stocks.town, &mut stocks.university, &mut stocks.serbian, &mut stocks.school] {
            let own: Vec<_> = lines.iter().filter_map(|line| line.strip_prefix(stock.code)).map(str::trim).collect();
            for loan in own.iter().filter_map(|line| line.strip_prefix("loan ")) {
                if let [copy, issue, status, days] = *loan.split(' ').collect::<Vec<_>>() {
                    stock.lend(copy, issue.trim_matches('.'), status, days.parse().ok(), "");
                }
            }
            if !own.is_empty() {
                stock.add(&description, &own.into_iter().filter(is_description).map(str::to_owned).collect::<Vec<_>>());
            }
        }
    }
}

fn with_dates(text: &str, today: NaiveDate) -> String {
    let issues = if today.month() == 1 { "1".to_owned() } else { format!("1-{}", today.month()) };
    let text = text.replace("1-{M}", &issues).replace("{M}", &today.month().to_string());
    let mut parts = text.split("{Y");
    let head = parts.next().unwrap_or_default().to_owned();
    parts
        .filter_map(|part| part.split_once('}'))
        .fold(head, |text, (offset, rest)| format!("{text}{}{rest}", today.year() + offset.parse::<i32>().unwrap_or(0)))
}
