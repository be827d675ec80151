//! Records and copies that are placed one by one, so that every status and every kind of page can be seen.

use chrono::{Datelike, NaiveDate};

use super::books::Book;
use super::shelving::copy_field;
use super::stock::{LoanRow, Stocks};
use crate::formats::marc::Record;

/// A copy of the town library. Its last three fields are those of a [`LoanRow`].
#[derive(Clone, Copy)]
struct TownCopy {
    location: &'static str,
    subfields: &'static str,
    status: &'static str,
    days: Option<i64>,
    at: &'static str,
}

const fn copy(location: &'static str, subfields: &'static str) -> TownCopy {
    TownCopy { location, subfields, status: "", days: None, at: "" }
}

impl TownCopy {
    const fn status(self, status: &'static str, days: Option<i64>) -> Self {
        Self { status, days, ..self }
    }

    const fn at(self, at: &'static str) -> Self {
        Self { at, ..self }
    }
}

const EVERY_STATUS: [TownCopy; 16] = [
    copy("M", ""),
    copy("M", "$p1"),
    copy("M", "$u*5d,13d").at("01"),
    copy("B", ""),
    copy("O", "$p8"),
    copy("O", "$p4"),
    copy("O", "$q6"),
    copy("O", "$p6"),
    copy("Z", ""),
    copy("M", "").status("C", Some(12)),
    copy("M", "").status("C", Some(5)).at("11"),
    copy("O", "$p4").status("S", Some(0)),
    copy("O", "").status("MI", Some(18)),
    copy("M", "").status("K", None),
    copy("M", "").status("W", Some(3)),
    copy("M", "$q3"),
];

/// The copies of one book. Those outside the town library are given as fields.
#[derive(Default)]
pub struct Placement {
    /// What the town library's accession numbers begin with.
    number_prefix: u32,
    town: Vec<TownCopy>,
    university: Vec<String>,
    serbian: Vec<String>,
    school: Vec<String>,
}

/// `None` for a book that is not in the showcase.
pub fn placement(book: &Book) -> Option<Placement> {
    let field = |location, number, subfields| copy_field(book, location, number, subfields);
    let in_town =
        |number_prefix, town: &[TownCopy]| Placement { number_prefix, town: town.to_vec(), ..Placement::default() };
    Some(match book.title.as_str() {
        title if title.starts_with("Martin Krpan") => Placement {
            university: vec![field("S", "910001", "$p7"), field("S", "", "$p4")],
            school: vec![field("", "910001", ""), field("US", "910002", "")],
            ..in_town(91, &EVERY_STATUS)
        },
        "Alamut" => {
            let plain = copy("O", "");
            in_town(92, &[plain.status("C", Some(9)), plain.status("L", Some(-20)), plain.status("O", Some(4))])
        }
        "Hlapci" => in_town(93, &[copy("O", "").status("W", Some(2)), copy("O", "$p7")]),
        "Deseti brat" => in_town(94, &[copy("O", "").status("B", Some(1)), copy("O", "$q4")]),
        "Sonetni venec" => Placement { university: vec![field("S", "", "$p4")], ..in_town(95, &[copy("O", "$p5")]) },
        "Krst pri Savici" => Placement {
            university: vec![field("S", "", "")],
            serbian: vec!["996 #1 $q-".to_owned()],
            school: vec![field("", "960001", "$q+")],
            ..in_town(96, &[copy("O", "$q1")])
        },
        _ => return None,
    })
}

pub fn shelve(stocks: &mut Stocks, book: &Book, record: &Record, placement: &Placement) {
    let mut fields = Vec::new();
    for (index, &TownCopy { location, subfields, status, days, at }) in placement.town.iter().enumerate() {
        let number = format!("{}00000{index:02}", placement.number_prefix);
        fields.push(copy_field(book, location, &number, subfields));
        stocks.town.lend(LoanRow { copy: &number, issue: "", status, days, at });
    }
    stocks.town.add(record, &fields);
    let elsewhere = [
        (&mut stocks.university, &placement.university),
        (&mut stocks.serbian, &placement.serbian),
        (&mut stocks.school, &placement.school),
    ];
    for (stock, fields) in elsewhere {
        if !fields.is_empty() {
            stock.add(record, fields);
        }
    }
}

/// `showcase.txt` holds a paragraph for each record. A line that begins with a library's code is
/// that library's field, loan or, alone, its bare record. `{Y}` is this year, `{Y-1}` the last,
/// `{Y-1969}` a volume's number, and `{M}` this month.
pub fn add_other_material(stocks: &mut Stocks, today: NaiveDate) {
    let is_field = |line: &&str| line.starts_with(|first: char| first.is_ascii_digit());
    for paragraph in with_dates(include_str!("showcase.txt"), today).split("\n\n") {
        let description = Record::from_lines(&paragraph.lines().filter(is_field).collect::<Vec<_>>().join("\n"));
        for stock in stocks.all() {
            let lines: Vec<_> =
                paragraph.lines().filter_map(|line| line.strip_prefix(stock.code)).map(str::trim).collect();
            for loan in lines.iter().filter_map(|line| line.strip_prefix("loan ")) {
                if let [copy, issue, status, days] = *loan.split(' ').collect::<Vec<_>>() {
                    stock.lend(LoanRow {
                        copy,
                        issue: issue.trim_matches('.'),
                        status,
                        days: days.parse().ok(),
                        at: "",
                    });
                }
            }
            if !lines.is_empty() {
                let holdings: Vec<_> = lines.into_iter().filter(is_field).map(str::to_owned).collect();
                stock.add(&description, &holdings);
            }
        }
    }
}

fn with_dates(text: &str, today: NaiveDate) -> String {
    let issues = if today.month() == 1 { "1".to_owned() } else { format!("1-{}", today.month()) };
    let text = text.replace("1-{M}", &issues).replace("{M}", &today.month().to_string());
    let mut parts = text.split("{Y");
    let mut dated = parts.next().unwrap_or_default().to_owned();
    for (offset, rest) in parts.filter_map(|part| part.split_once('}')) {
        dated += &format!("{}{rest}", today.year() + offset.parse::<i32>().unwrap_or(0));
    }
    dated
}
