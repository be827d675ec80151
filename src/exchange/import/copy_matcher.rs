//! Matches a record's incoming copies with the stored ones, so that each keeps its id, its loans and what staff did.

use std::collections::HashSet;

use super::context::Options;
use super::incoming::Incoming;
use super::stored_copies::StoredCopies;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::merge::{Merged, Versions, Winner, is_place_disputed, merge_field, with_disputed_place};
use crate::holdings::Copy;
use crate::support::message::{Message, message};

/// An incoming copy has a number that belongs to another copy.
pub enum NumberError {
    /// That copy's record may come later in the import, and no longer list it.
    MayBeFreed(Message),
    Taken(Message),
}

/// What an incoming copy is.
pub enum Match {
    New,
    /// A stored copy that staff have left as the files listed it.
    Stored(CopyId),
    /// One that staff have changed, moved or added.
    Edited(Box<Merged<Copy>>),
    /// One that staff have deleted. It stays so, unless the file has changed it and overwrites.
    Deleted {
        id: CopyId,
        is_changed: bool,
        comes_back: bool,
    },
}

impl Match {
    fn id(&self) -> Option<CopyId> {
        match self {
            Self::New => None,
            Self::Stored(id) | Self::Deleted { id, .. } => Some(*id),
            Self::Edited(merged) => Some(merged.value.id),
        }
    }

    /// The copy as it is to be stored.
    fn outcome<'a>(&'a self, incoming: &'a Copy) -> Option<&'a Copy> {
        match self {
            Self::Edited(merged) => Some(&merged.value),
            Self::Deleted { comes_back: false, .. } => None,
            _ => Some(incoming),
        }
    }
}

/// Gives a match for each copy of the record `id`. `is_donor` tells whether another record's unlisted copies, and
/// their numbers, may be taken from it.
pub fn match_copies(
    stored: &StoredCopies,
    id: RecordId,
    record: &Incoming,
    options: Options,
    is_donor: impl Fn(RecordId) -> bool,
) -> Result<Vec<Match>, NumberError> {
    let found = record.copies().zip(find_all(stored, id, record));
    let matches: Vec<_> =
        found.map(|(copy, found)| found.map_or(Match::New, |found| merge(stored, found, id, copy, options))).collect();
    let matched: HashSet<_> = matches.iter().filter_map(Match::id).collect();
    let mut given = HashSet::new();
    for (incoming, found) in record.copies().zip(&matches) {
        let Some(copy) = found.outcome(incoming) else { continue };
        let destination = if matches!(found, Match::Edited(_)) { copy.record_id } else { id };
        for number in copy.numbers() {
            // The file's own numbers are distinct, but one that staff gave may be among them.
            if matches.len() > 1 && !given.insert(number.text.clone()) {
                return Err(NumberError::Taken(message!("import-number-taken", number = number.text, record = id)));
            }
            let Some(owner) = stored.owner(&number.text) else { continue };
            let is_matched = matched.contains(&owner.id);
            if is_matched
                && owner.record_id == destination
                && !(owner.record_id != id && stored.listed.contains(&owner.id))
            {
                continue;
            }
            let taken = || message!("import-number-taken", number = number.text, record = owner.record_id);
            let is_from_staff = stored.added_by_staff.contains(&owner.id)
                || !is_matched && has_number_from_staff(stored, owner, &number.text);
            let is_staffs = is_from_staff && !options.overwrite && !options.move_copies;
            if stored.listed.contains(&owner.id) || !is_matched && owner.is_taken() || is_staffs {
                return Err(NumberError::Taken(taken()));
            }
            if owner.record_id != id && !is_donor(owner.record_id) {
                return Err(NumberError::MayBeFreed(if found.id() == Some(owner.id) {
                    message!("import-copy-elsewhere", number = number.text, record = owner.record_id)
                } else {
                    taken()
                }));
            }
        }
    }
    Ok(matches)
}

