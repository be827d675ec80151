//! "Kontrola dotoka": what happens to one issue, in the volumes of the chosen departments.

use super::{Issue, State, Volume};
use crate::audit::Action;
use crate::db::{Connection, CopyId};
use crate::holdings::accession::{self, Accession, Source};
use crate::holdings::counters::{self, Target};
use crate::holdings::{Copy, Keeper, Refusal};
use crate::rules::{Held, Q, Statement};
use crate::support::message::message;

const MAX_LABEL_LENGTH: usize = 60;
const MAX_NOTE_LENGTH: usize = 300;
const MAX_ISSUES: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// With a loan number, perhaps empty. An issue that was not expected is added.
    Received(String),
    Claimed,
    ClaimWithdrawn,
    Unpublished,
    Missing,
    /// It is waited for again, or was received by mistake.
    Expected,
    /// With whether readers see it. An empty one removes the note.
    Noted(String, bool),
}

impl Event {
    fn action(&self) -> Action {
        match self {
            Self::Received(_) => Action::IssueReceived,
            Self::Claimed => Action::IssueClaimed,
            Self::ClaimWithdrawn => Action::ClaimWithdrawn,
            Self::Unpublished => Action::IssueUnpublished,
            Self::Missing => Action::IssueMissing,
            Self::Expected => Action::IssueExpected,
            Self::Noted(..) => Action::IssueNoted,
        }
    }
}

/// The ISSN in a serial's barcode, which begins with 977, and the issue's number if its add-on gives one.
pub fn read_barcode(scanned: &str) -> Option<(String, Option<u32>)> {
    let digits: String = scanned.split_whitespace().collect();
    let is_barcode = [13, 15, 18].contains(&digits.len()) && digits.bytes().all(|it| it.is_ascii_digit());
    let own = digits.strip_prefix("977").filter(|_| is_barcode)?.get(..7)?;
    let sum: u32 = own.bytes().zip((2..=8).rev()).map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    let check = char::from_digit((11 - sum % 11) % 11, 10).unwrap_or('X');
    let issue = digits.get(13..).filter(|add_on| add_on.len() == 2).and_then(|add_on| add_on.parse().ok());
    Some((format!("{}-{}{check}", own.get(..4)?, own.get(4..)?), issue))
}

impl Volume {
    /// The issue that should come now: the first that is expected after the last that came.
    pub fn due(&self) -> Option<&Issue> {
        let last = self.issues.iter().rposition(|it| it.is_predicted && it.state.has_come());
        self.issues.iter().skip(last.unwrap_or(0)).find(|issue| issue.state == State::Expected)
    }

    /// Among those numbered like it, by its number; a supplement, after what has come so far.
    fn add_unexpected(&mut self, key: String) -> Result<usize, Refusal> {
        if self.issues.len() >= MAX_ISSUES {
            return Err(message!("volume-full", limit = MAX_ISSUES).into());
        }
        let earlier = self.issues.iter().rposition(|it| Held::precedes(&it.label, &key)).map(|at| at + 1);
        let later = || self.issues.iter().position(|it| Held::precedes(&key, &it.label));
        let at = earlier.or_else(later).unwrap_or(self.issues.len());
        self.issues.insert(at, Issue::new(key, State::Expected));
        Ok(at)
    }

    fn take_in(&mut self, at: usize, label: &str) -> Result<(), Refusal> {
        let before = self.issues[..at].iter().rfind(|issue| issue.state == State::Held).map(|it| it.label.clone());
        let statement = self.editable()?;
        // What is bound stays together, so a latecomer goes after it.
        let place = before.and_then(|key| statement.position(&key)).map_or(0, |it| statement.unit_of(it).end() + 1);
        statement.held.insert(place, Held::new(label));
        Ok(())
    }

    fn take_out(&mut self, key: &str) -> Result<(), Refusal> {
        let statement = self.editable()?;
        let Some(at) = statement.position(key) else { return Ok(()) };
        if statement.unit_of(at).count() > 1 {
            return Err(message!("issue-is-bound", issue = key).into());
        }
        statement.held.remove(at);
        Ok(())
    }

