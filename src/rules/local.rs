//! One library's holdings of one record: its hit-list status and the rows of its copies.

use std::collections::BTreeMap;

use super::annex_a::{Audience, Element, Verdict};
use super::codes::{P, Q};
use super::comment::Comment;
use super::copy::CopyFacts;
use super::issues::Unit;
use super::policy::{Department, Policy};
use super::record::{RecordFacts, RecordKind};
use super::reservation::{Channel, ReservationBlock};
use super::status::{Headline, Shelf, Status, UnitState, Whereabouts};

/// A field 996 or 997 with what circulation knows about it.
#[derive(Clone, Debug, Default)]
pub struct Holding {
    pub facts: CopyFacts,
    pub is_volume: bool,
    /// In written order. A 996 has one.
    pub units: Vec<Unit>,
    /// By unit key, for the units that are taken or away.
    pub states: BTreeMap<String, UnitState>,
}

impl AsRef<Holding> for Holding {
    fn as_ref(&self) -> &Self {
        self
    }
}

/// The column "Status v izposoji".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocalComment {
    SeeHost,
    SeeVolumes,
    NoHoldings,
    Best(Headline),
}

/// The column "Številka zvezka".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowLabel<'a> {
    Unit(&'a Unit),
    AllIssues,
    RemainingIssues,
}

#[derive(Debug)]
pub struct Row<'a, C> {
    pub copy: &'a C,
    pub label: RowLabel<'a>,
    pub department: Option<&'a Department>,
    pub is_textbook: bool,
    pub status: Status,
    pub whereabouts: Option<Whereabouts>,
    pub bar: Option<ReservationBlock>,
}

/// Whether a library lists a record under "vse gradivo (tudi e-viri)".
pub fn listed_locally(record: &RecordFacts, has_holdings: bool) -> bool {
    record.kind != RecordKind::PerformedWork
        && (has_holdings || record.online || record.in_print || record.kind == RecordKind::Article)
}

/// Works out what one audience is shown of a library's copies of a record. `C` is the caller's type for a copy.
pub struct LocalHoldings<'a, C> {
    policy: &'a Policy,
    audience: Audience,
    record: RecordFacts,
    /// Only what the audience is shown, in the chosen department.
    copies: Vec<(&'a C, Verdict)>,
    element_9_comment: Comment,
}

impl<'a, C: AsRef<Holding>> LocalHoldings<'a, C> {
    pub fn new(
        policy: &'a Policy,
        audience: Audience,
        record: RecordFacts,
        copies: &'a [C],
        chosen: Option<&Department>,
    ) -> Self {
        let judge = |audience, copy: &C| policy.judge_for(audience, record.material, &copy.as_ref().facts);
        let mut public_elements = copies.iter().filter_map(|copy| judge(Audience::Reader, copy).element());
        let element_9_comment =
            record.element_9_comment(public_elements.all(|element| element == Element::Unspecified));
        let is_chosen =
            |copy: &&C| chosen.is_none() || policy.department_at(copy.as_ref().facts.location.as_deref()) == chosen;
        let judged = copies.iter().filter(is_chosen).map(|copy| (copy, judge(audience, copy)));
        Self {
            policy,
            audience,
            record,
            copies: judged.filter(|(_, verdict)| verdict.element().is_some()).collect(),
            element_9_comment,
        }
    }

