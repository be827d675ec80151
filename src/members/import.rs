//! Loads members from a file. A card that is known updates its member.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use chrono::NaiveDate;

use super::cards;
use super::details::{Details, MemberError};
use super::find::by_card;
use super::register::{change, enrol};
use crate::audit::{self, Action, Actor};
use crate::db::{Connection, LibraryId};
use crate::libraries::{LibraryCache, Operator, Transaction};
use crate::support::date::parse_date;
use crate::support::i18n::Language;
use crate::support::spreadsheet::unescape_formula;
use crate::support::table::{Table, TableRow};

pub const MAX_FILE_BYTES: u64 = 256 << 20;
/// So few that no desk waits long.
const ROWS_IN_A_STEP: usize = 200;
pub const COLUMNS: [&str; 15] = [
    "card",
    "name",
    "email",
    "category",
    "expires",
    "phone",
    "language",
    "surname",
    "given_name",
    "address",
    "born",
    "group",
    "guardian",
    "note",
    "joined",
];

pub type Cells = [String; COLUMNS.len()];
type MemberTable<'a> = Table<'a, { COLUMNS.len() }>;

#[derive(Debug, Default)]
pub struct Report {
    pub created: usize,
    pub updated: usize,
    pub unchanged: usize,
    /// Each with its line.
    pub rejected: Vec<(u64, String)>,
    pub ignored_columns: Vec<String>,
    /// Cards that are also the number of a copy.
    pub clashes: Vec<String>,
}

enum Stored {
    Created,
    Updated,
    Unchanged,
}

/// The first row that had each card, with its line.
#[derive(Default)]
struct SeenCards(HashMap<String, (u64, Cells)>);

impl SeenCards {
    /// A row may be repeated, but a card may not stand in two different rows.
    fn check(&mut self, line: u64, cells: Cells) -> Result<Cells, String> {
        let [card, ..] = &cells;
        let (first_line, first) = self.0.entry(card.clone()).or_insert((line, cells.clone()));
        if *first == cells || card.is_empty() { Ok(cells) } else { Err(format!("line {first_line} has this card too")) }
    }
}

/// A column that the file lacks keeps what is stored; an empty cell clears it.
pub fn import(db: &mut Connection, libraries: &LibraryCache, library: LibraryId, text: &str) -> Result<Report> {
    let table = Table::open(text, COLUMNS)?;
    let has_names = has_column(&table, "name") || has_column(&table, "surname");
    ensure!(has_names, "the header has no \"name\" or \"surname\"; the columns are {}", COLUMNS.join(","));
    let mut report = Report { ignored_columns: table.other_columns.clone(), ..Report::default() };
    let mut rows = table.rows().peekable();
    let mut seen = SeenCards::default();
    while rows.peek().is_some() {
        libraries.write_step(db, library, Operator::SYSTEM, |tx| {
            for TableRow { line, cells } in rows.by_ref().take(ROWS_IN_A_STEP) {
                let details = match cells.and_then(|cells| seen.check(line, cells)).and_then(read) {
                    Ok(details) => details,
                    Err(cause) => {
                        report.rejected.push((line, cause));
                        continue;
                    }
                };
                match store(tx, &table, details) {
                    Ok(Stored::Created) => report.created += 1,
                    Ok(Stored::Updated) => report.updated += 1,
                    Ok(Stored::Unchanged) => report.unchanged += 1,
                    Err(MemberError::Failed(error)) => return Err(error),
                    Err(cause) => report.rejected.push((line, cause.to_string())),
                }
            }
            Ok(())
        })?;
    }
    let cards: Vec<_> = seen.0.keys().map(String::as_str).collect();
    report.clashes = cards::also_of_copies(db, library, &cards)?;
    report.clashes.sort();
    let changed = report.created + report.updated;
    if changed > 0 {
        audit::record(db, Actor::CommandLine, Some(library), Action::MembersImported, &changed.to_string())?;
    }
    Ok(report)
}

fn has_column(table: &MemberTable<'_>, name: &str) -> bool {
    COLUMNS.iter().position(|column| *column == name).is_some_and(|index| table.has_column(index))
}

