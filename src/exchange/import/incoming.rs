//! Takes one record from a file apart: identity, description, copies and 998.

use std::collections::HashSet;

use sha2::{Digest, Sha256};

use super::Origin;
use super::deletions::Deletion;
use crate::catalogue::records;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::{Description, Field, FieldBuf, Flavour, Record};
use crate::holdings::Copy;
use crate::holdings::copies::MAX_NUMBER_LENGTH;
use crate::libraries::Profile;
use crate::libraries::item_fields::{self, Mapping};
use crate::rules::{ManualCounts, Material, Summary, Unit, UnitState};
use crate::support::message::{Message, message};

const MAX_CONTROL_NUMBER_LENGTH: usize = 200;
/// Begins the key of a record that has nothing but its description to be known by.
pub const HASH_MARK: char = '#';

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    /// 000$x, which means the same record in every library.
    Shared(RecordId),
    /// Known within one library only: a control number, or else a hash of the description.
    Local(String),
}

#[derive(Debug)]
pub struct Incoming {
    pub origin: Origin,
    pub identity: Identity,
    /// Without copies and 998.
    pub marc: Record,
    pub description: Description,
    pub fingerprint: i64,
    pub material: Material,
    /// Their ids mean nothing yet.
    pub copies: Vec<Copy>,
    /// For each copy, what its own field says of its loan, as Koha's does.
    pub states: Vec<Option<UnitState>>,
    pub reports: Vec<FieldBuf>,
    pub warnings: Vec<Message>,
    pub raw: Vec<u8>,
}

pub struct Splitter {
    profile: Profile,
    for_marc21: Vec<Mapping>,
    for_unimarc: Vec<Mapping>,
}

#[derive(Default)]
struct Holdings {
    copies: Vec<Copy>,
    states: Vec<Option<UnitState>>,
    reports: Vec<FieldBuf>,
    warnings: Vec<Message>,
}

impl Holdings {
    fn add_copy(&mut self, field: FieldBuf, state: Option<UnitState>) {
        self.copies.push(Copy::new(CopyId(0), RecordId(0), field));
        self.states.push(state);
    }
}

impl Splitter {
    pub fn new(profile: Profile) -> Self {
        let [for_marc21, for_unimarc] =
            [Flavour::Marc21, Flavour::Unimarc].map(|it| item_fields::mappings(&profile.items, it));
        Self { profile, for_marc21, for_unimarc }
    }

    pub fn split(&self, origin: Origin, record: &Record) -> Result<Incoming, Message> {
        let (marc, Holdings { copies, states, reports, mut warnings }) = self.parts(record);
        if marc.fields().all(|field| field.tag.starts_with("00")) {
            return Err(message!("import-no-description"));
        }
        check_numbers(&copies)?;

        let description = Description::brief(&marc);
        warnings.extend(copies.iter().flat_map(copy_warnings));
        warnings.extend(description.title.is_empty().then(|| message!("import-no-title")));
        let material = records::facts(&description).material;
        let summaries = reports.iter().filter_map(|report| report.as_field().value('c'));
        let unreadable = summaries.filter(|text| material == Material::Serial && ManualCounts::parse(text).is_none());
        warnings.extend(unreadable.map(|text| message!("import-unreadable-summary", value = text)));

        let digest = digest(&marc);
        let (identity, fingerprint) = (identity(&marc, digest)?, (digest >> 64) as i64);
        Ok(Incoming {
            origin,
            identity,
            marc,
            description,
            fingerprint,
            material,
            copies,
            states,
            reports,
            warnings,
            raw: Vec::new(),
        })
    }

    pub fn deletion(&self, origin: Origin, record: &Record) -> Result<(Identity, Deletion), Message> {
        let (marc, holdings) = self.parts(record);
        let replacement = marc.value("001", 'x').map(shared_id).transpose()?;
        let numbers = holdings.copies.iter().filter_map(|copy| Some(copy.accession_number()?.to_owned())).collect();
        Ok((identity(&marc, digest(&marc))?, Deletion { origin, replacement, numbers }))
    }

