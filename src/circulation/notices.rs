//! Gathers queued notices into digests, each of which becomes one letter.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;

use super::item::Item;
use crate::availability::{UnitId, loans};
use crate::db::{Connection, LibraryId};
use crate::mail::notices::{Notice, NoticeKind};
use crate::members::{self, Member};

/// One member's notices of one kind.
pub struct Digest {
    pub ids: Vec<i64>,
    pub member: Member,
    pub kind: NoticeKind,
    pub items: Vec<Item>,
    /// Of the notice that has been tried most often, with what the mail server last said about it.
    pub attempts: i64,
    pub error: String,
}

/// In the order of their members.
pub fn digests(db: &mut Connection, library: LibraryId, notices: Vec<Notice>) -> Result<Vec<Digest>> {
    let loan_ids: Vec<_> = notices.iter().filter_map(|notice| notice.loan_id).collect();
    let lent_units = loans::units_by_id(db, &loan_ids)?;
    let unit_of = |notice: &Notice| match notice.loan_id {
        Some(loan) => lent_units.get(&loan).cloned(),
        None => Some(UnitId { copy: notice.copy_id?, key: notice.unit.clone()? }),
    };
    let units: Vec<_> = notices.iter().filter_map(unit_of).collect();
    let mut items: HashMap<_, _> = Item::load(db, library, &units)?.into_iter().map(|item| (item.id(), item)).collect();
    let member_ids: Vec<_> = notices.iter().map(|notice| notice.member).collect();
    let members = members::by_ids(db, &member_ids)?;

    let mut digests = BTreeMap::new();
    for notice in notices {
        let Some(member) = members.get(&notice.member) else { continue };
        let digest = digests.entry((member.id, notice.kind)).or_insert_with(|| Digest {
            ids: Vec::new(),
            member: member.clone(),
            kind: notice.kind,
            items: Vec::new(),
            attempts: 0,
            error: String::new(),
        });
        digest.ids.push(notice.id);
        digest.items.extend(unit_of(&notice).and_then(|unit| items.remove(&unit)));
        if notice.attempts >= digest.attempts {
            digest.attempts = notice.attempts;
            digest.error = notice.error;
        }
    }
    Ok(digests.into_values().collect())
}
