//! A copy, and what is read from its field 996 or 997.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use crate::db::{CopyId, RecordId};
use crate::formats::marc::{Field, FieldBuf};
use crate::holdings::call_number::CallNumber;
use crate::rules::{Binding, CopyFacts, Holding, Issues, LoanNumber, Statement, Unit};
use crate::support::date::parse_date;

/// Characters of an accession or loan number.
pub const MAX_NUMBER_LENGTH: usize = 64;

#[derive(Clone, Debug)]
pub struct Copy {
    pub id: CopyId,
    pub record_id: RecordId,
    pub field: FieldBuf,
    pub holding: Holding,
}

impl AsRef<Holding> for Copy {
    fn as_ref(&self) -> &Holding {
        &self.holding
    }
}

/// Characters. PostgreSQL cannot index a key of any length.
const MAX_SUPPLIER_LENGTH: usize = 200;

/// A number that finds a copy at the desk.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, diesel::Queryable)]
pub struct Number {
    pub text: String,
    /// The key of one unit, for a loan number that names it.
    pub unit: Option<String>,
    pub is_accession: bool,
    /// Only an accession number has a day.
    pub accessioned_on: Option<NaiveDate>,
    /// Only beside a day, for the report of accessions.
    pub supplier: Option<String>,
}

impl Copy {
    pub fn new(id: CopyId, record_id: RecordId, field: FieldBuf) -> Self {
        let read = field.as_field();
        let text = |code| read.value(code).unwrap_or_default().to_owned();
        let location = read.value('d').map(|written| CallNumber(written).location().unwrap_or_default().to_owned());
        let is_volume = read.tag == "997";
        let holding = Holding {
            facts: CopyFacts {
                numbered: read.value('f').is_some(),
                location,
                p: text('p'),
                q: text('q'),
                u: text('u'),
            },
            is_volume,
            units: if is_volume { issues(read).units } else { vec![Unit::default()] },
            states: BTreeMap::new(),
        };
        Self { id, record_id, field, holding }
    }

    pub fn value(&self, code: char) -> Option<&str> {
        self.field.as_field().value(code)
    }

    pub fn accession_number(&self) -> Option<&str> {
        self.value('f')
    }

    pub fn call_number(&self) -> Option<CallNumber<'_>> {
        self.value('d').map(CallNumber)
    }

    /// The call number as on the spine, if it says more than the location.
    pub fn call_number_label(&self) -> Option<String> {
        let number = self.call_number()?;
        Some(number.label()).filter(|label| !label.is_empty() && Some(label.as_str()) != number.location())
    }

    pub fn issues(&self) -> Issues {
        issues(self.field.as_field())
    }

    pub fn binding(&self) -> Binding {
        Binding::from_indicator(self.field.as_field().indicators()[0])
    }

    pub fn statement(&self) -> Option<Statement> {
        Statement::parse(&listed_issues(self.field.as_field()), self.binding())
    }

    /// What staff know it by: its accession number, or else its call number.
    pub fn name(&self) -> String {
        let call_number = || self.call_number().map(|number| number.label());
        self.accession_number().map(str::to_owned).or_else(call_number).unwrap_or_else(|| "–".into())
    }

    /// The date in a subfield, such as o or t.
    pub fn date(&self, code: char) -> Option<NaiveDate> {
        let text = self.value(code)?;
        NaiveDate::parse_from_str(text, "%Y%m%d").ok().filter(|_| text.len() == 8).or_else(|| parse_date(text))
    }

    /// A volume's year as written; without one, its number.
    pub fn year(&self) -> &str {
        self.value('k').or_else(|| self.value('j')?.rsplit('\\').next()).unwrap_or_default()
    }

    pub fn loan_numbers(&self) -> impl Iterator<Item = LoanNumber<'_>> {
        self.field.as_field().values('9').map(LoanNumber::parse).filter(|loan| !loan.number.is_empty())
    }

    /// The accession number first. A copy without one cannot be lent, so it has none at all.
    pub fn numbers(&self) -> Vec<Number> {
        let Some(accession) = self.accession_number() else { return Vec::new() };
        let accessioned_on = self.date('o');
        let supplier = accessioned_on.and(self.value('2')).map(|name| name.chars().take(MAX_SUPPLIER_LENGTH).collect());
        let mut numbers =
            vec![Number { text: accession.to_owned(), unit: None, is_accession: true, accessioned_on, supplier }];
        for loan in self.loan_numbers() {
            let unit = loan.unit.and_then(|name| Unit::find(&self.holding.units, name));
            let names_unknown_unit = loan.unit.is_some() && unit.is_none();
            if !names_unknown_unit && numbers.iter().all(|known| known.text != loan.number) {
                let unit = unit.map(|unit| unit.key.clone());
                numbers.push(Number { text: loan.number.to_owned(), unit, ..Number::default() });
            }
        }
        numbers
    }

    /// Lent, reserved, withheld or lost, wholly or in part.
    pub fn is_taken(&self) -> bool {
        self.holding.states.values().any(|state| state.loan.is_some())
    }

    /// The keys of the states that belong to none of its present units.
    pub fn states_without_unit(&self) -> impl Iterator<Item = &String> {
        self.holding.states.keys().filter(|key| self.holding.units.iter().all(|unit| unit.key != **key))
    }
}

fn issues(field: Field<'_>) -> Issues {
    Issues::parse(&listed_issues(field), Binding::from_indicator(field.indicators()[0]))
}

/// A repeated $m goes on with further units, under the first one's caption.
fn listed_issues(field: Field<'_>) -> String {
    let mut values = field.values('m');
    let mut listed = values.next().unwrap_or_default().to_owned();
    for value in values {
        listed.push('+');
        listed.push_str(value.split_once('\\').map_or(value, |(_caption, units)| units));
    }
    listed
}