/// As [`import`] reads them.
pub fn cells_of(details: Details) -> Cells {
    let day = |day: Option<NaiveDate>| day.map(|day| day.to_string()).unwrap_or_default();
    let (expires, born, joined) = (day(details.expires_on), day(details.born_on), day(details.joined_on));
    let Details {
        card,
        name,
        email,
        category,
        phone,
        language,
        surname,
        given_name,
        address,
        group,
        guardian,
        note,
        ..
    } = details;
    [
        card, name, email, category, expires, phone, language, surname, given_name, address, born, group, guardian,
        note, joined,
    ]
}

fn read_day(cell: &str) -> Result<Option<NaiveDate>, String> {
    match parse_date(cell) {
        None if !cell.is_empty() => Err(format!("{cell:?} is not a date; write 2031-03-02 or 2. 3. 2031")),
        day => Ok(day),
    }
}

fn read(cells: Cells) -> Result<Details, String> {
    let [
        card,
        name,
        email,
        category,
        expires,
        phone,
        language,
        surname,
        given_name,
        address,
        born,
        group,
        guardian,
        note,
        joined,
    ] = cells.map(unescape_formula);
    if is_spreadsheet_number(&card) {
        return Err(format!("the card {card:?} looks like a spreadsheet's number; save that column as text"));
    }
    let (expires_on, born_on, joined_on) = (read_day(&expires)?, read_day(&born)?, read_day(&joined)?);
    if Language::from_tag(&language).is_none() && !language.is_empty() {
        return Err(format!("{language:?} is not a language; use {}", Language::ALL.map(Language::tag).join(", ")));
    }
    Ok(Details {
        card,
        name,
        email,
        category,
        expires_on,
        phone,
        language,
        surname,
        given_name,
        address,
        born_on,
        group,
        guardian,
        note,
        joined_on,
        ..Details::default()
    })
}

/// `1001.0`, `1,001`, `1 001` or `1E+12`.
fn is_spreadsheet_number(card: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let groups: Vec<_> = card.split(['.', ',', ' ', '\u{a0}']).collect();
    let is_formatted = match groups.as_slice() {
        [_, "0" | "00"] => true,
        [first, rest @ ..] => first.len() <= 3 && !rest.is_empty() && rest.iter().all(|group| group.len() == 3),
        [] => false,
    };
    is_formatted && groups.into_iter().all(is_digits) || card.to_ascii_uppercase().contains("E+")
}

fn store(tx: &mut Transaction<'_>, table: &MemberTable<'_>, given: Details) -> Result<Stored, MemberError> {
    let Some(known) = by_card(tx.db, tx.library.id, &given.card)? else {
        let expires_on = given.expires_on.or(given.next_expiry(&tx.library.profile, tx.today));
        enrol(tx, Details { expires_on, ..given })?;
        return Ok(Stored::Created);
    };
    let has_changed = change(tx, known.id, |stored| {
        let texts = [
            ("name", &mut stored.name, given.name),
            ("email", &mut stored.email, given.email),
            ("category", &mut stored.category, given.category),
            ("phone", &mut stored.phone, given.phone),
            ("language", &mut stored.language, given.language),
            ("surname", &mut stored.surname, given.surname),
            ("given_name", &mut stored.given_name, given.given_name),
            ("address", &mut stored.address, given.address),
            ("group", &mut stored.group, given.group),
            ("guardian", &mut stored.guardian, given.guardian),
            ("note", &mut stored.note, given.note),
        ];
        for (column, stored_text, given_text) in texts {
            if has_column(table, column) {
                *stored_text = given_text;
            }
        }
        let days = [
            ("expires", &mut stored.expires_on, given.expires_on),
            ("born", &mut stored.born_on, given.born_on),
            ("joined", &mut stored.joined_on, given.joined_on),
        ];
        for (column, stored_day, given_day) in days {
            if has_column(table, column) {
                *stored_day = given_day;
            }
        }
    })?;
    Ok(if has_changed { Stored::Updated } else { Stored::Unchanged })
}
