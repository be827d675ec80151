//! A field 997 together with its plan and its list of issues.

use chrono::{Days, NaiveDate};

use super::issue::{Issue, IssueState};
use super::plan::Plan;
use crate::formats::marc::FieldBuf;
use crate::holdings::{Copy, Refusal};
use crate::rules::{Binding, Continuity, Department, HeldIssue, LoanNumber, Policy, Statement, Unit, years_of};
use crate::support::message::message;

#[derive(Clone, Debug)]
pub struct Volume {
    pub copy: Copy,
    pub is_closed: bool,
    pub plan: Plan,
    pub issues: Vec<Issue>,
    /// Subfield m, or `None` when it cannot be read and so can be changed only by hand.
    pub statement: Option<Statement>,
}

impl Volume {
    pub(super) fn new(copy: Copy, is_closed: bool, plan: Plan, issues: Vec<Issue>) -> Self {
        let mut volume = Self { statement: copy.statement(), copy, is_closed, plan, issues };
        volume.follow_statement();
        volume
    }

    /// Its year and number.
    pub fn name(&self) -> String {
        let parts: Vec<_> = ['k', 'j'].into_iter().filter_map(|code| self.copy.value(code)).collect();
        parts.join(", ").replace('\\', " ")
    }

    pub fn first_year(&self) -> Option<u16> {
        years_of(self.copy.year()).next()
    }

