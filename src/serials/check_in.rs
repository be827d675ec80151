//! "Kontrola dotoka": records what happens to one issue, in the volumes of the chosen departments.

use super::event::Event;
use super::event::{Note, apply_event};
use super::store::{find_volume, save_volume};
use crate::audit::Action;
use crate::db::CopyId;
use crate::holdings::accession::{AccessionRequest, Source, accession_copies, check_accession};
use crate::holdings::counters::{self, Target};
use crate::holdings::{self, Copy, Edit, Refusal};
use crate::libraries::{CopyRights, Transaction};
use crate::rules::{HeldIssue, Q, Statement};
use crate::support::message::message;

const MAX_LABEL_LENGTH: usize = 60;
const MAX_NOTE_LENGTH: usize = 300;

/// `label` may have chronology in brackets.
pub fn check_in(tx: &mut Transaction<'_>, volumes: &[CopyId], label: &str, event: &Event) -> Result<(), Refusal> {
    check_input(volumes, label, event)?;
    // A volume's first issue ends its status "on order", whoever receives it.
    let rights = tx.rights().max(CopyRights::Status);
    let tx = &mut tx.with_rights(rights);
    for &volume in volumes {
        check_in_volume(tx, volume, label, event)?;
    }
    Ok(())
}

/// Like [`check_in`], and then adds the note that was typed beside the event, if there is one.
pub fn check_in_with_note(
    tx: &mut Transaction<'_>,
    volumes: &[CopyId],
    label: &str,
    event: &Event,
    note: Note,
) -> Result<(), Refusal> {
    check_in(tx, volumes, label, event)?;
    if !note.text.is_empty() && !matches!(event, Event::Noted(_)) {
        check_in(tx, volumes, label, &Event::Noted(note))?;
    }
    Ok(())
}

fn check_input(volumes: &[CopyId], label: &str, event: &Event) -> Result<(), Refusal> {
    if volumes.is_empty() {
        return Err(message!("check-in-no-volume").into());
    }
    if label.chars().count() > MAX_LABEL_LENGTH || !Statement::is_one_issue(label) {
        return Err(Refusal::of("label", message!("issue-label", limit = MAX_LABEL_LENGTH)));
    }
    match event {
        Event::Noted(Note { text, .. })
            if text.contains(['<', '>', '\\']) || text.chars().count() > MAX_NOTE_LENGTH =>
        {
            Err(Refusal::of("note", message!("issue-note-form", limit = MAX_NOTE_LENGTH)))
        }
        Event::Received(loan_number) if !loan_number.is_empty() && volumes.len() > 1 => {
            Err(Refusal::of("loan_number", message!("loan-number-one-volume")))
        }
        _ => Ok(()),
    }
}

fn check_in_volume(tx: &mut Transaction<'_>, id: CopyId, label: &str, event: &Event) -> Result<(), Refusal> {
    let mut volume = find_volume(tx.db, tx.library.id, id)?;
    let had_issues = !volume.statement_mut()?.held.is_empty();
    if !volume.is_open() && !matches!(event, Event::Noted(_)) {
        return Err(message!("volume-closed", volume = volume.name()).into());
    }
    apply_event(&mut volume, label, event, tx.today)?;
    let has_issues = !volume.statement_mut()?.held.is_empty();

    // A volume is on order for as long as it has no issue.
    let mut field = volume.updated_field();
    if has_issues && !had_issues && volume.copy.holding.facts.q == Q::ON_ORDER.code() {
        field = field.with_one('q', "");
    } else if had_issues && !has_issues && volume.copy.value('q').is_none() {
        field = field.with_one('q', Q::ON_ORDER.code());
    }
    save_volume(tx, &mut volume, field, event.action(), label)?;

    if let Event::Received(loan_number) = event {
        if !had_issues {
            accession_if_possible(tx, &volume.copy)?;
            holdings::note_receipt(tx, volume.copy.record_id, true)?;
        }
        if !loan_number.is_empty() {
            add_loan_number(tx, id, label, loan_number)?;
        }
    }
    Ok(())
}

/// A volume is accessioned with its first issue, if a counter suits it.
fn accession_if_possible(tx: &mut Transaction<'_>, copy: &Copy) -> Result<(), Refusal> {
    let title = holdings::find_title(tx.db, tx.library.id, copy.record_id)?;
    let counters = counters::of_library(tx.db, tx.library.id)?;
    let has_counter = counters::best(&counters, Target::Accession, title.facts.material, copy).is_some();
    if has_counter && !copy.holding.facts.numbered && check_accession(&title, copy).is_ok() {
        let request = AccessionRequest {
            copies: vec![copy.id],
            accession_numbers: Source::Suiting,
            ..AccessionRequest::default()
        };
        accession_copies(tx, title.id, &request)?;
    }
    Ok(())
}

fn add_loan_number(tx: &mut Transaction<'_>, volume: CopyId, label: &str, loan_number: &str) -> Result<(), Refusal> {
    let copy = holdings::find_copy(tx.db, tx.library.id, volume)?;
    let added = format!("{loan_number}#{}", HeldIssue::new(label).key());
    let numbers: Vec<_> = copy.field.as_field().values('9').chain([added.as_str()]).collect();
    holdings::store_copies(tx, Action::CopyChanged, vec![Edit::change(&copy, copy.field.with('9', &numbers))])?;
    Ok(())
}
