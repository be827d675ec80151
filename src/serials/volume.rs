//! A field 997 with its pattern and its issues, read and written as one.

use std::collections::HashMap;

use anyhow::Result;
use chrono::{Days, NaiveDate};
use diesel::prelude::*;

use super::Plan;
use crate::audit::Action;
use crate::db::schema::{issues, volumes};
use crate::db::{Connection, CopyId, RecordId, in_chunks, insert_all};
use crate::formats::marc::FieldBuf;
use crate::holdings::{Copy, Edit, Keeper, Refusal};
use crate::rules::{Binding, Held, LoanNumber, Sequel, Statement, Unit};
use crate::support::message::message;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Expected,
    Held,
    /// It will not come any more.
    Missing,
    Unpublished,
    WrittenOff,
    /// It came within another, as 5 within 5/6. This follows from the other issues, and is stored as expected.
    Combined,
}

impl State {
    const STORED: [Self; 5] = [Self::Expected, Self::Held, Self::Missing, Self::Unpublished, Self::WrittenOff];

    pub fn name(self) -> &'static str {
        ["expected", "held", "missing", "unpublished", "written-off", "combined"][self as usize]
    }

    pub fn has_come(self) -> bool {
        matches!(self, Self::Held | Self::WrittenOff | Self::Combined)
    }
}

#[derive(Clone, Debug)]
pub struct Issue {
    /// Without chronology: the key of its unit while it is loose.
    pub label: String,
    pub state: State,
    pub is_predicted: bool,
    pub expected_on: Option<NaiveDate>,
    pub received_on: Option<NaiveDate>,
    pub claims: Vec<NaiveDate>,
    /// For staff, on an issue that is not held.
    pub note: String,
}

impl Issue {
    pub(super) fn new(label: String, state: State) -> Self {
        let (is_predicted, expected_on, received_on, claims, note) = Default::default();
        Self { label, state, is_predicted, expected_on, received_on, claims, note }
    }
}

#[derive(Queryable, Insertable)]
#[diesel(table_name = issues, treat_none_as_default_value = false)]
struct IssueRow {
    copy_id: CopyId,
    position: i64,
    label: String,
    state: String,
    is_predicted: bool,
    expected_on: Option<NaiveDate>,
    received_on: Option<NaiveDate>,
    claims: String,
    note: String,
}

impl From<IssueRow> for Issue {
    fn from(row: IssueRow) -> Self {
        let IssueRow { label, is_predicted, expected_on, received_on, note, .. } = row;
        let state = State::STORED.into_iter().find(|it| it.name() == row.state).unwrap_or(State::Expected);
        let claims = row.claims.split(' ').filter_map(|day| day.parse().ok()).collect();
        Self { label, state, is_predicted, expected_on, received_on, claims, note }
    }
}

#[derive(Clone, Debug)]
pub struct Volume {
    pub copy: Copy,
    pub is_closed: bool,
    pub plan: Plan,
    pub issues: Vec<Issue>,
    /// `None` when 997m can be changed only by hand.
    pub statement: Option<Statement>,
}

/// A record's volumes that are not written off.
pub fn of_record(db: &mut Connection, keeper: &Keeper<'_>, record: RecordId) -> Result<Vec<Volume>> {
    let mut copies = keeper.copies_of(db, record)?;
    copies.retain(|copy| !copy.holding.facts.is_written_off());
    Volume::of_copies(db, copies)
}

impl Volume {
    pub fn of_copies(db: &mut Connection, copies: Vec<Copy>) -> Result<Vec<Self>> {
        let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
        let heads: Vec<(CopyId, (bool, Plan))> = in_chunks(&ids, |ids| {
            let columns = (volumes::copy_id, (volumes::is_closed, Plan::as_select()));
            volumes::table.filter(volumes::copy_id.eq_any(ids)).select(columns).load(db)
        })?;
        let (mut heads, mut listed) = (HashMap::<_, _>::from_iter(heads), HashMap::<_, Vec<Issue>>::new());
        let rows: Vec<IssueRow> =
            in_chunks(&ids, |ids| issues::table.filter(issues::copy_id.eq_any(ids)).order(issues::position).load(db))?;
        rows.into_iter().for_each(|row| listed.entry(row.copy_id).or_default().push(row.into()));
        let volume = |copy: Copy| {
            let (is_closed, plan) = heads.remove(&copy.id).unwrap_or_default();
            let (issues, statement) = (listed.remove(&copy.id).unwrap_or_default(), copy.statement());
            let mut volume = Self { copy, is_closed, plan, issues, statement };
            volume.follow_statement();
            volume
        };
        Ok(copies.into_iter().filter(|copy| copy.holding.is_volume).map(volume).collect())
    }

