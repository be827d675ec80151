//! Adds and corrects bibliographic records.

use super::{Keeper, Refusal, copies, edits, version};
use crate::audit::Action;
use crate::catalogue::Title;
use crate::db::{Connection, RecordId};
use crate::formats::marc::{Purpose, Record};
use crate::support::message::{Message, excerpt, message};

const MAX_RECORD_LENGTH: usize = 1 << 19;

fn check(before: Option<&Record>, after: &Title) -> Result<(), Message> {
    let holdings = |marc: &Record| Vec::from_iter(marc.tagged(&["996", "997", "998"]).map(|field| field.to_buf()));
    let marc = &after.marc;
    match () {
        () if marc.stored().len() > MAX_RECORD_LENGTH => Err(message!("copy-too-long", limit = MAX_RECORD_LENGTH)),
        () if after.description.title.is_empty() => Err(message!("record-no-title")),
        () if marc.value("000", 'x') != before.and_then(|it| it.value("000", 'x')) => Err(message!("record-id-fixed")),
        () if holdings(marc).iter().any(|it| before.is_none_or(|before| !holdings(before).contains(it))) => {
            Err(message!("record-holdings-apart"))
        }
        () if marc.purpose() != Purpose::Bibliographic => Err(message!("record-not-bibliographic")),
        () => Ok(()),
    }
}

impl Keeper<'_> {
    pub fn add_record(&self, db: &mut Connection, marc: Record, in_union: bool) -> Result<RecordId, Refusal> {
        db.change_catalogue(|db| {
            let title = edits::add_record(db, self.library.id, marc, in_union)?;
            check(None, &title)?;
            self.log(db, Action::RecordAdded, &format!("#{}: {}", title.id, excerpt(&title.description.title)))?;
            Ok(title.id)
        })
    }

    /// Any library that has a record may correct it, for all that share it. `seen` is the [`version`] it started from.
    pub fn change_record(&self, db: &mut Connection, id: RecordId, seen: &str, marc: Record) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (before, after) = (self.title(db, id)?, Title::new(id, marc));
            if self.local(db, id)?.is_none() {
                return Err(message!("record-not-own").into());
            }
            if version(before.marc.stored()) != seen {
                return Err(Refusal::of("version", message!("changed-meanwhile")));
            }
            if before.marc == after.marc {
                return Ok(());
            }
            check(Some(&before.marc), &after)?;
            if before.facts.kind != after.facts.kind {
                let all = copies::by_library(db, id)?;
                all.values().flatten().try_for_each(|copy| super::checks::check_place(&after, copy))?;
            }
            let libraries = self.libraries.current(db)?;
            edits::replace_record(db, &libraries, &before, &after)?;

            let (old, new) = (before.marc.lines(), after.marc.lines());
            let only = |own: &str, other: &str, sign: char| {
                let gone = own.lines().filter(|line| other.lines().all(|kept| kept != *line));
                Vec::from_iter(gone.take(20).map(|line| format!("{sign} {}", excerpt(line))))
            };
            let changes = [only(&old, &new, '−'), only(&new, &old, '+')].concat().join("; ");
            Ok(self.log(db, Action::RecordChanged, &format!("#{id}: {changes}"))?)
        })
    }
}
