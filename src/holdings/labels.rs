//! Which copies get labels, and the number that each label carries.

use super::accession_book::{self, Range};
use super::checks::MAX_AT_ONCE;
use super::copies::{self, Copy};
use super::numbers::CopyFinder;
use super::refusal::Refusal;
use super::text::line;
use crate::db::{Connection, CopyId, LibraryId};
use crate::rules::Unit;
use crate::support::message::message;

/// A copy, or one unit of a volume.
pub struct Labelled {
    pub copy: Copy,
    unit: Option<Unit>,
}

impl Labelled {
    /// What the desk would scan: a loan number if there is one. `None` before accession.
    pub fn barcode_number(&self) -> Option<String> {
        let accession_number = self.copy.accession_number()?;
        let key = self.unit.as_ref().map_or("", |unit| &unit.key);
        let mut loan_numbers = self.copy.numbers().into_iter().filter(|number| !number.is_accession);
        Some(match loan_numbers.find(|number| number.unit.as_deref().unwrap_or_default() == key) {
            Some(loan_number) => loan_number.text,
            None if key.is_empty() => accession_number.to_owned(),
            None => format!("{accession_number},{key}"),
        })
    }
}

/// The `ticked` copies, and then those that the lines of `numbers` name: each a number, or a range as `first..last`.
pub fn copies_to_label(
    db: &mut Connection,
    library: LibraryId,
    ticked: &[CopyId],
    numbers: &str,
) -> Result<Vec<Labelled>, Refusal> {
    let lines = numbers.lines().map(str::trim).filter(|typed| !typed.is_empty());
    let single_numbers = lines.clone().filter(|typed| !typed.contains("..") && line("numbers", typed).is_ok());
    let finder = CopyFinder::load(db, library, single_numbers.take(MAX_AT_ONCE + 1))?;

    let mut wanted: Vec<(CopyId, Option<Unit>)> = ticked.iter().map(|&id| (id, None)).collect();
    for typed in lines {
        if let Some((first, last)) = line("numbers", typed)?.split_once("..") {
            let range = Range {
                first_number: Some(first.trim().to_owned()),
                last_number: Some(last.trim().to_owned()),
                ..Range::default()
            };
            let ids = accession_book::page(db, library, &range, 0, MAX_AT_ONCE + 1)?;
            wanted.extend(ids.into_iter().map(|id| (id, None)));
        } else {
            let (copy, unit) = finder.find(typed, "").map_err(|error| Refusal::of("numbers", error.message()))?;
            wanted.push((copy.id, unit.cloned()));
        }
        if wanted.len() > MAX_AT_ONCE {
            return Err(Refusal::of("numbers", message!("copies-too-many", limit = MAX_AT_ONCE)));
        }
    }
    let ids: Vec<_> = wanted.iter().map(|(id, _)| *id).collect();
    let copies = copies::by_ids(db, library, &ids)?;
    let mut labelled = Vec::new();
    for (id, unit) in wanted {
        let copy = copies.get(&id).ok_or_else(|| message!("missing-copy"))?;
        labelled.push(Labelled { copy: copy.clone(), unit });
    }
    Ok(labelled)
}
