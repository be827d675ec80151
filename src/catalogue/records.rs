//! Bibliographic records, and their presence in each library's catalogue.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::dsl::exists;
use diesel::prelude::*;

use crate::db::schema::{local_records, records, replaced_records};
use crate::db::{Connection, LibraryId, RecordId, in_chunks};
use crate::formats::marc::{self, Description, FieldBuf, Host, Level, Medium, Record};
use crate::rules::{Audience, Kind, Material, RecordFacts, Summary};

/// A stored record with what is read from it.
#[derive(Debug)]
pub struct Title {
    pub id: RecordId,
    pub marc: Record,
    pub description: Description,
    pub facts: RecordFacts,
}

impl Title {
    pub fn new(id: RecordId, marc: Record) -> Self {
        let description = Description::of(&marc);
        Self { id, facts: facts(&description), marc, description }
    }

    /// The name of its icon.
    pub fn material_name(&self) -> &'static str {
        match (self.facts.kind, self.facts.material) {
            (Kind::Article, _) => "article",
            (Kind::PerformedWork, _) => "performed",
            (_, material) => Material::name(material),
        }
    }

    /// What a reader is told that it is, which is finer than what the rules tell apart.
    pub fn material_kind(&self) -> &'static str {
        match self.description.medium {
            _ if self.facts.kind != Kind::Monograph => self.material_name(),
            Medium::Manuscript => "manuscript",
            Medium::Music => "music",
            Medium::Graphic => "graphic",
            Medium::Kit => "kit",
            Medium::Object => "object",
            _ => self.material_name(),
        }
    }
}

pub fn facts(description: &Description) -> RecordFacts {
    let kind = match description.level {
        Level::Monograph => Kind::Monograph,
        Level::Serial => Kind::Serial,
        Level::Article => Kind::Article,
        Level::PerformedWork => Kind::PerformedWork,
    };
    let material = match description.medium {
        _ if kind == Kind::Serial => Material::Serial,
        Medium::Text | Medium::Manuscript => Material::Book,
        Medium::Score => Material::Score,
        Medium::Map => Material::Map,
        Medium::Video => Material::Video,
        Medium::Audio | Medium::Music => Material::Audio,
        Medium::Electronic => Material::Electronic,
        Medium::Graphic | Medium::Kit | Medium::Object | Medium::Other => Material::Other,
    };
    RecordFacts { kind, material, online: description.is_online(), in_print: description.in_print }
}

#[derive(Debug, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = records, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct RecordRow {
    pub id: RecordId,
    pub material: String,
    pub issn: Option<String>,
    pub updated_at: NaiveDateTime,
    pub marc: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = local_records, primary_key(record_id, library_id))]
#[diesel(treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct LocalRecord {
    pub record_id: RecordId,
    pub library_id: LibraryId,
    pub in_union: bool,
    pub added_at: NaiveDateTime,
    pub source_key: Option<String>,
    pub fingerprint: Option<i64>,
    pub is_matched: bool,
    pub report: Option<String>,
    pub reported_by: Option<LibraryId>,
    pub summary: Option<String>,
    pub departments: String,
    pub desk_departments: Option<String>,
}

impl LocalRecord {
    pub fn new(record_id: RecordId, library_id: LibraryId, added_at: NaiveDateTime) -> Self {
        let (source_key, fingerprint, report, reported_by, summary, departments, desk_departments) = Default::default();
        Self {
            record_id,
            library_id,
            in_union: true,
            added_at,
            source_key,
            fingerprint,
            is_matched: false,
            report,
            reported_by,
            summary,
            departments,
            desk_departments,
        }
    }

    pub fn summary(&self) -> Option<Summary> {
        Summary::parse(self.summary.as_deref()?)
    }

    /// The codes of the departments that have copies to show; `None` if there is nothing to show.
    pub fn departments(&self, audience: Audience) -> Option<impl Iterator<Item = &str>> {
        let public = self.summary.as_ref().map(|_| self.departments.as_str());
        let codes = if audience == Audience::Desk { self.desk_departments.as_deref().or(public) } else { public };
        codes.map(str::split_whitespace)
    }

    pub fn reports(&self) -> Vec<FieldBuf> {
        self.report.as_deref().map(FieldBuf::split_stored).unwrap_or_default()
    }

    /// The years that the library's 998 states.
    pub fn reported_years(&self) -> Option<String> {
        let years =
            self.reports().iter().flat_map(|report| report.as_field().values('k')).collect::<Vec<_>>().join(", ");
        (!years.is_empty()).then_some(years)
    }

