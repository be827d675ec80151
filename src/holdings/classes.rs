//! Copies that the rules cannot tell apart form a class. A library has a few hundred of them.

use std::collections::HashMap;

use anyhow::{Context, Result};
use diesel::dsl::count_star;
use diesel::prelude::*;

use super::Copy;
use super::copies::CopyRow;
use crate::catalogue::records;
use crate::db::schema::{copies, copy_classes, unit_states};
use crate::db::{ClassId, Connection, CopyId, LibraryId, RecordId};
use crate::rules::{Audience, CopyFacts, LoanStatus, Material, Policy, Standing};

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
    for row in rows(db, library, &Vec::from_iter(stored.values().flatten()))? {
        let misplaced = copies::table.find(row.id).filter(copies::class_id.ne(row.class_id));
        diesel::update(misplaced).set(copies::class_id.eq(row.class_id)).execute(db)?;
    }
    Ok(())
}

/// A class with how many copies it has.
pub struct Counted {
    pub id: ClassId,
    pub class: Class,
    pub copies: usize,
    /// For each copy that is wholly or partly taken, the statuses of its units.
    pub taken: Vec<Vec<LoanStatus>>,
}

/// Every class of a library that has copies, in a steady order.
pub fn count_by_class(db: &mut Connection, library: LibraryId) -> Result<Vec<Counted>> {
    let own_classes = || copy_classes::table.filter(copy_classes::library_id.eq(library)).select(copy_classes::id);
    let counts: Vec<(ClassId, i64)> = copies::table
        .filter(copies::class_id.eq_any(own_classes()).and(copies::deleted_at.is_null()))
        .group_by(copies::class_id)
        .select((copies::class_id, count_star()))
        .order(copies::class_id)
        .load(db)?;
    // By its key alone, so that the few loans are walked and not the many copies.
    let class_of_loan =
        copies::table.filter(copies::id.eq(unit_states::copy_id)).select(copies::class_id).single_value();
    let loans: Vec<(Option<ClassId>, CopyId, Option<String>)> = unit_states::table
        .filter(unit_states::status.is_not_null())
        .select((class_of_loan, unit_states::copy_id, unit_states::status))
        .load(db)?;
    let mut taken: HashMap<_, HashMap<_, Vec<_>>> = HashMap::new();
    for (class, copy, status) in loans {
        taken.entry(class).or_default().entry(copy).or_default().extend(status.as_deref().and_then(LoanStatus::parse));
    }
    let Classes(mut classes) = Classes::load(db, library)?;
    let counted = |(id, count): (ClassId, i64)| {
        let taken = taken.remove(&Some(id)).unwrap_or_default().into_values().collect();
        Some(Counted { id, class: classes.remove(&id)?, copies: usize::try_from(count).ok()?, taken })
    };
    Ok(counts.into_iter().filter_map(counted).collect())
}
