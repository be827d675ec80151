//! The queue of what members are still to be told. A notice holds no text: it is worded when it goes out.

use std::collections::BTreeMap;

use anyhow::Result;
use diesel::prelude::*;

use super::{Item, UnitId};
use crate::db::schema::{members as member_table, notices};
use crate::db::{CHUNK, Connection, CopyId, LibraryId, MemberId};
use crate::members::{self, Member};
use crate::support::clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Ready,
    DueSoon,
    Overdue,
    /// A code for a new password, which is never printed.
    Password,
}

impl Kind {
    const ALL: [Self; 4] = [Self::Ready, Self::DueSoon, Self::Overdue, Self::Password];

    pub fn name(self) -> &'static str {
        ["ready", "due-soon", "overdue", "password"][self as usize]
    }
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = notices)]
pub struct Notice {
    pub id: i64,
    member_id: MemberId,
    kind: String,
    copy_id: Option<CopyId>,
    unit: Option<String>,
    attempts: i64,
    error: String,
}

/// One member's notices of one kind, which make one letter.
pub struct Bundle {
    pub ids: Vec<i64>,
    pub member: Member,
    pub kind: Kind,
    pub items: Vec<Item>,
    pub attempts: i64,
    /// What the mail server last said.
    pub error: String,
}

/// One that is still queued is not queued again.
pub fn add(db: &mut Connection, library: LibraryId, member: MemberId, kind: Kind, unit: Option<&UnitId>) -> Result<()> {
    match unit {
        Some(unit) => {
            let earlier = notices::copy_id.eq(unit.copy).and(notices::unit.eq(&unit.key));
            diesel::delete(notices::table.filter(earlier)).execute(db)?
        }
        None => diesel::delete(notices::table.filter(notices::member_id.eq(member).and(notices::copy_id.is_null())))
            .execute(db)?,
    };
    let row = (
        notices::library_id.eq(library),
        notices::member_id.eq(member),
        notices::kind.eq(kind.name()),
        notices::copy_id.eq(unit.map(|unit| unit.copy)),
        notices::unit.eq(unit.map(|unit| &unit.key)),
        notices::attempts.eq(0),
        notices::next_try_at.eq(clock::now()),
        notices::error.eq(""),
    );
    Ok(diesel::insert_into(notices::table).values(row).execute(db).map(drop)?)
}

/// Those of one library, in the order of their members.
pub fn bundled(db: &mut Connection, library: LibraryId, notices: Vec<Notice>) -> Result<Vec<Bundle>> {
    let unit = |it: &Notice| Some(UnitId { copy: it.copy_id?, key: it.unit.clone()? });
    let items = Item::load(db, library, &Vec::from_iter(notices.iter().filter_map(unit)))?;
    let members = members::by_ids(db, &Vec::from_iter(notices.iter().map(|it| it.member_id)))?;
    let mut bundles = BTreeMap::new();
    for notice in notices {
        let kind = Kind::ALL.into_iter().find(|kind| kind.name() == notice.kind);
        let Some((member, kind)) = members.get(&notice.member_id).zip(kind) else { continue };
        let bundle = bundles.entry((member.id, kind)).or_insert_with(|| {
            let (ids, items, attempts, error) = Default::default();
            Bundle { ids, member: member.clone(), kind, items, attempts, error }
        });
        let unit = unit(&notice);
        bundle.ids.push(notice.id);
        bundle.items.extend(items.iter().find(|item| unit.as_ref().is_some_and(|unit| *unit == item.id())).cloned());
        if notice.attempts >= bundle.attempts {
            (bundle.attempts, bundle.error) = (notice.attempts, notice.error);
        }
    }
    Ok(bundles.into_values().collect())
}

/// With mail, a notice needs printing only if its member has no address or mail has been given up.
fn of_library(db: &mut Connection, library: LibraryId, has_mail: bool) -> Result<Vec<(Notice, bool)>> {
    let by_mail = member_table::email.ne("").and(notices::next_try_at.is_not_null());
    let own = notices::table
        .inner_join(member_table::table.on(member_table::id.eq(notices::member_id)))
        .filter(notices::library_id.eq(library).and(notices::copy_id.is_not_null()));
    let rows: Vec<(Notice, bool)> = own.order(notices::member_id).select((Notice::as_select(), by_mail)).load(db)?;
    Ok(rows.into_iter().map(|(notice, by_mail)| (notice, by_mail && has_mail)).collect())
}

/// The first letters to print, and the first that wait to be mailed.
pub fn waiting(db: &mut Connection, library: LibraryId, has_mail: bool) -> Result<[Vec<Bundle>; 2]> {
    let (mailed, printed): (Vec<_>, Vec<_>) = of_library(db, library, has_mail)?.into_iter().partition(|it| it.1);
    let mut first =
        |rows: Vec<(Notice, bool)>| bundled(db, library, rows.into_iter().take(CHUNK).map(|it| it.0).collect());
    Ok([first(printed)?, first(mailed)?])
}

pub fn letters_to_print(db: &mut Connection, library: LibraryId, has_mail: bool) -> Result<usize> {
    let printed = of_library(db, library, has_mail)?.into_iter().filter(|(_, by_mail)| !by_mail);
    Ok(printed.map(|(it, _)| (it.member_id, it.kind)).collect::<std::collections::BTreeSet<_>>().len())
}

/// They have been sent or printed.
pub fn remove(db: &mut Connection, library: LibraryId, ids: &[i64]) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        diesel::delete(notices::table.filter(notices::library_id.eq(library).and(notices::id.eq_any(ids))))
            .execute(db)?;
    }
    Ok(())
}