    /// "redni dotok": 998e is `o`, or 998g has `\p4`.
    pub fn is_received_regularly(&self) -> bool {
        self.reports().iter().map(FieldBuf::as_field).any(|report| {
            let mut general_data = report.values('g').flat_map(|elements| elements.split('\\'));
            report.value('e') == Some("o") || general_data.any(|element| element.trim() == "p4")
        })
    }
}

/// The valid ones, each once, as thirteen digits.
pub fn isbns(description: &Description) -> Vec<i64> {
    Vec::from_iter(description.isbns.iter().filter_map(|text| marc::isbn(text)).collect::<BTreeSet<_>>())
}

/// In the order asked for, without those that do not exist.
pub fn stored(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<(RecordId, Record)>> {
    let found = in_chunks(ids, |ids| {
        records::table.filter(records::id.eq_any(ids)).select((records::id, records::marc)).load(db)
    })?;
    let mut stored: HashMap<RecordId, String> = found.into_iter().collect();
    Ok(ids.iter().filter_map(|&id| Some((id, Record::from_stored(stored.remove(&id)?)))).collect())
}

pub fn titles(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<Title>> {
    Ok(stored(db, ids)?.into_iter().map(|(id, marc)| Title::new(id, marc)).collect())
}

/// Where a deleted record's id now leads, through any further replacements.
pub fn replacement(db: &mut Connection, id: RecordId) -> Result<Option<RecordId>> {
    let mut chain = vec![id];
    while let Some(&last) = chain.last()
        && let Some(next) =
            replaced_records::table.find(last).select(replaced_records::replacement_id).first(db).optional()?
    {
        if chain.contains(&next) {
            return Ok(None);
        }
        chain.push(next);
    }
    Ok(chain.pop().filter(|&last| last != id))
}

pub fn materials(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, Material>> {
    let names: Vec<(RecordId, String)> = in_chunks(ids, |ids| {
        records::table.filter(records::id.eq_any(ids)).select((records::id, records::material)).load(db)
    })?;
    Ok(names.into_iter().filter_map(|(id, name)| Some((id, Material::from_name(&name)?))).collect())
}

/// Where each record is present: in the one library given, or in all.
pub fn presence(
    db: &mut Connection,
    ids: &[RecordId],
    library: Option<LibraryId>,
) -> Result<HashMap<RecordId, Vec<LocalRecord>>> {
    let rows: Vec<LocalRecord> = in_chunks(ids, |ids| {
        let mut query = local_records::table.filter(local_records::record_id.eq_any(ids)).into_boxed();
        if let Some(library) = library {
            query = query.filter(local_records::library_id.eq(library));
        }
        query.load(db)
    })?;
    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for row in rows {
        by_record.entry(row.record_id).or_default().push(row);
    }
    Ok(by_record)
}

/// The hosts of some records that a library's catalogue, or else the union catalogue, has.
pub struct Hosts(Vec<(RecordId, Option<String>)>);

impl Hosts {
    pub fn find(db: &mut Connection, parts: &[Title], library: Option<LibraryId>) -> Result<Self> {
        let hosts = || parts.iter().filter_map(|part| part.description.host.as_ref());
        let ids: Vec<_> = hosts().filter_map(|host| host.id).collect();
        let issns: Vec<_> = hosts().filter_map(|host| host.issn.as_deref()).collect();
        // Apart, since SQLite would read the whole table for one or the other.
        let by_id = (!ids.is_empty()).then(|| records::table.filter(records::id.eq_any(ids)).into_boxed());
        let by_issn = (!issns.is_empty()).then(|| records::table.filter(records::issn.eq_any(issns)).into_boxed());
        let mut found = Vec::new();
        for named in by_id.into_iter().chain(by_issn) {
            let present = local_records::table.filter(local_records::record_id.eq(records::id));
            let in_catalogue = match library {
                Some(library) => named.filter(exists(present.filter(local_records::library_id.eq(library)))),
                None => named.filter(exists(present.filter(local_records::in_union))),
            };
            found.append(&mut in_catalogue.select((records::id, records::issn)).load(db)?);
        }
        found.sort_unstable();
        Ok(Self(found))
    }

    pub fn of(&self, part: RecordId, host: &Host) -> Option<RecordId> {
        let others = || self.0.iter().filter(|(id, _)| *id != part);
        let by_id = others().find(|(id, _)| Some(id.0) == host.id);
        by_id.or_else(|| others().find(|(_, issn)| issn.is_some() && *issn == host.issn)).map(|&(id, _)| id)
    }
}
