//! How many copies each class has, and how many of them are taken. Whatever changes a copy's class, deletes a copy or
//! changes a unit's status does so inside [`recounting`].

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use diesel::prelude::*;

use crate::db::schema::{class_counts, copy_classes};
use crate::db::{CHUNK, ClassId, Connection, CopyId, LibraryId, Outbox, id_lists, on_either};

/// A volume counts once in each number that one of its units belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Queryable, QueryableByName, Selectable)]
#[diesel(table_name = class_counts)]
pub struct ClassCount {
    pub class_id: ClassId,
    pub copies: i64,
    /// Lent, set aside, withheld or lost.
    pub taken: i64,
    pub lent: i64,
    pub set_aside: i64,
    pub withheld: i64,
    pub lost: i64,
}

/// Takes these copies out of the counts, runs `change`, and counts them in as they then are. Calls must not be nested.
pub fn recounting<T>(
    db: &mut Connection,
    copies: &[CopyId],
    change: impl FnOnce(&mut Connection) -> Result<T>,
) -> Result<T> {
    let lists = id_lists(copies);
    let add_copies = |db: &mut Connection, sign| {
        lists.iter().try_for_each(|ids| add(db, &counting(&format!("id IN ({ids})"), sign)))
    };
    add_copies(db, -1)?;
    let changed = change(db)?;
    add_copies(db, 1)?;
    Ok(changed)
}

/// For a whole copy that was free. Quicker than [`recounting`], for the desk.
pub(super) fn count_as_lent(outbox: &mut Outbox, copy: CopyId) {
    outbox.defer(format!(
        "UPDATE class_counts SET taken = taken + 1, lent = lent + 1
        WHERE class_id = (SELECT class_id FROM copies WHERE id = {copy})"
    ));
}

/// For new copies, which are free: the class of each. Quicker than [`recounting`], for imports.
pub fn add_new_copies(db: &mut Connection, classes: impl IntoIterator<Item = ClassId>) -> Result<()> {
    let mut added: BTreeMap<ClassId, usize> = BTreeMap::new();
    for class in classes {
        *added.entry(class).or_default() += 1;
    }
    let rows: Vec<_> = added.iter().map(|(class, copies)| format!("({class}, {copies}, 0, 0, 0, 0, 0)")).collect();
    rows.chunks(CHUNK).try_for_each(|rows| add(db, &format!("VALUES {}", rows.join(","))))
}

/// Of the classes that have copies, in the order of their ids.
pub fn of_library(db: &mut Connection, library: LibraryId) -> Result<Vec<ClassCount>> {
    let mut counts = stored(db, library)?;
    counts.retain(|count| count.copies > 0);
    Ok(counts)
}

/// The classes whose stored counts are not those of their copies.
pub fn wrong_classes(db: &mut Connection, library: LibraryId) -> Result<BTreeSet<ClassId>> {
    let query = counting(&format!("library_id = {library}"), 1);
    let computed: Vec<ClassCount> = on_either!(db, |db| diesel::sql_query(query).load(db))?;
    let mut computed: BTreeMap<_, _> = computed.into_iter().map(|count| (count.class_id, count)).collect();
    let mut wrong = BTreeSet::new();
    for stored in stored(db, library)? {
        let none =
            ClassCount { class_id: stored.class_id, copies: 0, taken: 0, lent: 0, set_aside: 0, withheld: 0, lost: 0 };
        if stored != computed.remove(&stored.class_id).unwrap_or(none) {
            wrong.insert(stored.class_id);
        }
    }
    wrong.extend(computed.into_keys());
    Ok(wrong)
}

pub fn rebuild(db: &mut Connection, library: LibraryId) -> Result<()> {
    let classes = copy_classes::table.filter(copy_classes::library_id.eq(library)).select(copy_classes::id);
    diesel::delete(class_counts::table.filter(class_counts::class_id.eq_any(classes))).execute(db)?;
    add(db, &counting(&format!("library_id = {library}"), 1))
}

fn stored(db: &mut Connection, library: LibraryId) -> Result<Vec<ClassCount>> {
    let classes = copy_classes::table.filter(copy_classes::library_id.eq(library)).select(copy_classes::id);
    let counts = class_counts::table.filter(class_counts::class_id.eq_any(classes)).order(class_counts::class_id);
    Ok(counts.select(ClassCount::as_select()).load(db)?)
}

/// A query for the counts of the copies that meet `condition`, each multiplied by `sign`.
fn counting(condition: &str, sign: i64) -> String {
    let has_status =
        |codes| format!("EXISTS (SELECT 1 FROM unit_states WHERE copy_id = copies.id AND status IN ({codes}))");
    let count = |condition| format!("{sign} * count(CASE WHEN {condition} THEN 1 END)");
    format!(
        "SELECT class_id, {sign} * count(*) AS copies, {taken} AS taken, {lent} AS lent, {set_aside} AS set_aside, \
             {withheld} AS withheld, {lost} AS lost \
         FROM (SELECT class_id, EXISTS (SELECT 1 FROM loans WHERE copy_id = copies.id AND ended_on IS NULL) AS is_lent, \
             {is_set_aside} AS is_set_aside, {is_withheld} AS is_withheld, {is_lost} AS is_lost \
             FROM copies WHERE {condition} AND deleted_at IS NULL LIMIT {all}) AS counted \
         GROUP BY class_id",
        taken = count("is_lent OR is_set_aside OR is_withheld OR is_lost"),
        lent = count("is_lent"),
        set_aside = count("is_set_aside"),
        withheld = count("is_withheld"),
        lost = count("is_lost"),
        is_set_aside = has_status("'O', 'W', 'U'"),
        is_withheld = has_status("'B'"),
        is_lost = has_status("'L'"),
        // Without a limit the planners merge the two queries, look each status up twice, and may scan for the grouping.
        all = i64::MAX,
    )
}

/// Adds rows, given as `SELECT` or `VALUES`, to the stored counts.
fn add(db: &mut Connection, rows: &str) -> Result<()> {
    let columns = ["copies", "taken", "lent", "set_aside", "withheld", "lost"];
    let sums = columns.map(|column| format!("{column} = class_counts.{column} + excluded.{column}"));
    let statement = format!(
        "INSERT INTO class_counts (class_id, {}) {rows} ON CONFLICT (class_id) DO UPDATE SET {}",
        columns.join(", "),
        sums.join(", ")
    );
    on_either!(db, |db| diesel::sql_query(statement).execute(db))?;
    Ok(())
}
