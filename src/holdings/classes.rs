//! Copies that the rules cannot tell apart form a class. A library has a few hundred of them.

use std::collections::HashMap;

use anyhow::{Context, Result};
use diesel::prelude::*;

use super::accession_counts;
use super::copies::{Copy, of_records};
use crate::availability::class_counts::{self, ClassCount};
use crate::catalogue::records;
use crate::db::schema::{copies, copy_classes};
use crate::db::{ClassId, Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::rules::{Audience, CopyFacts, Material, Policy, ShelfAvailability};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub material: Material,
    pub is_volume: bool,
    pub facts: CopyFacts,
}

impl Class {
    pub fn of(copy: &Copy, material: Material) -> Self {
        Self { material, is_volume: copy.holding.is_volume, facts: copy.holding.facts.clone() }
    }

    pub fn standing(&self, policy: &Policy, audience: Audience) -> Option<ShelfAvailability> {
        policy.standing(audience, self.material, self.is_volume, &self.facts)
    }
}

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = copy_classes, treat_none_as_default_value = false)]
struct ClassRow {
    library_id: LibraryId,
    material: Material,
    is_volume: bool,
    numbered: bool,
    location: Option<String>,
    subfield_p: String,
    subfield_q: String,
    subfield_u: String,
}

impl From<ClassRow> for Class {
    fn from(row: ClassRow) -> Self {
        let facts = CopyFacts {
            numbered: row.numbered,
            location: row.location,
            p: row.subfield_p,
            q: row.subfield_q,
            u: row.subfield_u,
        };
        Self { material: row.material, is_volume: row.is_volume, facts }
    }
}

/// The classes of every library with a higher id than this one.
pub fn after(db: &mut Connection, last: ClassId) -> Result<Vec<(ClassId, LibraryId, Class)>> {
    let later = copy_classes::table.filter(copy_classes::id.gt(last));
    let rows: Vec<(ClassId, ClassRow)> = later.select((copy_classes::id, ClassRow::as_select())).load(db)?;
    Ok(rows.into_iter().map(|(id, row)| (id, row.library_id, row.into())).collect())
}

pub fn by_ids(db: &mut Connection, ids: &[ClassId]) -> Result<Vec<(ClassId, LibraryId, Class)>> {
    let rows: Vec<(ClassId, ClassRow)> = in_chunks(ids, |ids| {
        copy_classes::table
            .filter(copy_classes::id.eq_any(ids))
            .select((copy_classes::id, ClassRow::as_select()))
            .load(db)
    })?;
    Ok(rows.into_iter().map(|(id, row)| (id, row.library_id, row.into())).collect())
}

/// The classes of one library.
pub struct Classes {
    by_id: HashMap<ClassId, Class>,
}

impl Classes {
    pub fn load(db: &mut Connection, library: LibraryId) -> Result<Self> {
        let in_library = copy_classes::table.filter(copy_classes::library_id.eq(library));
        let rows: Vec<(ClassId, ClassRow)> = in_library.select((copy_classes::id, ClassRow::as_select())).load(db)?;
        Ok(Self { by_id: rows.into_iter().map(|(id, row)| (id, row.into())).collect() })
    }

    pub fn get(&self, id: ClassId) -> Option<&Class> {
        self.by_id.get(&id)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ClassId, &Class)> {
        self.by_id.iter().map(|(&id, class)| (id, class))
    }
}

#[derive(Insertable)]
#[diesel(table_name = copies, treat_none_as_default_value = false)]
pub(super) struct CopyRow {
    pub id: CopyId,
    pub library_id: LibraryId,
    pub record_id: RecordId,
    pub class_id: ClassId,
    pub is_from_file: bool,
    pub field: String,
}

/// The rows that store these copies, whose records must be stored already. Adds the classes that are new.
pub(super) fn rows(db: &mut Connection, library_id: LibraryId, copies: &[&Copy]) -> Result<Vec<CopyRow>> {
    if copies.is_empty() {
        return Ok(Vec::new());
    }
    let mut record_ids: Vec<_> = copies.iter().map(|copy| copy.record_id).collect();
    record_ids.dedup();
    let materials = records::materials(db, &record_ids)?;
    let stored_classes = Classes::load(db, library_id)?.by_id;
    let mut class_ids: HashMap<_, _> = stored_classes.into_iter().map(|(id, class)| (class, id)).collect();
    let mut rows = Vec::with_capacity(copies.len());
    for copy in copies {
        let material = *materials.get(&copy.record_id).context("a copy has no record")?;
        let class = Class::of(copy, material);
        let class_id = match class_ids.get(&class) {
            Some(&id) => id,
            None => {
                let id = insert(db, library_id, class.clone())?;
                class_ids.insert(class, id);
                id
            }
        };
        rows.push(CopyRow {
            id: copy.id,
            library_id,
            record_id: copy.record_id,
            class_id,
            is_from_file: true,
            field: copy.field.stored().to_owned(),
        });
    }
    Ok(rows)
}

fn insert(db: &mut Connection, library_id: LibraryId, class: Class) -> QueryResult<ClassId> {
    let row = ClassRow {
        library_id,
        material: class.material,
        is_volume: class.is_volume,
        numbered: class.facts.numbered,
        location: class.facts.location,
        subfield_p: class.facts.p,
        subfield_q: class.facts.q,
        subfield_u: class.facts.u,
    };
    diesel::insert_into(copy_classes::table).values(row).returning(copy_classes::id).get_result(db)
}

/// Gives these records' copies their right classes, as after a change of a record's material.
pub fn reclassify(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<()> {
    let stored = of_records(db, library, ids)?;
    let stored: Vec<_> = stored.values().flatten().collect();
    let rows = rows(db, library, &stored)?;
    let copy_ids: Vec<_> = rows.iter().map(|row| row.id).collect();
    accession_counts::subtract(db, &copy_ids)?;
    class_counts::recounting(db, &copy_ids, |db| {
        for row in &rows {
            diesel::update(copies::table.find(row.id).filter(copies::class_id.ne(row.class_id)))
                .set(copies::class_id.eq(row.class_id))
                .execute(db)?;
        }
        Ok(())
    })?;
    accession_counts::add(db, &copy_ids)
}

/// A class with how many copies it has.
pub struct CountedClass {
    pub id: ClassId,
    pub class: Class,
    pub copies: usize,
    pub taken: Taken,
}

/// Copies that are wholly or partly taken. A volume may be in several of the last four numbers.
pub struct Taken {
    pub copies: usize,
    pub lent: usize,
    pub set_aside: usize,
    pub withheld: usize,
    pub lost: usize,
}

/// Every class of a library that has copies, in the order of their ids.
pub fn count_by_class(db: &mut Connection, library: LibraryId) -> Result<Vec<CountedClass>> {
    let classes = Classes::load(db, library)?;
    // A count is negative only if it is damaged, which `polica check` reports.
    let number = |count: i64| usize::try_from(count).unwrap_or(0);
    let counted = |count: ClassCount| {
        Some(CountedClass {
            id: count.class_id,
            class: classes.get(count.class_id)?.clone(),
            copies: number(count.copies),
            taken: Taken {
                copies: number(count.taken),
                lent: number(count.lent),
                set_aside: number(count.set_aside),
                withheld: number(count.withheld),
                lost: number(count.lost),
            },
        })
    };
    Ok(class_counts::of_library(db, library)?.into_iter().filter_map(counted).collect())
}