    fn undergo(&mut self, label: &str, event: &Event, today: chrono::NaiveDate) -> Result<(), Refusal> {
        let (key, name) = (Held::new(label).key(), self.copy.name());
        let at = match self.index_of(&key) {
            Some(at) => at,
            None if matches!(event, Event::Noted(..) | Event::ClaimWithdrawn) => {
                return Err(message!("missing-issue").into());
            }
            None => self.add_unexpected(key.clone())?,
        };
        let was = self.issues[at].state;
        let state = match event {
            Event::Received(_) if was == State::Held => {
                return Err(message!("issue-is-held", issue = key, copy = name).into());
            }
            Event::Received(_) if was == State::WrittenOff => {
                return Err(message!("issue-is-written-off", issue = key).into());
            }
            Event::Received(_) | Event::Missing | Event::Unpublished if was == State::Combined => {
                return Err(message!("issue-is-combined", issue = key).into());
            }
            Event::Received(_) => {
                self.take_in(at, label)?;
                self.issues[at].received_on = Some(today);
                State::Held
            }
            Event::Claimed if ![State::Expected, State::Missing].contains(&was) => {
                return Err(message!("issue-not-claimable", issue = key).into());
            }
            Event::Claimed => {
                self.issues[at].claims.retain(|day| *day != today);
                self.issues[at].claims.push(today);
                State::Expected
            }
            Event::ClaimWithdrawn => {
                self.issues[at].claims.pop().map(|_| was).ok_or_else(|| message!("issue-not-claimed", issue = key))?
            }
            Event::Unpublished => State::Unpublished,
            Event::Missing => State::Missing,
            Event::Expected => State::Expected,
            Event::Noted(text, is_public) if was == State::Held => {
                let held = self.editable()?.held.iter_mut().filter(|held| held.key() == key);
                held.for_each(|held| held.set_note(text, *is_public));
                self.issues[at].note.clear();
                was
            }
            Event::Noted(text, true) if !text.is_empty() => {
                return Err(Refusal::of("note", message!("issue-note-early")));
            }
            Event::Noted(text, _) => {
                self.issues[at].note.clone_from(text);
                was
            }
        };
        if was == State::Held && state != State::Held {
            self.take_out(&key)?;
            self.issues[at].received_on = None;
        }
        self.issues[at].state = state;
        self.settle_combined();
        if state != was || !self.issues[at].is_predicted && state != State::Held {
            self.mend_sequel(at);
            self.mend_sequel(at + usize::from(state == State::Held));
        }
        // What was never predicted and is taken back leaves no trace.
        if *event == Event::Expected && was == State::Held && !self.issues[at].is_predicted {
            self.issues.remove(at);
            self.mend_sequel(at);
        }
        Ok(())
    }
}

impl Keeper<'_> {
    /// `label` may have chronology in brackets.
    pub fn check_in(&self, db: &mut Connection, ids: &[CopyId], label: &str, event: &Event) -> Result<(), Refusal> {
        match event {
            _ if ids.is_empty() => return Err(message!("check-in-no-volume").into()),
            _ if label.chars().count() > MAX_LABEL_LENGTH || !Statement::is_one_issue(label) => {
                return Err(Refusal::of("label", message!("issue-label", limit = MAX_LABEL_LENGTH)));
            }
            Event::Noted(text, _) if text.contains(['<', '>', '\\']) || text.chars().count() > MAX_NOTE_LENGTH => {
                return Err(Refusal::of("note", message!("issue-note-form", limit = MAX_NOTE_LENGTH)));
            }
            Event::Received(number) if !number.is_empty() && ids.len() > 1 => {
                return Err(Refusal::of("loan_number", message!("loan-number-one-volume")));
            }
            _ => {}
        }
        // Receipt ends the status "on order" by itself, whoever does it.
        let clerk = Keeper { may_change_status: true, ..*self };
        db.change_catalogue(|db| ids.iter().try_for_each(|&id| clerk.check_in_volume(db, id, label, event)))
    }

    fn check_in_volume(&self, db: &mut Connection, id: CopyId, label: &str, event: &Event) -> Result<(), Refusal> {
        let mut volume = Volume::load(db, self, id)?;
        if !volume.is_open() && !matches!(event, Event::Noted(..)) {
            volume.editable()?;
            return Err(message!("volume-closed", volume = volume.name()).into());
        }
        let had_issues = !volume.editable()?.held.is_empty();
        volume.undergo(label, event, self.today)?;
        let mut field = volume.field(None);
        let has_issues = !volume.editable()?.held.is_empty();
        let is_on_order = volume.copy.holding.facts.q == Q::ON_ORDER.code();
        if has_issues != had_issues && (has_issues && is_on_order || !has_issues && volume.copy.value('q').is_none()) {
            field = field.with_one('q', if has_issues { "" } else { Q::ON_ORDER.code() });
        }
        volume.save(db, self, (event.action(), label), field)?;

        let Event::Received(number) = event else { return Ok(()) };
        if !had_issues {
            self.accession_if_possible(db, &volume.copy)?;
            self.note_receipt(db, volume.copy.record_id, true)?;
        }
        if !number.is_empty() {
            let copy = self.copy(db, id)?;
            let numbered = format!("{number}#{}", Held::new(label).key());
            let numbers: Vec<_> = copy.field.as_field().values('9').chain([numbered.as_str()]).collect();
            self.store(
                db,
                Action::CopyChanged,
                vec![crate::holdings::Edit::change(&copy, copy.field.with('9', &numbers))],
            )?;
        }
        Ok(())
    }

    /// A volume is accessioned with its first issue, if a counter suits it.
    fn accession_if_possible(&self, db: &mut Connection, copy: &Copy) -> Result<(), Refusal> {
        let (title, all) = (self.title(db, copy.record_id)?, counters::of_library(db, self.library.id)?);
        let has_counter = counters::best(&all, Target::Accession, title.facts.material, copy).is_some();
        if has_counter && !copy.holding.facts.numbered && accession::check(&title, copy).is_ok() {
            let sources = [Source::Suiting, Source::Nowhere, Source::Nowhere];
            self.accession(db, title.id, &Accession { copies: vec![copy.id], sources, ..Accession::default() })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_barcode_gives_its_issn_and_issue() {
        assert_eq!(super::read_barcode("9770038048008"), Some(("0038-0482".into(), None)));
        assert_eq!(super::read_barcode("9772434561006 07"), Some(("2434-561X".into(), Some(7))));
        assert_eq!(super::read_barcode("9789610100003"), None);
    }
}
