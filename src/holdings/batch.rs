//! One change made to many copies, which are named by their numbers.

use std::collections::HashMap;

use chrono::NaiveDate;

use super::editing::check_count;
use super::numbers::{Finder, listed_units};
use super::{CallNumber, Copy, Edit, Keeper, Refusal, stored_date};
use crate::audit::Action;
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::rules::{LoanNumber, Unit};
use crate::support::message::{Message, message};

/// A subfield, or an element of the call number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Subfield(char),
    Element(char),
}

impl Part {
    /// What copies may have in common. Numbers, issues and the status may not be passed on this way.
    pub fn shared() -> impl Iterator<Item = Self> {
        let elements = CallNumber::CODES.chars().map(Self::Element);
        [Self::Subfield('d')].into_iter().chain(elements).chain("ceghijklnoprsuvw234".chars().map(Self::Subfield))
    }

    /// `p`, or `dl` for an element.
    pub fn name(self) -> String {
        match self {
            Self::Subfield(code) => code.to_string(),
            Self::Element(code) => format!("d{code}"),
        }
    }

    pub fn of(self, copy: &Copy) -> Vec<String> {
        match self {
            Self::Subfield(code) => copy.field.as_field().values(code).map(str::to_owned).collect(),
            Self::Element(code) => {
                let coded = copy.call_number().filter(|number| number.is_coded());
                Vec::from_iter(coded.and_then(|number| number.element(code)).map(str::to_owned))
            }
        }
    }

    pub fn set(self, field: &FieldBuf, values: &[String]) -> FieldBuf {
        match self {
            Self::Subfield(code) => field.with(code, values),
            Self::Element(code) => {
                let call_number = CallNumber(field.as_field().value('d').unwrap_or_default());
                field.with_one('d', call_number.with(code, values.first().map_or("", String::as_str)))
            }
        }
    }
}

pub enum Change {
    /// With its date and an accession note.
    Status(String, NaiveDate, String),
    Values(Vec<(Part, Vec<String>)>),
    /// Each name is followed by its new loan number, or by `-` for none.
    LoanNumbers,
}

impl Keeper<'_> {
    /// For each name its copy, and its unit if it names one.
    pub fn find(&self, db: &mut Connection, names: &[&str]) -> Result<Vec<(CopyId, Option<Unit>)>, Refusal> {
        check_count(names.len())?;
        let finder = Finder::load(db, self.library.id, names.iter().copied())?;
        let found = names.iter().map(|name| finder.find(name, "").map(|(copy, unit)| (copy.id, unit.cloned())));
        found.collect::<Result<_, _>>().map_err(|miss| Refusal::of("numbers", miss.message()))
    }

    /// Returns each copy before and after.
    pub fn change_many(&self, db: &mut Connection, names: &[&str], change: &Change) -> Result<Vec<[Copy; 2]>, Refusal> {
        let is_paired = matches!(change, Change::LoanNumbers);
        if is_paired && names.len() % 2 == 1 {
            return Err(Refusal::of("numbers", message!("loan-numbers-unpaired")));
        }
        db.change_catalogue(|db| {
            let step = 1 + usize::from(is_paired);
            let found = self.find(db, &Vec::from_iter(names.iter().copied().step_by(step)))?;
            let before = self.copies(db, &Vec::from_iter(found.iter().map(|it| it.0)))?;
            let mut edits = Vec::new();
            for copy in &before {
                let mut own = found.iter().zip(names.chunks(step)).filter(|((id, _), _)| *id == copy.id);
                let field = match change {
                    Change::Status(q, date, note) => {
                        let notes: Vec<_> = copy.field.as_field().values('r').chain([note.as_str()]).collect();
                        let date = if q.is_empty() { String::new() } else { stored_date(*date) };
                        copy.field.with_one('q', q).with_one('t', date).with('r', &notes)
                    }
                    Change::Values(values) => {
                        values.iter().fold(copy.field.clone(), |field, (part, values)| part.set(&field, values))
                    }
                    Change::LoanNumbers => own.try_fold(copy.field.clone(), |field, ((_, unit), pair)| {
                        let which = || message!("refusal-which-unit", detail = listed_units(copy));
                        Ok::<_, Message>(with_loan_number(copy, &field, unit.as_ref().ok_or_else(which)?, pair[1]))
                    })?,
                };
                edits.push(Edit::change(copy, field));
            }
            let action = if matches!(change, Change::Status(..)) { Action::StatusChanged } else { Action::CopyChanged };
            let mut after: HashMap<_, _> = self.store(db, action, edits)?.into_iter().map(|it| (it.id, it)).collect();
            Ok(before.into_iter().map(|copy| [copy.clone(), after.remove(&copy.id).unwrap_or(copy)]).collect())
        })
    }

    /// Gives some of a record's copies these parts of another.
    pub fn copy_parts(
        &self,
        db: &mut Connection,
        source: CopyId,
        parts: &[Part],
        to: &[CopyId],
    ) -> Result<(), Refusal> {
        check_count(to.len())?;
        if parts.is_empty() {
            return Err(message!("parts-none-chosen").into());
        }
        db.change_catalogue(|db| {
            let source = self.copy(db, source)?;
            let like = |copy: &Copy| parts.iter().fold(copy.field.clone(), |field, it| it.set(&field, &it.of(&source)));
            let edits = self.copies(db, to)?.iter().map(|copy| Edit::change(copy, like(copy))).collect();
            self.store(db, Action::CopyChanged, edits).map(drop)
        })
    }

    /// Takes one status, and its date, off all of a record's copies that have it.
    pub fn clear_status(&self, db: &mut Connection, record: RecordId, q: &str) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let all = self.copies_of(db, record)?;
            let marked = all.iter().filter(|copy| copy.holding.facts.q == q);
            let edits = marked.map(|copy| Edit::change(copy, copy.field.with_one('q', ""))).collect();
            self.store(db, Action::StatusChanged, edits).map(drop)
        })
    }
}

fn with_loan_number(copy: &Copy, field: &FieldBuf, unit: &Unit, number: &str) -> FieldBuf {
    let is_anothers = |text: &&str| {
        Unit::find(&copy.holding.units, LoanNumber::parse(text).unit.unwrap_or_default()).is_none_or(|it| it != unit)
    };
    let others = field.as_field().values('9').filter(is_anothers).map(str::to_owned);
    field.with('9', &Vec::from_iter(others.chain((number != "-").then(|| unit.loan_number(number)))))
}