    pub fn department<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        policy.department_at(self.copy.holding.facts.location.as_deref())
    }

    pub fn index_of(&self, label: &str) -> Option<usize> {
        self.issues.iter().position(|issue| issue.label == label)
    }

    pub fn issue(&self, label: &str) -> Option<&Issue> {
        self.issues.iter().find(|issue| issue.label == label)
    }

    pub fn held(&self, label: &str) -> Option<&HeldIssue> {
        self.statement.as_ref()?.held.iter().find(|held| held.key() == label)
    }

    /// The issue that should come now: the first that is expected after the last that came.
    pub fn due(&self) -> Option<&Issue> {
        let last_come = self.issues.iter().rposition(|issue| issue.is_predicted && issue.state.has_come());
        self.issues.iter().skip(last_come.unwrap_or(0)).find(|issue| issue.state == IssueState::Expected)
    }

    /// Whether it takes further issues. One that is wholly bound does so only while its pattern expects later ones.
    pub fn is_open(&self) -> bool {
        let Some(statement) = &self.statement else { return false };
        let is_complete = !statement.held.is_empty() && self.copy.binding() == Binding::Bound && self.due().is_none();
        !self.is_closed && !is_complete && !self.copy.holding.facts.is_written_off()
    }

    /// A claim gives the supplier the days of grace again.
    pub fn is_late(&self, issue: &Issue, today: NaiveDate) -> bool {
        let since = issue.claims.last().copied().or(issue.expected_on);
        let limit = since.and_then(|day| day.checked_add_days(Days::new(self.plan.grace_days.unsigned_abs())));
        issue.state == IssueState::Expected && limit.is_some_and(|limit| limit < today) && self.is_open()
    }

    pub(super) fn statement_mut(&mut self) -> Result<&mut Statement, Refusal> {
        Ok(self.statement.as_mut().ok_or_else(|| message!("volume-unreadable", copy = self.copy.name()))?)
    }

    /// Makes the list agree with 997m, which may have been edited or imported since the list was stored.
    fn follow_statement(&mut self) {
        let Some(statement) = &self.statement else { return };
        let held_labels: Vec<_> = statement.held.iter().map(HeldIssue::key).collect();
        for issue in &mut self.issues {
            issue.state = match issue.state {
                _ if held_labels.contains(&issue.label) => IssueState::Held,
                IssueState::Held if issue.is_predicted => IssueState::Expected,
                IssueState::Held => IssueState::Missing,
                state => state,
            };
        }
        let mut insert_at = 0;
        for label in held_labels {
            match self.index_of(&label) {
                Some(index) => insert_at = index,
                None => self.issues.insert(insert_at, Issue::new(label, IssueState::Held)),
            }
            insert_at += 1;
        }
        self.mark_combined();
    }

    /// Marks the issues that came within a double issue, and unmarks those that no longer did.
    pub(super) fn mark_combined(&mut self) {
        let came_itself = |issue: &Issue| matches!(issue.state, IssueState::Held | IssueState::WrittenOff);
        let doubles = self.issues.iter().filter(|issue| came_itself(issue) && issue.label.contains('/'));
        let doubles: Vec<_> = doubles.map(|issue| issue.label.clone()).collect();
        for issue in self.issues.iter_mut().filter(|issue| !came_itself(issue)) {
            if doubles.iter().any(|double| HeldIssue::combines(double, &issue.label)) {
                issue.state = IssueState::Combined;
            } else if issue.state == IssueState::Combined {
                issue.state = IssueState::Expected;
            }
        }
    }

    /// Replaces the list with a new prediction. What has happened to an issue stays with it, and only issues that were
    /// merely expected may go.
    pub(super) fn merge_prediction(&mut self, predicted: Vec<Issue>) {
        let earlier = std::mem::replace(&mut self.issues, predicted);
        let mut insert_at = 0;
        for issue in earlier {
            let is_awaited = matches!(issue.state, IssueState::Expected | IssueState::Combined);
            let is_untouched = is_awaited && issue.is_predicted && issue.claims.is_empty() && issue.note.is_empty();
            if let Some(index) = self.index_of(&issue.label) {
                let expected_on = self.issues[index].expected_on;
                self.issues[index] = Issue { is_predicted: true, expected_on, ..issue };
                insert_at = index + 1;
            } else if !is_untouched {
                self.issues.insert(insert_at, Issue { is_predicted: false, ..issue });
                insert_at += 1;
            }
        }
    }

    /// Sets the sign in 997m that joins the first held issue at or after `start` to the held issue before it.
    pub(super) fn update_sequel(&mut self, start: usize) {
        let is_held = |issue: &Issue| issue.state == IssueState::Held;
        let Some(offset) = self.issues.iter().skip(start).position(is_held) else { return };
        let index = start + offset;
        let Some(previous_index) = self.issues[..index].iter().rposition(is_held) else { return };
        let previous = &self.issues[previous_index];
        let current = &self.issues[index];
        let absent: Vec<_> = self.issues[previous_index + 1..index]
            .iter()
            .filter(|issue| {
                issue.is_predicted && current.is_predicted || HeldIssue::are_alike(&issue.label, &current.label)
            })
            .map(|issue| issue.state)
            .filter(|state| *state != IssueState::Combined)
            .collect();
        let Some(statement) = &mut self.statement else { return };
        let Some(held) = statement.held.iter_mut().find(|held| held.key() == current.label) else { return };
        let are_predicted = previous.is_predicted && current.is_predicted;
        held.sequel = match absent.as_slice() {
            [] if are_predicted || HeldIssue::follows(&previous.label, &current.label) => Continuity::Directly,
            [] if !HeldIssue::are_alike(&previous.label, &current.label) => Continuity::Apart,
            [] if held.sequel == Continuity::AfterBreak => Continuity::AfterBreak,
            [_, ..] if absent.iter().all(|state| *state == IssueState::Unpublished) => Continuity::AfterBreak,
            _ => Continuity::AfterGap,
        };
    }

    /// The 997 with the statement's changes written into it.
    pub(super) fn updated_field(&self) -> FieldBuf {
        self.rewritten_copy().map_or_else(|| self.copy.field.clone(), |copy| copy.field)
    }

    /// Like [`Self::updated_field`], with a new loan number for the unit that holds the issue `label`.
    pub(super) fn updated_field_with_number(&self, label: &str, loan_number: &str) -> FieldBuf {
        let Some(copy) = self.rewritten_copy() else { return self.copy.field.clone() };
        let added = self.unit_holding(&copy, label).map(|unit| unit.loan_number(loan_number));
        let numbers: Vec<_> = copy.field.as_field().values('9').chain(added.as_deref()).collect();
        copy.field.with('9', &numbers)
    }

    /// `None` if the statement is unchanged. A loan number stays with its unit, and goes if that does.
    fn rewritten_copy(&self) -> Option<Copy> {
        let before = &self.copy;
        let statement = self.statement.as_ref().filter(|&statement| Some(statement) != before.statement().as_ref())?;
        let field = before.field.with_first_indicator(statement.binding().indicator());
        let after = Copy::new(before.id, before.record_id, field.with_one('m', statement.to_string()));
        let numbers = before.field.as_field().values('9');
        let kept: Vec<_> = numbers.filter_map(|written| self.kept_loan_number(&after, written)).collect();
        Some(Copy { field: after.field.with('9', &kept), ..after })
    }

    /// One subfield 9 as it is written in `after`, or `None` if its unit is gone.
    fn kept_loan_number(&self, after: &Copy, written: &str) -> Option<String> {
        let loan = LoanNumber::parse(written);
        let old_unit = Unit::find(&self.copy.holding.units, loan.unit.unwrap_or_default())?;
        if loan.unit.is_some() && after.holding.units.iter().any(|unit| unit.key == old_unit.key) {
            return Some(written.to_owned());
        }
        // The same issues may now be a unit under another key.
        let labels = issues_in_unit(&self.copy, old_unit)?;
        let new_unit = self.unit_holding(after, labels.first()?)?;
        (issues_in_unit(after, new_unit)? == labels).then(|| new_unit.loan_number(loan.number))
    }

    /// The unit of `after`, which has this volume's statement, that holds an issue.
    fn unit_holding<'a>(&self, after: &'a Copy, label: &str) -> Option<&'a Unit> {
        let statement = self.statement.as_ref()?;
        let units_begun = statement.held[..=statement.position(label)?].iter().filter(|held| !held.is_bound).count();
        after.holding.units.get(units_begun.checked_sub(1)?)
    }
}

fn issues_in_unit(copy: &Copy, unit: &Unit) -> Option<Vec<String>> {
    let index = copy.holding.units.iter().position(|other| other == unit)?;
    let held = copy.statement()?.held;
    let bound_together = held.chunk_by(|_, next| next.is_bound).nth(index)?;
    Some(bound_together.iter().map(HeldIssue::key).collect())
}