    pub fn load(db: &mut Connection, keeper: &Keeper<'_>, id: CopyId) -> Result<Self, Refusal> {
        let copy = keeper.copy(db, id)?;
        Ok(Self::of_copies(db, vec![copy])?.pop().ok_or_else(|| message!("missing-copy"))?)
    }

    /// 997m may have been edited or imported since the list was stored.
    pub(super) fn follow_statement(&mut self) {
        let Some(statement) = &self.statement else { return };
        let keys: Vec<_> = statement.held.iter().map(Held::key).collect();
        for issue in &mut self.issues {
            issue.state = match issue.state {
                _ if keys.contains(&issue.label) => State::Held,
                State::Held if issue.is_predicted => State::Expected,
                State::Held => State::Missing,
                state => state,
            };
        }
        let mut next = 0;
        for key in keys {
            next = 1 + self.index_of(&key).unwrap_or_else(|| {
                self.issues.insert(next, Issue::new(key, State::Held));
                next
            });
        }
        self.settle_combined();
    }

    pub(super) fn settle_combined(&mut self) {
        let came_alone = |issue: &Issue| issue.state.has_come() && issue.state != State::Combined;
        let wholes = self.issues.iter().filter(|issue| came_alone(issue) && issue.label.contains('/'));
        let wholes = Vec::from_iter(wholes.map(|issue| issue.label.clone()));
        for issue in self.issues.iter_mut().filter(|issue| !came_alone(issue)) {
            if wholes.iter().any(|whole| Held::combines(whole, &issue.label)) {
                issue.state = State::Combined;
            } else if issue.state == State::Combined {
                issue.state = State::Expected;
            }
        }
    }

    pub fn index_of(&self, label: &str) -> Option<usize> {
        self.issues.iter().position(|issue| issue.label == label)
    }

    pub fn held(&self, label: &str) -> Option<&Held> {
        self.statement.as_ref()?.held.iter().find(|held| held.key() == label)
    }

    /// It takes further issues. One that is wholly bound does so only while its pattern expects later ones.
    pub fn is_open(&self) -> bool {
        let is_whole =
            |it: &Statement| !it.held.is_empty() && self.copy.binding() == Binding::Bound && self.due().is_none();
        let is_bound = self.statement.as_ref().is_none_or(is_whole);
        !self.is_closed && !is_bound && !self.copy.holding.facts.is_written_off()
    }

    /// A claim gives the supplier as much time again.
    pub fn is_late(&self, issue: &Issue, today: NaiveDate) -> bool {
        let since = issue.claims.last().copied().or(issue.expected_on);
        let limit = since.and_then(|day| day.checked_add_days(Days::new(self.plan.grace_days.unsigned_abs())));
        self.is_open() && issue.state == State::Expected && limit.is_some_and(|limit| limit < today)
    }

    /// Its year and number.
    pub fn name(&self) -> String {
        let parts = ['k', 'j'].into_iter().filter_map(|code| self.copy.value(code));
        Vec::from_iter(parts).join(", ").replace('\\', " ")
    }

    pub(super) fn editable(&mut self) -> Result<&mut Statement, Refusal> {
        Ok(self.statement.as_mut().ok_or_else(|| message!("volume-unreadable", copy = self.copy.name()))?)
    }

