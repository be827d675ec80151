//! Copies that the rules cannot tell apart form a class. A library has a few hundred of them.

use std::collections::HashMap;

use anyhow::{Context, Result};
use diesel::prelude::*;

use super::Copy;
use super::copies::CopyRow;
use crate::availability::class_counts::{self, ClassCount};
use crate::catalogue::records;
use crate::db::schema::{copies, copy_classes};
use crate::db::{ClassId, Connection, LibraryId, RecordId};
use crate::rules::{Audience, CopyFacts, Material, Policy, Standing};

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

    pub fn standing(&self, policy: &Policy, audience: Audience) -> Option<Standing> {
        policy.standing(audience, self.material, self.is_volume, &self.facts)
    }
}

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = copy_classes, treat_none_as_default_value = false)]
struct ClassRow {
    library_id: LibraryId,
    material: String,
    is_volume: bool,
    numbered: bool,
    location: Option<String>,
    subfield_p: String,
    subfield_q: String,
    subfield_u: String,
}

impl From<ClassRow> for Class {
    fn from(row: ClassRow) -> Self {
        let ClassRow { is_volume, numbered, location, subfield_p: p, subfield_q: q, subfield_u: u, .. } = row;
        let material = Material::from_name(&row.material).unwrap_or(Material::Other);
        Self { material, is_volume, facts: CopyFacts { numbered, location, p, q, u } }
    }
}

/// The classes of every library that were added after this one.
pub fn after(db: &mut Connection, last: ClassId) -> Result<Vec<(ClassId, LibraryId, Class)>> {
    let later = copy_classes::table.filter(copy_classes::id.gt(last));
    let rows: Vec<(ClassId, ClassRow)> = later.select((copy_classes::id, ClassRow::as_select())).load(db)?;
    Ok(rows.into_iter().map(|(id, row)| (id, row.library_id, row.into())).collect())
}

/// The classes of one library.
pub struct Classes(HashMap<ClassId, Class>);

impl Classes {
    pub fn load(db: &mut Connection, library: LibraryId) -> Result<Self> {
        let in_library = copy_classes::table.filter(copy_classes::library_id.eq(library));
        let rows: Vec<(ClassId, ClassRow)> = in_library.select((copy_classes::id, ClassRow::as_select())).load(db)?;
        Ok(Self(rows.into_iter().map(|(id, row)| (id, row.into())).collect()))
    }

    pub fn get(&self, id: ClassId) -> Option<&Class> {
        self.0.get(&id)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ClassId, &Class)> {
        self.0.iter().map(|(&id, class)| (id, class))
    }
}

/// The rows that store these copies, whose records must be stored already. Adds the classes that are new.
pub fn rows(db: &mut Connection, library_id: LibraryId, copies: &[&Copy]) -> Result<Vec<CopyRow>> {
    if copies.is_empty() {
        return Ok(Vec::new());
    }
    let mut record_ids: Vec<_> = copies.iter().map(|copy| copy.record_id).collect();
    record_ids.dedup();
    let materials = records::materials(db, &record_ids)?;
    let mut ids: HashMap<_, _> = Classes::load(db, library_id)?.0.into_iter().map(|(id, class)| (class, id)).collect();
    let mut row = |copy: &&Copy| {
        let class = Class::of(copy, *materials.get(&copy.record_id).context("a copy has no record")?);
        let class_id = match ids.get(&class) {
            Some(&id) => id,
            None => *ids.entry(class.clone()).or_insert(insert(db, library_id, class)?),
        };
        Ok(CopyRow {
            id: copy.id,
            library_id,
            record_id: copy.record_id,
            class_id,
            is_from_file: true,
            accessioned_on: copy.date('o'),
            field: copy.field.stored().to_owned(),
        })
    };
    copies.iter().map(&mut row).collect()
}

fn insert(db: &mut Connection, library_id: LibraryId, class: Class) -> QueryResult<ClassId> {
    let Class { material, is_volume, facts: CopyFacts { numbered, location, p, q, u } } = class;
    let material = material.name().to_owned();
    let row =
        ClassRow { library_id, material, is_volume, numbered, location, subfield_p: p, subfield_q: q, subfield_u: u };
    diesel::insert_into(copy_classes::table).values(row).returning(copy_classes::id).get_result(db)
}

/// For records whose material has changed.
pub fn reclassify(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<()> {
    let stored = super::copies::of_records(db, library, ids)?;
    let stored: Vec<_> = stored.values().flatten().collect();
    let rows = rows(db, library, &stored)?;
    let copy_ids: Vec<_> = rows.iter().map(|row| row.id).collect();
    class_counts::recounting(db, &copy_ids, |db| {
        for row in &rows {
            diesel::update(copies::table.find(row.id).filter(copies::class_id.ne(row.class_id)))
                .set(copies::class_id.eq(row.class_id))
                .execute(db)?;
        }
        Ok(())
    })
}

/// A class with how many copies it has.
pub struct CountedClass {
    pub id: ClassId,
    pub class: Class,
    pub copies: usize,
    pub taken: Taken,
}

// SHIM
pub type Counted = CountedClass;

/// Copies that are wholly or partly taken. A volume may be in several of the last four numbers.
pub struct Taken {
    pub copies: usize,
    pub lent: usize,
    pub set_aside: usize,
    pub withheld: usize,
    pub lost: usize,
}

impl Taken {
    // SHIM
    pub fn len(&self) -> usize {
        self.copies
    }
}

/// Every class of a library that has copies, in the order of their ids.
pub fn count_by_class(db: &mut Connection, library: LibraryId) -> Result<Vec<CountedClass>> {
    let Classes(mut classes) = Classes::load(db, library)?;
    // A count is negative only if it is damaged, which `polica check` reports.
    let number = |count: i64| usize::try_from(count).unwrap_or(0);
    let counted = |count: ClassCount| {
        Some(CountedClass {
            id: count.class_id,
            class: classes.remove(&count.class_id)?,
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
