//! Loads members from a file. A card that is known updates its member.

use std::collections::HashMap;

use anyhow::{Result, ensure};

use super::{Details, MemberError, by_card, change, enrol};
use crate::audit::{self, Action, Actor};
use crate::db::{CHUNK, Connection};
use crate::libraries::Library;
use crate::support::clock;
use crate::support::date::parse_date;
use crate::support::i18n::Language;
use crate::support::table::{Table, TableRow};

pub const FILE_LIMIT: u64 = 256 << 20;
const COLUMNS: [&str; 7] = ["card", "name", "email", "category", "expires", "phone", "language"];

#[derive(Debug, Default)]
pub struct Report {
    pub created: usize,
    pub updated: usize,
    pub unchanged: usize,
    /// Each with its line.
    pub rejected: Vec<(u64, String)>,
    pub ignored_columns: Vec<String>,
}

/// A column that the file lacks keeps what is stored; an empty cell clears it.
pub fn import(db: &mut Connection, library: &Library, text: &str) -> Result<Report> {
    let table = Table::open(text, COLUMNS)?;
    ensure!(table.has_column(1), "the header has no \"name\"; the columns are {}", COLUMNS.join(","));
    let mut report = Report { ignored_columns: table.other_columns.clone(), ..Report::default() };
    let (mut rows, mut seen) = (table.rows().peekable(), HashMap::new());
    while rows.peek().is_some() {
        db.change_catalogue(|db| {
            for TableRow { line, cells } in rows.by_ref().take(CHUNK) {
                let read = cells.and_then(|cells| {
                    let (first_line, first) = seen.entry(cells[0].clone()).or_insert((line, cells.clone()));
                    let is_new = *first == cells || cells[0].is_empty();
                    if is_new { read(cells) } else { Err(format!("line {first_line} has this card too")) }
                });
                match read.map(|given| store(db, library, &table, given, &mut report)) {
                    Ok(Ok(())) => {}
                    Ok(Err(MemberError::Failed(error))) => return Err(error),
                    Ok(Err(flaw)) => report.rejected.push((line, flaw.to_string())),
                    Err(cause) => report.rejected.push((line, cause)),
                }
            }
            Ok(())
        })?;
    }
    let changed = report.created + report.updated;
    if changed > 0 {
        audit::record(db, Actor::CommandLine, Some(library.id), Action::MembersImported, &changed.to_string())?;
    }
    Ok(report)
}

fn read([card, name, email, category, expires, phone, language]: [String; 7]) -> Result<Details, String> {
    if looks_calculated(&card) {
        return Err(format!("the card {card:?} looks like a spreadsheet's number; save that column as text"));
    }
    let expires_on = parse_date(&expires);
    if expires_on.is_none() && !expires.is_empty() {
        return Err(format!("{expires:?} is not a date; write 2031-03-02 or 2. 3. 2031"));
    }
    if Language::from_tag(&language).is_none() && !language.is_empty() {
        return Err(format!("{language:?} is not a language; use {}", Language::ALL.map(Language::tag).join(", ")));
    }
    Ok(Details { card, name, email, category, expires_on, phone, language, ..Details::default() })
}

/// `1001.0`, `1,001`, `1 001` or `1E+12`.
fn looks_calculated(card: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let groups: Vec<_> = card.split(['.', ',', ' ', '\u{a0}']).collect();
    let is_formatted = match groups.as_slice() {
        [_, "0" | "00"] => true,
        [first, rest @ ..] => first.len() <= 3 && !rest.is_empty() && rest.iter().all(|group| group.len() == 3),
        [] => false,
    };
    is_formatted && groups.into_iter().all(is_digits) || card.to_ascii_uppercase().contains("E+")
}

fn store(
    db: &mut Connection,
    library: &Library,
    table: &Table<'_, 7>,
    given: Details,
    report: &mut Report,
) -> Result<(), MemberError> {
    let Some(known) = by_card(db, library.id, &given.card)? else {
        let expires_on = given.expires_on.or(given.next_expiry(&library.profile, clock::today()));
        return enrol(db, library, Details { expires_on, ..given }).map(|_| report.created += 1);
    };
    let has = |column: &str| COLUMNS.iter().position(|own| *own == column).is_some_and(|index| table.has_column(index));
    let has_changed = change(db, library, known.id, |stored| {
        let texts = [
            ("name", &mut stored.name, given.name),
            ("email", &mut stored.email, given.email),
            ("category", &mut stored.category, given.category),
            ("phone", &mut stored.phone, given.phone),
            ("language", &mut stored.language, given.language),
        ];
        texts.into_iter().filter(|(column, ..)| has(column)).for_each(|(_, stored, given)| *stored = given);
        stored.expires_on = if has("expires") { given.expires_on } else { stored.expires_on };
    })?;
    *(if has_changed { &mut report.updated } else { &mut report.unchanged }) += 1;
    Ok(())
}