    /// Sets the sign before the held issue at this place in the list, or before the next one.
    pub(super) fn mend_sequel(&mut self, from: usize) {
        let is_held = |issue: &Issue| issue.state == State::Held;
        let Some(own) = self.issues.iter().skip(from).position(is_held).map(|offset| from + offset) else { return };
        let Some(before) = self.issues[..own].iter().rposition(is_held) else { return };
        let [first, last] = [before, own].map(|at| &self.issues[at]);
        let absent = self.issues[before + 1..own]
            .iter()
            .filter(|it| it.is_predicted && last.is_predicted || Held::are_alike(&it.label, &last.label));
        let absent: Vec<_> = absent.map(|issue| issue.state).filter(|state| *state != State::Combined).collect();
        let Some(held) = self.statement.iter_mut().flat_map(|it| &mut it.held).find(|it| it.key() == last.label) else {
            return;
        };
        held.sequel = match absent.as_slice() {
            [] if first.is_predicted && last.is_predicted || Held::follows(&first.label, &last.label) => {
                Sequel::Directly
            }
            [] if !Held::are_alike(&first.label, &last.label) => Sequel::Apart,
            [] if held.sequel == Sequel::AfterBreak => Sequel::AfterBreak,
            [_, ..] if absent.iter().all(|state| *state == State::Unpublished) => Sequel::AfterBreak,
            _ => Sequel::AfterGap,
        };
    }

    /// The field with the statement as it now is. A loan number stays with its unit, and goes if that does;
    /// `added` is one for the unit of an issue.
    pub(super) fn field(&self, added: Option<(&str, &str)>) -> FieldBuf {
        let (copy, unchanged) = (&self.copy, self.copy.statement());
        let Some(statement) = self.statement.as_ref().filter(|it| Some(*it) != unchanged.as_ref()) else {
            return copy.field.clone();
        };
        let field =
            copy.field.with_first_indicator(statement.binding().indicator()).with_one('m', statement.to_string());
        let after = Copy::new(copy.id, copy.record_id, field);
        let members = |copy: &Copy, unit: &Unit| {
            let index = copy.holding.units.iter().position(|own| own == unit)?;
            let all = copy.statement()?.held;
            let own = all.chunk_by(|_, next| next.is_bound).nth(index)?;
            Some(Vec::from_iter(own.iter().map(Held::key)))
        };
        let unit_of = |key: &str| {
            after
                .holding
                .units
                .get(statement.held[..=statement.position(key)?].iter().filter(|it| !it.is_bound).count() - 1)
        };
        let kept = copy.field.as_field().values('9').filter_map(|text| {
            let loan = LoanNumber::parse(text);
            let old = Unit::find(&copy.holding.units, loan.unit.unwrap_or_default())?;
            if loan.unit.is_some() && after.holding.units.iter().any(|unit| unit.key == old.key) {
                return Some(text.to_owned());
            }
            let own = members(copy, old)?;
            let new = unit_of(own.first()?).filter(|new| members(&after, new) == Some(own.clone()))?;
            Some(new.loan_number(loan.number))
        });
        let added = added.and_then(|(key, number)| Some(unit_of(key)?.loan_number(number)));
        after.field.with('9', &Vec::from_iter(kept.chain(added)))
    }

    /// Stores the field and the list. If the field stays as it is, the log names `subject` instead of its changes.
    pub(super) fn save(
        &mut self,
        db: &mut Connection,
        keeper: &Keeper<'_>,
        (action, subject): (Action, &str),
        field: FieldBuf,
    ) -> Result<(), Refusal> {
        match keeper.store(db, action, vec![Edit::change(&self.copy, field)])?.pop() {
            Some(changed) => self.copy = changed,
            None => {
                let volume = format!("{} (#{}), {}", self.copy.name(), self.copy.record_id, self.name());
                keeper.log(db, action, &if subject.is_empty() { volume } else { format!("{volume}: {subject}") })?;
            }
        }
        let copy_id = self.copy.id;
        diesel::delete(volumes::table.find(copy_id)).execute(db)?;
        let head = (volumes::copy_id.eq(copy_id), volumes::is_closed.eq(self.is_closed), &self.plan);
        diesel::insert_into(volumes::table).values(head).execute(db)?;
        diesel::delete(issues::table.filter(issues::copy_id.eq(copy_id))).execute(db)?;
        let rows = self.issues.iter().cloned().zip(0..).map(|(issue, position)| {
            let Issue { label, state, is_predicted, expected_on, received_on, claims, note } = issue;
            let state = if state == State::Combined { State::Expected } else { state };
            let (state, claims) =
                (state.name().to_owned(), Vec::from_iter(claims.iter().map(ToString::to_string)).join(" "));
            IssueRow { copy_id, position, label, state, is_predicted, expected_on, received_on, claims, note }
        });
        Ok(insert_all!(db, issues::table, Vec::from_iter(rows))?)
    }
}