fn has_number_from_staff(stored: &StoredCopies, copy: &Copy, number: &str) -> bool {
    stored
        .file_copies
        .get(&copy.id)
        .is_some_and(|edited| edited.as_listed.numbers().iter().all(|listed| listed.text != number))
}

/// The stored copy, if any, for each incoming one. No copy is found twice.
fn find_all(stored: &StoredCopies, id: RecordId, record: &Incoming) -> Vec<Option<CopyId>> {
    let mut matched = HashSet::new();
    let mut found = vec![None; record.copies.len()];
    let mut unnumbered = stored.unnumbered(id);
    let mut fill = |candidates: &mut dyn FnMut(&Copy, &HashSet<CopyId>) -> Option<CopyId>| {
        for (copy, found) in record.copies().zip(&mut found).filter(|(_, found)| found.is_none()) {
            *found = candidates(copy, &matched).filter(|id| !matched.contains(id));
            matched.extend(*found);
        }
    };
    let by_accession_number = |copy: &Copy| {
        stored.owner(copy.accession_number()?).filter(|owner| owner.accession_number() == copy.accession_number())
    };
    if !stored.file_copies.is_empty() {
        fill(&mut |copy, _| by_accession_number(copy).filter(|owner| owner.field == copy.field).map(|owner| owner.id));
        // The file may not know yet that staff have renumbered or deleted a copy.
        fill(&mut |copy, _| stored.by_file_number.get(copy.accession_number()?).copied());
    }
    fill(&mut |copy, _| by_accession_number(copy).map(|owner| owner.id));
    // A copy whose accession number was corrected is still known by the loan number on its label.
    fill(&mut |copy, matched| {
        let loan_numbers = copy.numbers().into_iter().filter(|number| !number.is_accession);
        let mut owners = loan_numbers.filter_map(|number| stored.owner(&number.text));
        owners.find(|owner| owner.record_id == id && !matched.contains(&owner.id)).map(|owner| owner.id)
    });
    fill(&mut |copy, matched| {
        let equal = unnumbered.get_mut(copy.field.stored())?;
        std::iter::from_fn(|| equal.pop()).find(|id| !matched.contains(id))
    });
    found
}

/// `listed_under` is the record that the file has the copy under.
fn merge(stored: &StoredCopies, id: CopyId, listed_under: RecordId, file: &Copy, options: Options) -> Match {
    let edited = stored.file_copies.get(&id);
    let Some(staff) = stored.copies.get(&id) else {
        let is_changed = edited
            .is_none_or(|edited| edited.as_listed.field != file.field || edited.as_listed.record_id != listed_under);
        return Match::Deleted { id, is_changed, comes_back: is_changed && options.overwrite };
    };
    let (base_record, base_field) = match edited {
        Some(edited) => (edited.as_listed.record_id, edited.as_listed.field.clone()),
        None if stored.added_by_staff.contains(&id) => (staff.record_id, staff.field.without_subfields()),
        None => return Match::Stored(id),
    };
    let winner = options.winner();
    let Merged { value, mut base, mut conflicts } =
        merge_field(Versions { base: &base_field, staff: &staff.field, file: &file.field }, winner);
    let has_staff_moved_it = staff.record_id != base_record && staff.record_id != listed_under;
    let has_file_moved_it = listed_under != base_record || is_place_disputed(&base_field);
    let is_conflict = has_staff_moved_it && has_file_moved_it;
    if is_conflict {
        conflicts.push(format!("ID ({} → {listed_under})", staff.record_id));
    }
    let stays = has_staff_moved_it && (!is_conflict || winner == Winner::Staff);
    if stays && is_conflict {
        base = with_disputed_place(&base);
    }
    let record = if stays { staff.record_id } else { listed_under };
    Match::Edited(Box::new(Merged {
        value: Copy::new(id, record, value),
        base: Copy::new(id, listed_under, base),
        conflicts,
    }))
}
