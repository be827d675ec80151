//! Copies (996) and volumes (997), with what circulation knows about them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::CallNumber;
use crate::availability::states;
use crate::db::schema::{copies, copy_numbers, local_records};
use crate::db::{ClassId, Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::formats::marc::{Field, FieldBuf};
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

/// A number that finds a copy at the desk.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number {
    pub text: String,
    /// The key of one unit, for a loan number that names it.
    pub unit: Option<String>,
    pub is_accession: bool,
}

#[derive(Insertable)]
#[diesel(table_name = copy_numbers, treat_none_as_default_value = false)]
pub struct NumberRow {
    library_id: LibraryId,
    number: String,
    copy_id: CopyId,
    unit: Option<String>,
    is_accession: bool,
}

impl Number {
    pub fn row(self, library_id: LibraryId, copy_id: CopyId) -> NumberRow {
        NumberRow { library_id, number: self.text, copy_id, unit: self.unit, is_accession: self.is_accession }
    }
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
    pub fn shelf_mark(&self) -> Option<String> {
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

    /// What staff know it by.
    pub fn name(&self) -> String {
        let call_number = || self.call_number().map(|number| number.label());
        self.accession_number().map(str::to_owned).or_else(call_number).unwrap_or_else(|| "–".into())
    }

    /// Of subfield o or t.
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
        let mut numbers = vec![Number { text: accession.to_owned(), unit: None, is_accession: true }];
        for loan in self.loan_numbers() {
            let unit = loan.unit.map(|name| Unit::find(&self.holding.units, name).map(|unit| unit.key.clone()));
            if unit != Some(None) && numbers.iter().all(|known| known.text != loan.number) {
                numbers.push(Number { text: loan.number.to_owned(), unit: unit.flatten(), is_accession: false });
            }
        }
        numbers
    }

    /// Lent, reserved, held or lost, wholly or in part.
    pub fn is_taken(&self) -> bool {
        self.holding.states.values().any(|state| state.loan.is_some())
    }
}

fn issues(field: Field<'_>) -> Issues {
    Issues::parse(&listed_issues(field), Binding::from_indicator(field.indicators()[0]))
}

/// A repeated $m goes on with further units, under the first caption.
fn listed_issues(field: Field<'_>) -> String {
    let parts = field.values('m').enumerate();
    let parts: Vec<_> =
        parts.map(|(index, part)| part.split_once('\\').filter(|_| index > 0).map_or(part, |it| it.1)).collect();
    parts.join("+")
}

#[derive(Debug, PartialEq, Eq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = copies, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct CopyRow {
    pub id: CopyId,
    pub library_id: LibraryId,
    pub record_id: RecordId,
    pub class_id: ClassId,
    pub is_from_file: bool,
    pub accessioned_on: Option<NaiveDate>,
    pub field: String,
}

/// A library's copies of each record, as they were added or sorted. Two queries for up
/// to a thousand records, however many copies they have.
pub fn of_records(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<HashMap<RecordId, Vec<Copy>>> {
    let in_library = copies::library_id.eq(library).and(copies::deleted_at.is_null());
    let mut fields: Vec<(CopyId, RecordId, String, Option<i64>)> = in_chunks(ids, |ids| {
        let wanted = copies::table.filter(in_library).filter(copies::record_id.eq_any(ids));
        wanted.select((copies::id, copies::record_id, copies::field, copies::position)).load(db)
    })?;
    fields.sort_unstable_by_key(|&(id, .., position)| (position.unwrap_or(id.0), id));
    let mut states = states::of_records(db, library, if fields.is_empty() { &[] } else { ids })?;

    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for (id, record_id, field, _) in fields {
        let mut copy = Copy::new(id, record_id, FieldBuf::from_stored(field));
        copy.holding.states = states.remove(&id).unwrap_or_default();
        by_record.entry(record_id).or_default().push(copy);
    }
    Ok(by_record)
}

/// Those of these copies that the library has, without their loans.
pub fn by_ids(db: &mut Connection, library: LibraryId, ids: &[CopyId]) -> Result<HashMap<CopyId, Copy>> {
    // The library is compared here, or SQLite would walk all of its copies.
    let rows: Vec<(CopyId, LibraryId, RecordId, String)> = in_chunks(ids, |ids| {
        let wanted = copies::table.filter(copies::id.eq_any(ids).and(copies::deleted_at.is_null()));
        wanted.select((copies::id, copies::library_id, copies::record_id, copies::field)).load(db)
    })?;
    let own = rows.into_iter().filter(|row| row.1 == library);
    Ok(own.map(|(id, _, record, field)| (id, Copy::new(id, record, FieldBuf::from_stored(field)))).collect())
}

/// The copies of some records in every library, with their loans and classes.
fn everywhere(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<(LibraryId, ClassId, Copy)>> {
    // Through the libraries that have each record, since copies are indexed by library first.
    let own = copies::library_id.eq(local_records::library_id).and(copies::record_id.eq(local_records::record_id));
    let held = || local_records::table.inner_join(copies::table.on(own.and(copies::deleted_at.is_null())));
    let rows: Vec<(LibraryId, ClassId, CopyId, RecordId, String)> = in_chunks(ids, |ids| {
        let columns = (copies::library_id, copies::class_id, copies::id, copies::record_id, copies::field);
        held().filter(local_records::record_id.eq_any(ids)).select(columns).load(db)
    })?;
    let mut states = states::of_records_everywhere(db, if rows.is_empty() { &[] } else { ids })?;
    let copy = |(library, class, id, record, field)| {
        let mut copy = Copy::new(id, record, FieldBuf::from_stored(field));
        copy.holding.states = states.remove(&id).unwrap_or_default();
        (library, class, copy)
    };
    Ok(rows.into_iter().map(copy).collect())
}

pub fn records_of(db: &mut Connection, ids: &[CopyId]) -> Result<BTreeSet<RecordId>> {
    let records =
        in_chunks(ids, |ids| copies::table.filter(copies::id.eq_any(ids)).select(copies::record_id).load(db))?;
    Ok(records.into_iter().collect())
}

/// One record's copies, library by library.
pub fn by_library(db: &mut Connection, record: RecordId) -> Result<HashMap<LibraryId, Vec<Copy>>> {
    let mut by_library: HashMap<_, Vec<_>> = HashMap::new();
    for (library, _, copy) in everywhere(db, &[record])? {
        by_library.entry(library).or_default().push(copy);
    }
    Ok(by_library)
}

/// What searching needs to know of a copy.
pub struct Shelved {
    pub library: LibraryId,
    pub class: ClassId,
    /// Some unit of it is not lent, reserved, held or lost.
    pub is_free: bool,
    pub call_number: Option<String>,
}

pub fn shelved(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, Vec<Shelved>>> {
    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for (library, class, copy) in everywhere(db, ids)? {
        let Holding { units, states, .. } = &copy.holding;
        let is_free = units.iter().any(|unit| states.get(&unit.key).is_none_or(|state| state.loan.is_none()));
        let call_number = copy.shelf_mark();
        by_record.entry(copy.record_id).or_default().push(Shelved { library, class, is_free, call_number });
    }
    Ok(by_record)
}
