//! Takes one record from a file apart into its identity, description, copies and 998, and checks them.

use std::collections::HashSet;

use super::incoming::{Deletion, Identity, Incoming, IncomingCopy};
use super::notice::Origin;
use crate::catalogue::digest::Digest;
use crate::catalogue::title::facts;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::{Description, Field, FieldBuf, Flavour, Record};
use crate::holdings::Copy;
use crate::holdings::copies::MAX_NUMBER_LENGTH;
use crate::libraries::Profile;
use crate::libraries::item_fields::{self, Mapping};
use crate::rules::{ManualCounts, Material, Summary, Unit, UnitState};
use crate::support::message::{Message, message};

pub struct Splitter {
    profile: Profile,
    marc21_mappings: Vec<Mapping>,
    unimarc_mappings: Vec<Mapping>,
}

struct Parts {
    marc: Record,
    copies: Vec<IncomingCopy>,
    reports: Vec<FieldBuf>,
    warnings: Vec<Message>,
}

impl Parts {
    fn add_copy(&mut self, field: FieldBuf, state: Option<UnitState>) {
        self.copies.push(IncomingCopy { copy: Copy::new(CopyId(0), RecordId(0), field), state });
    }
}

impl Splitter {
    pub fn new(profile: Profile) -> Self {
        let marc21_mappings = item_fields::mappings(&profile.items, Flavour::Marc21);
        let unimarc_mappings = item_fields::mappings(&profile.items, Flavour::Unimarc);
        Self { profile, marc21_mappings, unimarc_mappings }
    }

    /// Fails with the reason for which the record is rejected. The result's `raw` is left empty.
    pub fn split(&self, origin: &Origin, record: &Record) -> Result<Incoming, Message> {
        let Parts { marc, copies, reports, mut warnings } = self.parts(record);
        if marc.fields().all(|field| field.tag.starts_with("00")) {
            return Err(message!("import-no-description"));
        }
        check_numbers(&copies)?;

        for incoming in &copies {
            add_copy_warnings(&incoming.copy, &mut warnings);
        }
        let description = Description::brief(&marc);
        if description.title.is_empty() {
            warnings.push(message!("import-no-title"));
        }
        let material = facts(&description).material;
        if material == Material::Serial {
            let summaries = reports.iter().filter_map(|report| report.as_field().value('c'));
            let unreadable = summaries.filter(|text| ManualCounts::parse(text).is_none());
            warnings.extend(unreadable.map(|text| message!("import-unreadable-summary", value = text)));
        }

        let digest = Digest::of(&marc);
        Ok(Incoming {
            origin: origin.clone(),
            identity: identity(&marc, digest)?,
            marc,
            description,
            fingerprint: digest.fingerprint(),
            material,
            copies,
            reports,
            warnings,
            raw: Vec::new(),
        })
    }

    pub fn deletion(&self, origin: &Origin, record: &Record) -> Result<Deletion, Message> {
        let Parts { marc, copies, .. } = self.parts(record);
        let replacement = marc.value("001", 'x').map(shared_id).transpose()?;
        let identity = identity(&marc, Digest::of(&marc))?;
        let numbers = copies.iter().filter_map(|incoming| incoming.copy.accession_number()).map(str::to_owned);
        Ok(Deletion { origin: origin.clone(), identity, replacement, numbers: numbers.collect() })
    }

    fn parts(&self, record: &Record) -> Parts {
        let flavour = record.flavour();
        let is_comarc = flavour == Flavour::Comarc;
        let is_copy = |field: Field<'_>| matches!(field.tag, "996" | "997") && (is_comarc || looks_like_copy(field));
        let read_item = |mapping: &Mapping, field: Field<'_>| {
            if field.tag == mapping.tag { mapping.item(field, &self.profile.policy) } else { None }
        };
        // A record's copies all come from one kind of field, or each would be there twice.
        let mappings = if flavour == Flavour::Marc21 { &self.marc21_mappings } else { &self.unimarc_mappings };
        let has_items = |mapping: &&Mapping| record.fields().any(|field| read_item(mapping, field).is_some());
        let mapping = if record.fields().any(is_copy) { None } else { mappings.iter().find(has_items) };

        let marc = Record::new(record.leader());
        let mut parts = Parts { marc, copies: Vec::new(), reports: Vec::new(), warnings: Vec::new() };
        for field in record.fields() {
            if is_copy(field) {
                parts.add_copy(field.to_buf(), None);
            } else if let Some(item) = mapping.and_then(|mapping| read_item(mapping, field)) {
                if let Some(value) = item.unreadable_due {
                    parts.warnings.push(message!("import-unreadable-due", value = value));
                }
                parts.add_copy(item.field, item.state);
            } else if field.tag == "998" && (is_comarc || looks_like_report(field)) {
                parts.reports.push(field.to_buf());
            } else {
                parts.marc.push_field(field);
            }
        }
        parts
    }
}

/// Other systems use 996 and 997 for their own ends, nearly always with a subfield a.
fn looks_like_copy(field: Field<'_>) -> bool {
    field.value('a').is_none() && field.select("dfpq").next().is_some()
}

fn looks_like_report(field: Field<'_>) -> bool {
    field.value('b').is_some_and(|sigla| sigla.len() == 5 && sigla.bytes().all(|digit| digit.is_ascii_digit()))
        || field.value('c').and_then(Summary::parse).is_some()
}

fn shared_id(written: &str) -> Result<RecordId, Message> {
    let id = RecordId::parse(written).filter(|id| (RecordId(1)..=RecordId::MAX_SHARED).contains(id));
    id.ok_or_else(|| message!("import-bad-id", value = written, highest = RecordId::MAX_SHARED))
}

fn identity(marc: &Record, digest: Digest) -> Result<Identity, Message> {
    match marc.value("000", 'x') {
        Some(written) => shared_id(written).map(Identity::Shared),
        None => Ok(Identity::Local(digest.source_key(marc))),
    }
}

fn check_numbers(copies: &[IncomingCopy]) -> Result<(), Message> {
    let mut seen = HashSet::new();
    for number in copies.iter().flat_map(|incoming| incoming.copy.numbers()) {
        if number.text.chars().count() > MAX_NUMBER_LENGTH {
            return Err(message!("import-long-number", number = number.text, limit = MAX_NUMBER_LENGTH));
        }
        if let Some(twice) = seen.replace(number.text) {
            return Err(message!("import-number-twice", number = twice));
        }
    }
    Ok(())
}

fn add_copy_warnings(copy: &Copy, warnings: &mut Vec<Message>) {
    if let Err(code) = copy.holding.facts.marks() {
        let value = copy.value(code).unwrap_or_default();
        warnings.push(message!("import-unreadable-mark", copy = copy.name(), code = code, value = value));
    }
    if copy.holding.is_volume && !copy.issues().is_readable {
        warnings.push(message!("import-unreadable-issues", copy = copy.name()));
    }
    let accession_number = copy.accession_number();
    let mut seen = HashSet::new();
    for loan in copy.loan_numbers() {
        let number = loan.number;
        if accession_number.is_none() {
            warnings.push(message!("import-loan-number-alone", copy = copy.name(), number = number));
        } else if loan.unit.is_some_and(|unit| Unit::find(&copy.holding.units, unit).is_none()) {
            warnings.push(message!("import-loan-number-unit", copy = copy.name(), number = number));
        } else if accession_number == Some(number) || seen.contains(number) {
            warnings.push(message!("import-loan-number-twice", copy = copy.name(), number = number));
        } else {
            seen.insert(number);
        }
    }
}