    pub fn copies(&self) -> impl Iterator<Item = &'a C> {
        self.copies.iter().map(|&(copy, _)| copy)
    }

    /// `has_manual_counts` is element 7: holdings of a serial that have no 997.
    pub fn comment(&self, has_manual_counts: bool) -> LocalComment {
        match self.record.kind {
            RecordKind::Article => return LocalComment::SeeHost,
            RecordKind::Serial if has_manual_counts || !self.copies.is_empty() => return LocalComment::SeeVolumes,
            _ => {}
        }
        let rows = self.copies.iter().flat_map(|&(copy, verdict)| self.grouped_rows(copy, verdict));
        let best = rows.map(|row| row.status.hit_headline()).min_by_key(|headline| headline.rank());
        let absent = || self.record.absence().comment().map(Headline::OnShelf);
        best.or_else(absent).map_or(LocalComment::NoHoldings, LocalComment::Best)
    }

    /// "Statusi v izposoji", the most favourable first. A serial's volumes are not among them.
    pub fn copy_rows(&self) -> Vec<Row<'a, C>> {
        let listed =
            self.copies.iter().filter(|(copy, _)| self.record.kind != RecordKind::Serial || !copy.as_ref().is_volume);
        let mut rows: Vec<_> = listed.flat_map(|&(copy, verdict)| self.grouped_rows(copy, verdict)).collect();
        rows.sort_by_key(|row| (self.goes_last(row.copy), row.status.row_headline().rank()));
        rows
    }

    /// "Pregled izbranega letnika" for the chosen volumes: each in turn, its newest issue first.
    pub fn issue_rows(&self, is_chosen: impl Fn(&C) -> bool) -> Vec<Row<'a, C>> {
        let mut rows = Vec::new();
        for &(copy, verdict) in self.copies.iter().filter(|(copy, _)| copy.as_ref().is_volume && is_chosen(copy)) {
            if self.audience == Audience::Desk || self.policy.takes_serial_reservations() {
                rows.extend(copy.as_ref().units.iter().rev().map(|unit| self.unit_row(copy, verdict, unit)));
            } else {
                rows.extend(self.grouped_rows(copy, verdict));
            }
        }
        rows.sort_by_key(|row| self.goes_last(row.copy));
        rows
    }

    /// The rows of one copy: that of the unit given, or else as few as tell all.
    pub fn rows_of(&self, wanted: &C, unit: Option<&'a Unit>) -> Vec<Row<'a, C>> {
        match (self.copies.iter().find(|(copy, _)| std::ptr::eq(*copy, wanted)), unit) {
            (Some(&(copy, verdict)), Some(unit)) => vec![self.unit_row(copy, verdict, unit)],
            (Some(&(copy, verdict)), None) => self.grouped_rows(copy, verdict),
            (None, _) => Vec::new(),
        }
    }

    /// The desk cannot lend a copy without a number, so it lists those at the end.
    fn goes_last(&self, copy: &C) -> bool {
        self.audience == Audience::Desk && !copy.as_ref().facts.numbered
    }

    /// A row for each unit that is taken or away, then one for all the others.
    fn grouped_rows(&self, copy: &'a C, verdict: Verdict) -> Vec<Row<'a, C>> {
        let holding = copy.as_ref();
        let circulates = self.policy.circulates_in(self.policy.department_at(holding.facts.location.as_deref()));
        let taken_or_away =
            holding.units.iter().rev().filter(|unit| circulates && holding.states.contains_key(&unit.key));
        let mut rows: Vec<_> = taken_or_away.map(|unit| self.unit_row(copy, verdict, unit)).collect();
        if rows.len() < holding.units.len() {
            let label = if rows.is_empty() { RowLabel::AllIssues } else { RowLabel::RemainingIssues };
            rows.push(self.row(copy, verdict, label, &UnitState::default()));
        }
        rows
    }

    fn unit_row(&self, copy: &'a C, verdict: Verdict, unit: &'a Unit) -> Row<'a, C> {
        let free = UnitState::default();
        self.row(copy, verdict, RowLabel::Unit(unit), copy.as_ref().states.get(&unit.key).unwrap_or(&free))
    }

    fn row(&self, copy: &'a C, verdict: Verdict, label: RowLabel<'a>, state: &UnitState) -> Row<'a, C> {
        let department = self.policy.department_at(copy.as_ref().facts.location.as_deref());
        let shelf = self.shelf(verdict);
        let status = if self.policy.circulates_in(department) {
            state.loan.map_or(Status::OnShelf(shelf), Status::Taken)
        } else if shelf.comment == Comment::Online {
            Status::OnShelf(shelf)
        } else {
            Status::WithoutCirculation(shelf)
        };
        let is_textbook = self.policy.is_textbook(&copy.as_ref().facts);
        Row {
            copy,
            label,
            department,
            is_textbook,
            status,
            whereabouts: self.whereabouts(department, state).filter(|_| status.shows_whereabouts()),
            bar: self.policy.reservation_bar(Channel::Web, self.record.material, &copy.as_ref().facts, state.loan),
        }
    }

    fn shelf(&self, verdict: Verdict) -> Shelf {
        let Verdict::Row { element, marks, .. } = verdict else {
            return Shelf { comment: Comment::AskLibrary, period: None, p: P::EMPTY, q: Q::EMPTY };
        };
        let period = self.policy.loan_period(self.record.material, marks).map(|(period, _)| period);
        let period = period.filter(|_| element.goes_home());
        Shelf { comment: element.comment(self.element_9_comment), period, p: marks.p, q: marks.q }
    }

    fn whereabouts(&self, home: Option<&Department>, state: &UnitState) -> Option<Whereabouts> {
        let home_code = home.map(|department| department.code.as_str());
        let code = state.at.as_deref().or(home_code)?;
        if self.policy.department(code).is_some_and(|department| department.bookmobile) {
            Some(Whereabouts::Bookmobile(code.to_owned()))
        } else {
            (Some(code) != home_code).then(|| Whereabouts::OtherDepartment(code.to_owned()))
        }
    }
}
