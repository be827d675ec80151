//! All of a library's copies, counted and filtered by status, department, p and q.

use anyhow::Result;
use diesel::dsl::{exists, not, sql};
use diesel::prelude::*;
use diesel::sql_types::Bool;

use super::classes::Counted;
use crate::db::schema::{copies, unit_states};
use crate::db::{ClassId, Connection, CopyId, RecordId};
use crate::rules::{Audience, Headline, LoanStatus, Policy};

/// A status at the desk, without period, date or place. A volume is in the group of each unit that
/// is taken, and in that of its shelf only while none is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Shown(Headline),
    Held,
    Lost,
    WrittenOff,
    /// None of f, d, p and q.
    Blank,
}

impl Group {
    fn of_loan(status: LoanStatus) -> Self {
        match status {
            LoanStatus::HeldForPreparation => Self::Held,
            LoanStatus::Lost => Self::Lost,
            _ if status.is_reservation() => Self::Shown(Headline::Reserved),
            _ => Self::Shown(Headline::Lent),
        }
    }

    fn of_shelf(policy: &Policy, counted: &Counted) -> Self {
        match counted.class.standing(policy, Audience::Desk) {
            Some(standing) => Self::Shown(standing.status.row_headline()),
            None if counted.class.facts.is_written_off() => Self::WrittenOff,
            None => Self::Blank,
        }
    }

    /// Loans count only where the desk shows them.
    fn shows_loans(self) -> bool {
        matches!(self, Self::Shown(Headline::OnShelf(_)))
    }

    fn order(self) -> impl Ord {
        match self {
            Self::Shown(headline) => (0, Some(headline.rank())),
            Self::Held => (1, None),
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

/// The classes that pass a filter, each with the group of its free copies.
pub struct Selection<'a>(Vec<(&'a Counted, Group)>);

impl<'a> Selection<'a> {
    pub fn new(policy: &Policy, count_by_class: &'a [Counted], filter: &Filter<'_>) -> Self {
        let passes = |counted: &&Counted| {
            let facts = &counted.class.facts;
            let department = policy.department_at(facts.location.as_deref()).map(|own| own.code.as_str());
            filter.department.is_none_or(|code| department == Some(code))
                && filter.p.is_none_or(|p| p == facts.p)
                && filter.q.is_none_or(|q| q == facts.q.replace('–', "-"))
        };
        Self(count_by_class.iter().filter(passes).map(|counted| (counted, Group::of_shelf(policy, counted))).collect())
    }

    pub fn total(&self) -> usize {
        self.0.iter().map(|(counted, _)| counted.copies).sum()
    }

    /// The groups that have copies, the most favourable first.
    pub fn counts(&self) -> Vec<(Group, usize)> {
        let mut counts: Vec<(Group, usize)> = Vec::new();
        let mut add = |group, count| match counts.iter_mut().find(|(known, _)| *known == group) {
            Some((_, sum)) => *sum += count,
            None => counts.push((group, count)),
        };
        for &(counted, shelf) in &self.0 {
            let taken = if shelf.shows_loans() { counted.taken.as_slice() } else { &[] };
            add(shelf, counted.copies.saturating_sub(taken.len()));
            for statuses in taken {
                let mut groups: Vec<_> = statuses.iter().copied().map(Group::of_loan).collect();
                groups.sort_by_key(|group| group.order());
                groups.dedup();
                groups.into_iter().for_each(|group| add(group, 1));
            }
        }
        counts.retain(|&(_, count)| count > 0);
        counts.sort_by_key(|(group, _)| group.order());
        counts
    }

    pub fn query(&self, group: Option<Group>) -> Query {
        let statuses: Vec<_> =
            LoanStatus::ALL.into_iter().filter(|&status| Some(Group::of_loan(status)) == group).collect();
        let is_wanted = |shelf: Group| match group {
            Some(_) if !statuses.is_empty() => shelf.shows_loans(),
            Some(group) => shelf == group,
            None => true,
        };
        let classes = self.0.iter().filter(|(_, shelf)| is_wanted(*shelf)).map(|(counted, _)| counted.id).collect();
        let loans = match group {
            _ if !statuses.is_empty() => Loans::OneOf(statuses),
            Some(group) if group.shows_loans() => Loans::None,
            _ => Loans::Whatever,
        };
        Query { classes, loans }
    }
}

#[derive(Default)]
enum Loans {
    #[default]
    Whatever,
    None,
    OneOf(Vec<LoanStatus>),
}

/// The default finds nothing.
#[derive(Default)]
pub struct Query {
    classes: Vec<ClassId>,
    loans: Loans,
}

impl Query {
    /// In the order in which the copies were added.
    pub fn load(&self, db: &mut Connection, offset: usize, limit: usize) -> Result<Vec<(CopyId, RecordId)>> {
        // Written out, since there may be more of these numbers than a statement can bind.
        let ids: String = self.classes.iter().map(|id| format!(",{id}")).collect();
        let in_classes = sql::<Bool>(&format!("copies.class_id IN (0{ids})"));
        let wanted = copies::table.filter(in_classes).filter(copies::deleted_at.is_null()).into_boxed();
        let states = unit_states::table.filter(unit_states::copy_id.eq(copies::id));
        let wanted = match &self.loans {
            Loans::Whatever => wanted,
            Loans::None => wanted.filter(not(exists(states.filter(unit_states::status.is_not_null())))),
            Loans::OneOf(statuses) => wanted
                .filter(exists(states.filter(unit_states::status.eq_any(statuses.iter().map(|status| status.code()))))),
        };
        let page = wanted.order(copies::id).offset(i64::try_from(offset)?).limit(i64::try_from(limit)?);
        Ok(page.select((copies::id, copies::record_id)).load(db)?)
    }
}
