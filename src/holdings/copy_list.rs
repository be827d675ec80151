//! All of a library's copies, counted and filtered by status, department, p and q.

use anyhow::Result;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use super::classes::CountedClass;
use crate::db::{ClassId, Connection, CopyId, LibraryId, RecordId, on_either};
use crate::rules::{Audience, Headline, LoanStatus, Policy};

/// A status at the desk, without period, date or place. A volume is in the group of each unit that
/// is taken, and in that of its shelf only while none is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Shown(Headline),
    Withheld,
    Lost,
    WrittenOff,
    /// None of f, d, p and q.
    Blank,
}

impl Group {
    fn of_free_copies(policy: &Policy, counted: &CountedClass) -> Self {
        match counted.class.standing(policy, Audience::Desk) {
            Some(standing) => Self::Shown(standing.status.row_headline()),
            None if counted.class.facts.is_written_off() => Self::WrittenOff,
            None => Self::Blank,
        }
    }

    /// Whether the desk shows the loans of copies that are in this group while they are free.
    fn shows_loans(self) -> bool {
        matches!(self, Self::Shown(Headline::OnShelf(_)))
    }

    fn order(self) -> impl Ord {
        match self {
            Self::Shown(headline) => (0, Some(headline.rank())),
            Self::Withheld => (1, None),
            Self::Lost => (2, None),
            Self::WrittenOff => (3, None),
            Self::Blank => (4, None),
        }
    }
}

/// Subfields are as written, and empty when absent.
#[derive(Default)]
pub struct Filter<'a> {
    pub department: Option<&'a str>,
    pub p: Option<&'a str>,
    pub q: Option<&'a str>,
}

struct SelectedClass<'a> {
    counted: &'a CountedClass,
    /// The group of its free copies.
    shelf: Group,
}

/// The classes that pass a filter.
pub struct Selection<'a>(Vec<SelectedClass<'a>>);

impl<'a> Selection<'a> {
    pub fn new(policy: &Policy, classes: &'a [CountedClass], filter: &Filter<'_>) -> Self {
        let passes = |counted: &&CountedClass| {
            let facts = &counted.class.facts;
            let department = policy.department_at(facts.location.as_deref()).map(|found| found.code.as_str());
            filter.department.is_none_or(|code| department == Some(code))
                && filter.p.is_none_or(|p| p == facts.p)
                && filter.q.is_none_or(|q| q == facts.q.replace('–', "-"))
        };
        let select = |counted| SelectedClass { counted, shelf: Group::of_free_copies(policy, counted) };
        Self(classes.iter().filter(passes).map(select).collect())
    }

    pub fn total(&self) -> usize {
        self.0.iter().map(|class| class.counted.copies).sum()
    }

    /// The groups that have copies, the most favourable first.
    pub fn counts(&self) -> Vec<(Group, usize)> {
        let mut counts: Vec<(Group, usize)> = Vec::new();
        let mut add = |group, count| match counts.iter_mut().find(|(known, _)| *known == group) {
            Some((_, sum)) => *sum += count,
            None => counts.push((group, count)),
        };
        for &SelectedClass { counted, shelf } in &self.0 {
            if !shelf.shows_loans() {
                add(shelf, counted.copies);
                continue;
            }
            add(shelf, counted.copies.saturating_sub(counted.taken.copies));
            add(Group::Shown(Headline::Lent), counted.taken.lent);
            add(Group::Shown(Headline::Reserved), counted.taken.set_aside);
            add(Group::Withheld, counted.taken.withheld);
            add(Group::Lost, counted.taken.lost);
        }
        counts.retain(|&(_, count)| count > 0);
        counts.sort_by_key(|(group, _)| group.order());
        counts
    }

    /// `None` asks for every group.
    pub fn query(&self, group: Option<Group>) -> Query {
        let units = match group {
            Some(Group::Shown(Headline::Lent)) => Units::Lent,
            Some(Group::Shown(Headline::Reserved)) => Units::WithStatus(&[
                LoanStatus::Reserved,
                LoanStatus::ReadyForPickUp,
                LoanStatus::ReservedForReadingRoom,
            ]),
            Some(Group::Withheld) => Units::WithStatus(&[LoanStatus::HeldForPreparation]),
            Some(Group::Lost) => Units::WithStatus(&[LoanStatus::Lost]),
            Some(group) if group.shows_loans() => Units::AllFree,
            _ => Units::Any,
        };
        let is_wanted = |class: &&SelectedClass<'_>| match units {
            Units::Lent | Units::WithStatus(_) => class.shelf.shows_loans(),
            Units::Any | Units::AllFree => group.is_none_or(|group| group == class.shelf),
        };
        Query { classes: self.0.iter().filter(is_wanted).map(|class| class.counted.id).collect(), units }
    }
}

/// What a copy's units must be.
#[derive(Clone, Copy, Default)]
enum Units {
    #[default]
    Any,
    AllFree,
    /// At least one unit is on loan.
    Lent,
    /// At least one unit has one of these statuses.
    WithStatus(&'static [LoanStatus]),
}

/// The default finds nothing.
#[derive(Default)]
pub struct Query {
    classes: Vec<ClassId>,
    units: Units,
}

#[derive(Clone, Copy, QueryableByName)]
pub struct ListedCopy {
    #[diesel(sql_type = BigInt)]
    pub id: CopyId,
    #[diesel(sql_type = BigInt)]
    pub record_id: RecordId,
}

impl Query {
    /// In the order in which the copies were added.
    pub fn load(
        &self,
        db: &mut Connection,
        library: LibraryId,
        offset: usize,
        limit: usize,
    ) -> Result<Vec<ListedCopy>> {
        // Written out, since there may be more of these numbers than a statement can bind.
        let classes: String = self.classes.iter().map(|id| format!(",{id}")).collect();
        let is_selected = format!("class_id IN (0{classes}) AND deleted_at IS NULL");
        // Taken copies are found from their few loans or states, which SQLite does for a `CROSS JOIN`.
        let taken = |table, condition| {
            format!(
                "SELECT copy_id AS id, max(copies.record_id) AS record_id FROM {table} CROSS JOIN copies \
                 WHERE {table}.library_id = {library} AND {condition} AND copies.id = copy_id AND {is_selected} \
                 GROUP BY copy_id ORDER BY copy_id"
            )
        };
        let query = match self.units {
            Units::Any => format!("SELECT id, record_id FROM copies WHERE {is_selected} ORDER BY id"),
            Units::AllFree => format!(
                "SELECT id, record_id FROM copies WHERE {is_selected} \
                 AND NOT EXISTS (SELECT 1 FROM loans WHERE copy_id = copies.id AND ended_on IS NULL) \
                 AND NOT EXISTS (SELECT 1 FROM unit_states WHERE copy_id = copies.id AND status IS NOT NULL) ORDER BY id"
            ),
            Units::Lent => taken("loans", "ended_on IS NULL".to_owned()),
            Units::WithStatus(statuses) => {
                let codes: Vec<_> = statuses.iter().map(|status| format!("'{}'", status.code())).collect();
                taken("unit_states", format!("status IN ({})", codes.join(", ")))
            }
        };
        let page = format!("{query} LIMIT {limit} OFFSET {offset}");
        Ok(on_either!(db, |db| diesel::sql_query(page).load(db))?)
    }
}
