//! The loans that another system's item fields give, as Koha's 952 does. Only what a file changes is taken over, so
//! a copy that was returned at the desk stays returned.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::incoming::Incoming;
use super::stored_copies::StoredCopies;
use crate::availability::stored_units::{self, StoredUnits};
use crate::availability::{self, ReportedUnit, Source, UnitId};
use crate::db::schema::item_states;
use crate::db::{CHUNK, Connection, CopyId, in_chunks, insert_all};
use crate::formats::marc::merge::Winner;
use crate::holdings::Copy;
use crate::libraries::Transaction;
use crate::rules::{DatedStatus, Purpose, UnitState};
use crate::support::message::{Message, message};

#[derive(Queryable, Insertable)]
#[diesel(table_name = item_states, treat_none_as_default_value = false)]
struct StateRow {
    copy_id: CopyId,
    is_lent: bool,
    due_on: Option<NaiveDate>,
    department: Option<String>,
}

impl StateRow {
    fn state(self) -> UnitState {
        let loan = self.is_lent.then_some(DatedStatus { status: Purpose::Home.status(), date: self.due_on });
        UnitState { loan, at: self.department }
    }
}

#[derive(Default)]
pub struct ItemStates {
    stored_units: StoredUnits,
    /// What the files said last time, where that was anything.
    last_said: HashMap<CopyId, UnitState>,
    now_said: BTreeMap<CopyId, UnitState>,
    to_apply: Vec<CopyId>,
}

impl ItemStates {
    pub fn load(db: &mut Connection, stored: &StoredCopies, batch: &[Incoming]) -> Result<Self> {
        if batch.iter().flat_map(|record| &record.copies).all(|copy| copy.state.is_none()) {
            return Ok(Self::default());
        }
        let with_states = stored.copies.values().filter(|copy| !copy.holding.states.is_empty());
        let rows: Vec<StateRow> =
            in_chunks(&stored.ids(), |ids| item_states::table.filter(item_states::copy_id.eq_any(ids)).load(db))?;
        Ok(Self {
            stored_units: stored_units::of_copies(db, &with_states.map(|copy| copy.id).collect::<Vec<_>>())?,
            last_said: rows.into_iter().map(|row| (row.copy_id, row.state())).collect(),
            ..Self::default()
        })
    }

    /// Returns whether the copy's state changes. No file ends what was recorded in Polica, whoever wins.
    pub fn put(&mut self, copy: &Copy, said: UnitState, winner: Winner, warnings: &mut Vec<Message>) -> bool {
        let last_said = self.last_said.get(&copy.id).cloned().unwrap_or_default();
        if said == last_said {
            return false;
        }
        let stored = self.stored_units.get(&whole_copy(copy.id));
        let current = stored.map(|stored| stored.state()).unwrap_or_default();
        let is_recorded_here = stored.map_or(!copy.holding.states.is_empty(), |stored| !stored.is_from_item());
        let needs_no_change = said == current || is_recorded_here && said == UnitState::default();
        if !needs_no_change && (is_recorded_here || current != last_said && winner == Winner::Staff) {
            warnings.push(message!("import-loan-conflict", copy = copy.name()));
            // The file can never win this one, and must not lend the copy once the desk has taken it back.
            if is_recorded_here {
                self.now_said.insert(copy.id, said);
            }
            return false;
        }
        self.now_said.insert(copy.id, said);
        if !needs_no_change {
            self.to_apply.push(copy.id);
        }
        !needs_no_change
    }

    /// `copies` gives the new ones their real ids.
    pub fn write(&self, tx: &mut Transaction<'_>, copies: &BTreeMap<CopyId, Copy>) -> Result<()> {
        let mut units = Vec::new();
        for (copy, state) in self.to_apply.iter().filter_map(|id| copies.get(id).zip(self.now_said.get(id))) {
            let home = tx.library.policy().department_at(copy.holding.facts.location.as_deref());
            let own_department = home.map(|department| department.code.clone());
            units.push(ReportedUnit {
                state: state.clone(),
                own_department,
                ..ReportedUnit::free(whole_copy(copy.id))
            });
        }
        availability::store_reported(tx.db, tx.library.id, Source::ItemField, &self.stored_units, &units)?;

        let outdated: Vec<_> = self.now_said.keys().filter(|id| self.last_said.contains_key(id)).collect();
        for ids in outdated.chunks(CHUNK) {
            diesel::delete(item_states::table.filter(item_states::copy_id.eq_any(ids.to_vec()))).execute(tx.db)?;
        }
        let mut rows = Vec::new();
        for (id, state) in self.now_said.iter().filter(|(_, state)| **state != UnitState::default()) {
            let copy_id = copies.get(id).map_or(*id, |copy| copy.id);
            let due_on = state.loan.and_then(|loan| loan.date);
            rows.push(StateRow { copy_id, is_lent: state.loan.is_some(), due_on, department: state.at.clone() });
        }
        Ok(insert_all!(tx.db, item_states::table, rows)?)
    }
}

/// The one unit of a copy that is not a volume.
fn whole_copy(copy: CopyId) -> UnitId {
    UnitId { copy, key: String::new() }
}
