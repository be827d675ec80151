//! Keeps 998c, and the lists of departments with copies, equal to what the rules compute.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use super::classes::{Class, Classes};
use crate::catalogue::records;
use crate::db::schema::{copies, local_records};
use crate::db::{CHUNK, ClassId, Connection, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::libraries::Library;
use crate::rules::{Audience, Element, ManualCounts, Material, Policy, Summary};

/// The derived columns of a local record.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Queryable, Selectable, AsChangeset)]
#[diesel(table_name = local_records, treat_none_as_null = true)]
pub struct Derived {
    pub summary: Option<String>,
    departments: String,
    desk_departments: Option<String>,
}

impl Derived {
    /// All that the search index takes from them.
    fn listing(&self) -> impl PartialEq {
        (self.summary.is_some(), &self.departments, &self.desk_departments)
    }
}

#[derive(Debug)]
pub struct Stale {
    pub record: RecordId,
    pub stored: Derived,
    pub computed: Derived,
}

#[derive(Debug, Default)]
pub struct Refreshed {
    /// How many 998c changed.
    pub summaries: usize,
    /// Records that entered or left some list.
    pub relisted: BTreeSet<RecordId>,
}

/// What a copy of one class adds to its record's derived columns.
#[derive(PartialEq)]
struct Share<'a> {
    element: Option<Element>,
    is_at_desk: bool,
    is_volume: bool,
    department: Option<&'a str>,
}

impl<'a> Share<'a> {
    fn of(policy: &'a Policy, class: &Class) -> Self {
        let element = |audience| policy.judge_for(audience, class.material, &class.facts).element();
        Self {
            element: element(Audience::Reader),
            is_at_desk: element(Audience::Desk).is_some(),
            is_volume: class.is_volume,
            department: policy.department_at(class.facts.location.as_deref()).map(|own| own.code.as_str()),
        }
    }
}

/// Recomputes some of a library's records.
pub fn refresh(db: &mut Connection, library: &Library, ids: &[RecordId]) -> Result<Refreshed> {
    let mut refreshed = Refreshed::default();
    if ids.is_empty() {
        return Ok(refreshed);
    }
    let deriver = Deriver::load(db, library)?;
    // Few distinct values occur, so one statement serves many records.
    for ids in ids.chunks(20 * CHUNK) {
        let mut by_value: HashMap<Derived, Vec<RecordId>> = HashMap::new();
        for Stale { record, stored, computed } in deriver.stale(db, ids)? {
            refreshed.summaries += usize::from(stored.summary != computed.summary);
            refreshed.relisted.extend((stored.listing() != computed.listing()).then_some(record));
            by_value.entry(computed).or_default().push(record);
        }
        for (derived, ids) in &by_value {
            for ids in ids.chunks(CHUNK) {
                let rows = local_records::table.filter(local_records::library_id.eq(library.id));
                diesel::update(rows.filter(local_records::record_id.eq_any(ids))).set(derived).execute(db)?;
            }
        }
    }
    Ok(refreshed)
}

/// Recomputes the records that have a copy which the library's new settings judge differently.
pub fn follow_settings(db: &mut Connection, before: &Policy, library: &Library) -> Result<Refreshed> {
    let classes = Classes::load(db, library.id)?;
    let moved = classes.iter().filter(|(_, class)| Share::of(before, class) != Share::of(library.policy(), class));
    let mut ids: Vec<RecordId> = in_chunks(&Vec::from_iter(moved.map(|(id, _)| id)), |classes| {
        let of_classes = copies::table.filter(copies::class_id.eq_any(classes).and(copies::deleted_at.is_null()));
        of_classes.select(copies::record_id).load(db)
    })?;
    ids.sort_unstable();
    ids.dedup();
    refresh(db, library, &ids)
}

/// Walks all of a library's records, a chunk at a time.
pub fn each_chunk(
    db: &mut Connection,
    library: &Library,
    mut visit: impl FnMut(&mut Connection, &[RecordId]) -> Result<()>,
) -> Result<()> {
    let mut last = RecordId(-1);
    loop {
        let ids: Vec<RecordId> = local_records::table
            .filter(local_records::library_id.eq(library.id).and(local_records::record_id.gt(last)))
            .order(local_records::record_id)
            .limit(CHUNK as i64)
            .select(local_records::record_id)
            .load(db)?;
        let Some(&next) = ids.last() else { return Ok(()) };
        visit(db, &ids)?;
        last = next;
    }
}

pub struct Deriver<'a> {
    library: &'a Library,
    shares: HashMap<ClassId, Share<'a>>,
}

impl<'a> Deriver<'a> {
    pub fn load(db: &mut Connection, library: &'a Library) -> Result<Self> {
        let classes = Classes::load(db, library.id)?;
        Ok(Self {
            library,
            shares: classes.iter().map(|(id, class)| (id, Share::of(library.policy(), class))).collect(),
        })
    }

    /// The records whose stored values are not the computed ones.
    pub fn stale(&self, db: &mut Connection, ids: &[RecordId]) -> Result<Vec<Stale>> {
        let stored: Vec<(RecordId, Option<String>, Derived)> = in_chunks(ids, |ids| {
            local_records::table
                .filter(local_records::library_id.eq(self.library.id).and(local_records::record_id.eq_any(ids)))
                .select((local_records::record_id, local_records::report, Derived::as_select()))
                .load(db)
        })?;
        let mut shelved: Vec<(RecordId, ClassId)> = in_chunks(ids, |ids| {
            copies::table
                .filter(copies::library_id.eq(self.library.id).and(copies::record_id.eq_any(ids)))
                .filter(copies::deleted_at.is_null())
                .select((copies::record_id, copies::class_id))
                .load(db)
        })?;
        shelved.sort_unstable();
        let reported: Vec<_> = stored.iter().filter(|(_, report, _)| report.is_some()).map(|&(id, ..)| id).collect();
        let materials = records::materials(db, &reported)?;

        let compare = |(record, report, stored): (RecordId, Option<String>, Derived)| {
            let own =
                shelved[shelved.partition_point(|&(id, _)| id < record)..].iter().take_while(|(id, _)| *id == record);
            let shares: Vec<_> = own.filter_map(|(_, class)| self.shares.get(class)).collect();
            let computed = derive(&shares, report.filter(|_| materials.get(&record) == Some(&Material::Serial)));
            (computed != stored).then_some(Stale { record, stored, computed })
        };
        Ok(stored.into_iter().filter_map(compare).collect())
    }
}

fn derive(shares: &[&Share<'_>], serial_report: Option<String>) -> Derived {
    let reports = serial_report.filter(|_| shares.iter().all(|share| !share.is_volume));
    let reports = reports.as_deref().map(FieldBuf::split_stored).unwrap_or_default();
    let manual = reports
        .iter()
        .filter_map(|report| ManualCounts::parse(report.as_field().value('c')?))
        .reduce(ManualCounts::plus);
    let departments = |is_shown: fn(&Share<'_>) -> bool| {
        let mut codes: Vec<_> =
            shares.iter().filter(|share| is_shown(share)).filter_map(|share| share.department).collect();
        codes.sort_unstable();
        codes.dedup();
        codes.join(" ")
    };
    let elements = shares.iter().filter_map(|share| share.element);
    Derived {
        summary: Summary::of(elements, manual.unwrap_or_default()).map(|summary| summary.to_string()),
        departments: departments(|share| share.element.is_some()),
        desk_departments: shares.iter().any(|share| share.is_at_desk).then(|| departments(|share| share.is_at_desk)),
    }
}
