//! "Inventariziraj": gives copies their call number, accession numbers and loan numbers.

use std::collections::HashSet;

use chrono::NaiveDate;

pub use super::checks::check_accession as check;
use super::counters::{self, Counter, Target};
use super::editing::check_count;
use super::{CallNumber, Copy, Edit, Keeper, Refusal, edits, stored_date};
use crate::audit::Action;
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::rules::Material;
use crate::support::message::message;

/// Where a number comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Source {
    #[default]
    Nowhere,
    /// The counter whose condition suits each copy best.
    Suiting,
    Counter(i64),
}

#[derive(Default)]
pub struct Accession {
    /// Stored ones, without a number.
    pub copies: Vec<CopyId>,
    /// How many to add besides.
    pub new_copies: usize,
    /// Elements of the call number for all of them. Those not given stay as each has them.
    pub call_number: Vec<(char, String)>,
    /// Likewise, other subfields.
    pub subfields: Vec<(char, String)>,
    pub date: Option<NaiveDate>,
    /// In the order of [`Target::ALL`].
    pub sources: [Source; 3],
}

/// What one accession has handed out, none of it stored yet.
struct Numbering<'a> {
    keeper: &'a Keeper<'a>,
    order: &'a Accession,
    material: Material,
    counters: Vec<(i64, Counter)>,
    given: HashSet<String>,
    /// Copies that are accessioned together share one.
    running_number: Option<String>,
}

impl Keeper<'_> {
    pub fn accession(&self, db: &mut Connection, record: RecordId, order: &Accession) -> Result<Vec<Copy>, Refusal> {
        check_count(order.copies.len().saturating_add(order.new_copies))?;
        db.change_catalogue(|db| {
            let (title, stored) = (self.title(db, record)?, self.copies(db, &order.copies)?);
            let (material, counters) = (title.facts.material, counters::of_library(db, self.library.id)?);
            let mut numbering =
                Numbering { keeper: self, order, material, counters, given: HashSet::new(), running_number: None };
            let (blank, mut edits) = (Copy::new(CopyId(0), record, FieldBuf::new("996", " 1", [])), Vec::new());
            for before in stored.iter().map(Some).chain((0..order.new_copies).map(|_| None)) {
                let copy = before.unwrap_or(&blank);
                if copy.holding.facts.numbered || copy.record_id != record {
                    return Err(message!("accession-done", copy = copy.name()).into());
                }
                check(&title, copy)?;
                let field = numbering.numbered(db, &order.applied_to(copy))?;
                let field = field.with_one('o', stored_date(order.date.unwrap_or(self.today)));
                edits.push(before.map_or(Edit::add(record, field.clone()), |before| Edit::change(before, field)));
            }
            self.store(db, Action::Accessioned, edits)
        })
    }
}

impl Numbering<'_> {
    fn take(&mut self, db: &mut Connection, target: Target, copy: &Copy) -> Result<Option<String>, Refusal> {
        let id = match self.order.sources[target as usize] {
            Source::Nowhere if target != Target::Accession => return Ok(None),
            Source::Counter(id) => Some(id),
            _ => counters::best(&self.counters, target, self.material, copy),
        };
        let found = self.counters.iter_mut().find(|it| Some(it.0) == id);
        let (id, counter) = found.ok_or_else(|| Refusal::of(target.name(), message!("counter-none")))?;
        if !counter.suits(target, self.material, copy) {
            return Err(Refusal::of(target.name(), message!("counter-unsuited", name = counter.name)));
        }
        let library = self.keeper.library.id;
        let is_free = |db: &mut Connection, number: &str| {
            Ok(target == Target::Call
                || edits::owner_of(db, library, number)?.is_none() && self.given.insert(number.to_owned()))
        };
        counter.advance(db, *id, is_free).map(Some)
    }

    fn numbered(&mut self, db: &mut Connection, copy: &Copy) -> Result<FieldBuf, Refusal> {
        let mut field = copy.field.with('f', self.take(db, Target::Accession, copy)?.as_slice());
        if self.running_number.is_none() {
            self.running_number = self.take(db, Target::Call, copy)?;
        }
        if let Some(number) = &self.running_number {
            field = field.with_one('d', copy.call_number().unwrap_or(CallNumber("")).with('n', number));
        }
        let is_empty_volume = copy.holding.is_volume && copy.issues().written.is_empty();
        if copy.value('9').is_some() || is_empty_volume {
            return Ok(field);
        }
        let mut loan_numbers = Vec::new();
        for unit in &copy.holding.units {
            loan_numbers.extend(self.take(db, Target::Loan, copy)?.map(|number| unit.loan_number(&number)));
        }
        Ok(field.with('9', &loan_numbers))
    }
}

impl Accession {
    fn applied_to(&self, copy: &Copy) -> Copy {
        let written = copy.value('d').unwrap_or_default().to_owned();
        let call_number =
            self.call_number.iter().fold(written, |text, (code, value)| CallNumber(&text).with(*code, value));
        let field = copy.field.with_one('d', call_number);
        let field = self.subfields.iter().fold(field, |field, (code, value)| field.with_one(*code, value));
        Copy::new(copy.id, copy.record_id, field)
    }
}
