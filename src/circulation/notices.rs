//! Gathers queued notices into digests, each of which becomes one letter.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;

use super::fines;
use super::item::Item;
use crate::availability::{UnitId, closures, loans};
use crate::db::Connection;
use crate::libraries::Library;
use crate::mail::notices::{Notice, NoticeKind};
use crate::members::standing::with_standings;
use crate::members::{self, Member};
use crate::rules::Money;
use crate::support::clock;

/// One member's notices of one kind.
pub struct Digest {
    pub ids: Vec<i64>,
    pub member: Member,
    pub kind: NoticeKind,
    /// Each with the fine that it has run up and that is not yet charged.
    pub items: Vec<(Item, Money)>,
    /// What has been charged.
    pub debt: Money,
    /// Of the notice that has been tried most often, with what the mail server last said about it.
    pub attempts: i64,
    pub error: String,
}

impl Digest {
    /// Which reminder it is, by the loan that has had the most. Zero for any other notice.
    pub fn ordinal(&self) -> i64 {
        let counts = self.items.iter().filter_map(|(item, _)| Some(item.loan.as_ref()?.reminders));
        if self.kind == NoticeKind::Overdue { counts.max().unwrap_or(1).max(1) } else { 0 }
    }

    /// The debt, with the fines that these items have run up.
    pub fn owed(&self) -> Money {
        self.debt + self.items.iter().map(|&(_, fine)| fine).sum()
    }
}

/// In the order of their members.
pub fn digests(db: &mut Connection, library: &Library, notices: Vec<Notice>) -> Result<Vec<Digest>> {
    let loan_ids: Vec<_> = notices.iter().filter_map(|notice| notice.loan_id).collect();
    let lent_units = loans::units_by_id(db, &loan_ids)?;
    let unit_of = |notice: &Notice| match notice.loan_id {
        Some(loan) => lent_units.get(&loan).cloned(),
        None => Some(UnitId { copy: notice.copy_id?, key: notice.unit.clone()? }),
    };
    let units: Vec<_> = notices.iter().filter_map(unit_of).collect();
    let mut items: HashMap<_, _> =
        Item::load(db, library.id, &units)?.into_iter().map(|item| (item.id(), item)).collect();
    let member_ids: Vec<_> = notices.iter().map(|notice| notice.member).collect();
    let members = members::by_ids(db, &member_ids)?.into_values().collect();
    let members: HashMap<_, _> = with_standings(db, members)?
        .into_iter()
        .map(|(member, standing)| (member.id, (member, standing.debt)))
        .collect();
    let past_closures = closures::past(db, library.id)?;

    let mut digests = BTreeMap::new();
    for notice in notices {
        let Some((member, debt)) = members.get(&notice.member) else { continue };
        let digest = digests.entry((member.id, notice.kind)).or_insert_with(|| Digest {
            ids: Vec::new(),
            member: member.clone(),
            kind: notice.kind,
            items: Vec::new(),
            debt: *debt,
            attempts: 0,
            error: String::new(),
        });
        digest.ids.push(notice.id);
        if let Some(item) = unit_of(&notice).and_then(|unit| items.remove(&unit)) {
            let fine = fines::accrued(library, clock::today(), &item, member, &past_closures);
            digest.items.push((item, fine));
        }
        if notice.attempts >= digest.attempts {
            digest.attempts = notice.attempts;
            digest.error = notice.error;
        }
    }
    Ok(digests.into_values().collect())
}
