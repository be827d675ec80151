//! "Inventariziraj": gives copies their call number, accession numbers and loan numbers.

use std::collections::HashSet;

use chrono::NaiveDate;

use super::call_number::CallNumber;
pub use super::checks::check_accession;
use super::checks::check_count;
use super::copies::Copy;
use super::counters::{self, Counter, Target};
use super::edits;
use super::lookup::{find_copies, find_title};
use super::refusal::Refusal;
use super::store::{Edit, store_copies};
use super::text::stored_date;
use crate::audit::Action;
use crate::catalogue::Title;
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::libraries::Transaction;
use crate::support::message::message;

/// Where a number comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Source {
    /// No number is given. An accession number always is, so for it this means `Suiting`.
    #[default]
    Nowhere,
    /// The counter whose condition suits each copy best.
    Suiting,
    Counter(i64),
}

#[derive(Default)]
pub struct AccessionRequest {
    /// Stored copies that have no number yet.
    pub copies: Vec<CopyId>,
    /// How many copies to add besides.
    pub new_copies: usize,
    /// Elements of the call number for all the copies. Those not given stay as each copy has them.
    pub call_number: Vec<(char, String)>,
    /// Other subfields for all the copies.
    pub subfields: Vec<(char, String)>,
    /// Today, if none is given.
    pub date: Option<NaiveDate>,
    pub accession_numbers: Source,
    pub running_number: Source,
    pub loan_numbers: Source,
}

impl AccessionRequest {
    fn source(&self, target: Target) -> Source {
        match target {
            Target::Accession => self.accession_numbers,
            Target::Call => self.running_number,
            Target::Loan => self.loan_numbers,
        }
    }

    fn applied_to(&self, copy: &Copy) -> Copy {
        let mut call_number = copy.value('d').unwrap_or_default().to_owned();
        for (code, value) in &self.call_number {
            call_number = CallNumber(&call_number).with(*code, value);
        }
        let mut field = copy.field.with_one('d', call_number);
        for (code, value) in &self.subfields {
            field = field.with_one(*code, value);
        }
        Copy::new(copy.id, copy.record_id, field)
    }
}

/// What a copy that is added at accession starts from.
pub fn blank_copy(record: RecordId) -> Copy {
    Copy::new(CopyId(0), record, FieldBuf::new("996", " 1", []))
}

pub fn accession_copies(
    tx: &mut Transaction<'_>,
    record: RecordId,
    request: &AccessionRequest,
) -> Result<Vec<Copy>, Refusal> {
    check_count(request.copies.len().saturating_add(request.new_copies))?;
    let title = find_title(tx.db, tx.library.id, record)?;
    let stored = find_copies(tx.db, tx.library.id, &request.copies)?;
    let counters = counters::of_library(tx.db, tx.library.id)?;
    let mut numbering = Numbering { request, title: &title, counters, given: HashSet::new(), running_number: None };

    let mut edits = Vec::new();
    for copy in &stored {
        if copy.holding.facts.numbered || copy.record_id != record {
            return Err(message!("accession-done", copy = copy.name()).into());
        }
        edits.push(Edit::change(copy, numbering.accessioned_field(tx, copy)?));
    }
    for _ in 0..request.new_copies {
        edits.push(Edit::add(record, numbering.accessioned_field(tx, &blank_copy(record))?));
    }
    store_copies(tx, Action::Accessioned, edits)
}

/// Hands out the numbers of one accession.
struct Numbering<'a> {
    request: &'a AccessionRequest,
    title: &'a Title,
    counters: Vec<Counter>,
    /// Numbers that were handed out, but that no stored copy has yet.
    given: HashSet<String>,
    /// Copies that are accessioned together share the running number in their call number.
    running_number: Option<String>,
}

impl Numbering<'_> {
    fn accessioned_field(&mut self, tx: &mut Transaction<'_>, copy: &Copy) -> Result<FieldBuf, Refusal> {
        check_accession(self.title, copy)?;
        let copy = &self.request.applied_to(copy);
        let mut field = copy.field.with('f', self.next_number(tx, Target::Accession, copy)?.as_slice());
        if self.running_number.is_none() {
            self.running_number = self.next_number(tx, Target::Call, copy)?;
        }
        if let Some(number) = &self.running_number {
            field = field.with_one('d', copy.call_number().unwrap_or(CallNumber("")).with('n', number));
        }
        let is_empty_volume = copy.holding.is_volume && copy.issues().written.is_empty();
        if copy.value('9').is_none() && !is_empty_volume {
            let mut loan_numbers = Vec::new();
            for unit in &copy.holding.units {
                if let Some(number) = self.next_number(tx, Target::Loan, copy)? {
                    loan_numbers.push(unit.loan_number(&number));
                }
            }
            field = field.with('9', &loan_numbers);
        }
        Ok(field.with_one('o', stored_date(self.request.date.unwrap_or(tx.today))))
    }

    /// `None` if the request wants no number of this kind.
    fn next_number(
        &mut self,
        tx: &mut Transaction<'_>,
        target: Target,
        copy: &Copy,
    ) -> Result<Option<String>, Refusal> {
        let material = self.title.facts.material;
        let id = match self.request.source(target) {
            Source::Nowhere if target != Target::Accession => return Ok(None),
            Source::Counter(id) => Some(id),
            Source::Nowhere | Source::Suiting => {
                counters::best(&self.counters, target, material, copy).map(|counter| counter.id)
            }
        };
        let Some(counter) = self.counters.iter_mut().find(|counter| Some(counter.id) == id) else {
            return Err(Refusal::of(target.name(), message!("counter-none")));
        };
        if !counter.suits(target, material, copy) {
            return Err(Refusal::of(target.name(), message!("counter-unsuited", name = counter.name)));
        }
        if target == Target::Call {
            return Ok(Some(counters::take_number(tx, counter, |_, _| Ok(true))?));
        }
        let library = tx.library.id;
        let is_free = |db: &mut Connection, number: &str| {
            Ok(!self.given.contains(number) && edits::owner_of(db, library, number)?.is_none())
        };
        let number = counters::take_number(tx, counter, is_free)?;
        self.given.insert(number.clone());
        Ok(Some(number))
    }
}
