//! What can happen to an issue, and how that changes its volume's list and 997m. Nothing is stored here.

use chrono::NaiveDate;

use super::issue::{Issue, IssueState};
use super::volume::Volume;
use crate::audit::Action;
use crate::holdings::Refusal;
use crate::rules::HeldIssue;
use crate::support::message::message;

/// The most issues that a volume may have.
const MAX_ISSUES: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// With the issue's loan number, which may be empty. An issue that was not expected is added.
    Received(String),
    Claimed,
    ClaimWithdrawn,
    Unpublished,
    Missing,
    /// The issue is waited for again, or was received by mistake.
    Expected,
    Noted(Note),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// An empty text removes the note.
    pub text: String,
    /// Readers see it.
    pub is_public: bool,
}

impl Event {
    pub(super) fn action(&self) -> Action {
        match self {
            Self::Received(_) => Action::IssueReceived,
            Self::Claimed => Action::IssueClaimed,
            Self::ClaimWithdrawn => Action::ClaimWithdrawn,
            Self::Unpublished => Action::IssueUnpublished,
            Self::Missing => Action::IssueMissing,
            Self::Expected => Action::IssueExpected,
            Self::Noted(_) => Action::IssueNoted,
        }
    }
}

/// `label` may have chronology in brackets.
pub(super) fn apply_event(volume: &mut Volume, label: &str, event: &Event, today: NaiveDate) -> Result<(), Refusal> {
    let key = HeldIssue::new(label).key();
    let index = match volume.index_of(&key) {
        Some(index) => index,
        None if matches!(event, Event::Noted(_) | Event::ClaimWithdrawn) => {
            return Err(message!("missing-issue").into());
        }
        None => add_unexpected(volume, &key)?,
    };
    check_event(volume, &volume.issues[index], event)?;

    let old_state = volume.issues[index].state;
    let new_state = match event {
        Event::Received(_) => {
            add_to_statement(volume, index, label)?;
            volume.issues[index].received_on = Some(today);
            IssueState::Held
        }
        Event::Claimed => {
            let claims = &mut volume.issues[index].claims;
            claims.retain(|day| *day != today);
            claims.push(today);
            IssueState::Expected
        }
        Event::ClaimWithdrawn => {
            volume.issues[index].claims.pop();
            old_state
        }
        Event::Unpublished => IssueState::Unpublished,
        Event::Missing => IssueState::Missing,
        Event::Expected => IssueState::Expected,
        Event::Noted(note) => {
            set_note(volume, index, note)?;
            old_state
        }
    };
    let was_held = old_state == IssueState::Held;
    let is_held = new_state == IssueState::Held;
    let is_predicted = volume.issues[index].is_predicted;
    if was_held && !is_held {
        remove_from_statement(volume, &key)?;
        volume.issues[index].received_on = None;
    }
    volume.issues[index].state = new_state;
    volume.mark_combined();
    if new_state != old_state || !is_predicted && !is_held {
        volume.update_sequel(index);
        if is_held {
            volume.update_sequel(index + 1);
        }
    }
    // An issue that was never predicted and is taken back leaves no trace.
    if *event == Event::Expected && was_held && !is_predicted {
        volume.issues.remove(index);
        volume.update_sequel(index);
    }
    Ok(())
}

fn check_event(volume: &Volume, issue: &Issue, event: &Event) -> Result<(), Refusal> {
    let label = &issue.label;
    let cause = match (event, issue.state) {
        (Event::Received(_), IssueState::Held) => message!("issue-is-held", issue = label, copy = volume.copy.name()),
        (Event::Received(_), IssueState::WrittenOff) => message!("issue-is-written-off", issue = label),
        (Event::Received(_) | Event::Missing | Event::Unpublished, IssueState::Combined) => {
            message!("issue-is-combined", issue = label)
        }
        (Event::Claimed, IssueState::Expected | IssueState::Missing) => return Ok(()),
        (Event::Claimed, _) => message!("issue-not-claimable", issue = label),
        (Event::ClaimWithdrawn, _) if issue.claims.is_empty() => message!("issue-not-claimed", issue = label),
        (Event::Noted(note), state) if state != IssueState::Held && note.is_public && !note.text.is_empty() => {
            return Err(Refusal::of("note", message!("issue-note-early")));
        }
        _ => return Ok(()),
    };
    Err(cause.into())
}

/// Lists the issue by its number among those numbered like it, or else last. Returns its index.
fn add_unexpected(volume: &mut Volume, key: &str) -> Result<usize, Refusal> {
    let issues = &mut volume.issues;
    if issues.len() >= MAX_ISSUES {
        return Err(message!("volume-full", limit = MAX_ISSUES).into());
    }
    let index = match issues.iter().rposition(|issue| HeldIssue::precedes(&issue.label, key)) {
        Some(earlier) => earlier + 1,
        None => issues.iter().position(|issue| HeldIssue::precedes(key, &issue.label)).unwrap_or(issues.len()),
    };
    issues.insert(index, Issue::new(key.to_owned(), IssueState::Expected));
    Ok(index)
}

fn add_to_statement(volume: &mut Volume, index: usize, label: &str) -> Result<(), Refusal> {
    let previous = volume.issues[..index].iter().rfind(|issue| issue.state == IssueState::Held);
    let previous_label = previous.map(|issue| issue.label.clone());
    let statement = volume.statement_mut()?;
    // Issues that are bound stay together, so a latecomer goes after them.
    let place = match previous_label.and_then(|label| statement.position(&label)) {
        Some(position) => statement.unit_of(position).end() + 1,
        None => 0,
    };
    statement.held.insert(place, HeldIssue::new(label));
    Ok(())
}

fn remove_from_statement(volume: &mut Volume, key: &str) -> Result<(), Refusal> {
    let statement = volume.statement_mut()?;
    let Some(position) = statement.position(key) else { return Ok(()) };
    if statement.unit_of(position).count() > 1 {
        return Err(message!("issue-is-bound", issue = key).into());
    }
    statement.held.remove(position);
    Ok(())
}

/// The note of a held issue goes into 997m, and that of any other into the list.
fn set_note(volume: &mut Volume, index: usize, note: &Note) -> Result<(), Refusal> {
    let issue = &mut volume.issues[index];
    if issue.state != IssueState::Held {
        issue.note.clone_from(&note.text);
        return Ok(());
    }
    issue.note.clear();
    let label = issue.label.clone();
    for held in volume.statement_mut()?.held.iter_mut().filter(|held| held.key() == label) {
        held.set_note(&note.text, note.is_public);
    }
    Ok(())
}