    fn parts(&self, record: &Record) -> (Record, Holdings) {
        let flavour = record.flavour();
        let is_copy = |field: Field<'_>| {
            matches!(field.tag, "996" | "997") && (flavour == Flavour::Comarc || looks_like_copy(field))
        };
        // A record's copies all come from one kind of field, or each would be there twice.
        let mappings = if flavour == Flavour::Marc21 { &self.for_marc21 } else { &self.for_unimarc };
        let item = |mapping: &Mapping, field: Field<'_>| {
            mapping.item(Some(field).filter(|it| it.tag == mapping.tag)?, &self.profile.policy)
        };
        let has_items = |mapping: &&Mapping| record.fields().any(|field| item(mapping, field).is_some());
        let mapping = if record.fields().any(is_copy) { None } else { mappings.iter().find(has_items) };

        let (mut marc, mut holdings) = (Record::new(record.leader()), Holdings::default());
        for field in record.fields() {
            if is_copy(field) {
                holdings.add_copy(field.to_buf(), None);
            } else if let Some(item) = mapping.and_then(|mapping| item(mapping, field)) {
                holdings
                    .warnings
                    .extend(item.unreadable_due.map(|value| message!("import-unreadable-due", value = value)));
                holdings.add_copy(item.field, item.state);
            } else if field.tag == "998" && (flavour == Flavour::Comarc || looks_like_report(field)) {
                holdings.reports.push(field.to_buf());
            } else {
                marc.push_field(field);
            }
        }
        (marc, holdings)
    }
}

/// Other systems use these tags for their own ends, nearly always with a subfield a.
fn looks_like_copy(field: Field<'_>) -> bool {
    field.value('a').is_none() && field.select("dfpq").next().is_some()
}

fn looks_like_report(field: Field<'_>) -> bool {
    field.value('b').is_some_and(|sigla| sigla.len() == 5 && sigla.bytes().all(|digit| digit.is_ascii_digit()))
        || field.value('c').and_then(Summary::parse).is_some()
}

/// Leaves out the leader's word on its character set, which changes with the file.
fn digest(marc: &Record) -> u128 {
    let (before, after) = (marc.stored().get(..9).unwrap_or_default(), marc.stored().get(10..).unwrap_or_default());
    let digest = Sha256::new().chain_update(before).chain_update(after).finalize();
    digest.iter().take(16).fold(0, |digest, &byte| digest << 8 | u128::from(byte))
}

/// What an import would know a record by that has no 000$x.
pub fn key_and_fingerprint(marc: &Record) -> (String, i64) {
    let digest = digest(marc);
    (local_key(marc, digest), (digest >> 64) as i64)
}

fn shared_id(written: &str) -> Result<RecordId, Message> {
    let id = RecordId::parse(written).filter(|id| (RecordId(1)..=RecordId::MAX_SHARED).contains(id));
    id.ok_or_else(|| message!("import-bad-id", value = written, highest = RecordId::MAX_SHARED))
}

fn identity(marc: &Record, digest: u128) -> Result<Identity, Message> {
    if let Some(written) = marc.value("000", 'x') {
        return shared_id(written).map(Identity::Shared);
    }
    Ok(Identity::Local(local_key(marc, digest)))
}

fn local_key(marc: &Record, digest: u128) -> String {
    let control_number = marc.control_number().filter(|number| number.len() <= MAX_CONTROL_NUMBER_LENGTH);
    control_number.map_or_else(|| format!("{HASH_MARK}{digest:032x}"), |number| format!("={number}"))
}

fn check_numbers(copies: &[Copy]) -> Result<(), Message> {
    let mut seen = HashSet::new();
    for number in copies.iter().flat_map(Copy::numbers) {
        if number.text.chars().count() > MAX_NUMBER_LENGTH {
            return Err(message!("import-long-number", number = number.text, limit = MAX_NUMBER_LENGTH));
        }
        if let Some(twice) = seen.replace(number.text) {
            return Err(message!("import-number-twice", number = twice));
        }
    }
    Ok(())
}

fn copy_warnings(copy: &Copy) -> Vec<Message> {
    let mut warnings = Vec::new();
    if let Err(code) = copy.holding.facts.marks() {
        let value = copy.value(code).unwrap_or_default();
        warnings.push(message!("import-unreadable-mark", copy = copy.name(), code = code, value = value));
    }
    if copy.holding.is_volume && !copy.issues().is_readable {
        warnings.push(message!("import-unreadable-issues", copy = copy.name()));
    }
    let mut seen: HashSet<_> = copy.accession_number().into_iter().collect();
    for loan in copy.loan_numbers() {
        let (name, number) = (copy.name(), loan.number);
        if copy.accession_number().is_none() {
            warnings.push(message!("import-loan-number-alone", copy = name, number = number));
        } else if loan.unit.is_some_and(|unit| Unit::find(&copy.holding.units, unit).is_none()) {
            warnings.push(message!("import-loan-number-unit", copy = name, number = number));
        } else if !seen.insert(number) {
            warnings.push(message!("import-loan-number-twice", copy = name, number = number));
        }
    }
    warnings
}
