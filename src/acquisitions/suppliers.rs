//! Those from whom a library buys.

use anyhow::Result;
use diesel::prelude::*;

use super::limits::{check_email, check_name, missing};
use crate::audit::Action;
use crate::db::schema::suppliers;
use crate::db::{Connection, LibraryId, SupplierId, Unsaved};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Percent;
use crate::support::fold::fold;
use crate::support::i18n::Messages;
use crate::support::message::message;

#[derive(Clone, Debug, Default, Queryable, Selectable)]
pub struct Supplier {
    pub id: SupplierId,
    pub name: String,
    pub address: String,
    pub email: String,
    pub note: String,
    /// The discount of order lines that state none.
    #[diesel(deserialize_as = i64)]
    pub discount: Percent,
    pub sells_books: bool,
    pub sells_serials: bool,
}

#[derive(Queryable)]
pub struct SupplierName {
    pub id: SupplierId,
    pub name: String,
}

pub fn by_ids(db: &mut Connection, library: LibraryId, ids: &[SupplierId]) -> Result<Vec<Supplier>> {
    let wanted = suppliers::table.filter(suppliers::id.eq_any(ids)).filter(suppliers::library_id.eq(library));
    Ok(wanted.select(Supplier::as_select()).load(db)?)
}

pub fn get(db: &mut Connection, library: LibraryId, id: SupplierId) -> Result<Supplier, Refusal> {
    by_ids(db, library, &[id])?.pop().ok_or_else(missing)
}

/// In the order of the reader's alphabet, which neither database knows.
pub fn names(db: &mut Connection, library: LibraryId, t: &Messages) -> Result<Vec<SupplierName>> {
    let mut names: Vec<SupplierName> = suppliers::table
        .filter(suppliers::library_id.eq(library))
        .order(suppliers::id)
        .select((suppliers::id, suppliers::name))
        .load(db)?;
    names.sort_by_cached_key(|supplier| t.language.alphabet().key(&supplier.name));
    Ok(names)
}

/// Those whose folded name is like `pattern`, as a subquery.
#[diesel::dsl::auto_type(no_type_alias)]
pub(super) fn named_like(library: LibraryId, pattern: String) -> _ {
    suppliers::table
        .filter(suppliers::library_id.eq(library))
        .filter(suppliers::search_key.like(pattern))
        .select(suppliers::id)
}

/// Refuses one that does not sell this kind of publication.
pub(super) fn selling(tx: &mut Transaction<'_>, id: SupplierId, is_serial: bool) -> Result<Supplier, Refusal> {
    let found = by_ids(tx.db, tx.library.id, &[id])?.pop();
    let supplier = found.ok_or_else(|| Refusal::of("supplier", message!("supplier-needed")))?;
    let sells = if is_serial { supplier.sells_serials } else { supplier.sells_books };
    if sells { Ok(supplier) } else { Err(Refusal::of("supplier", message!("supplier-role", name = supplier.name))) }
}

pub fn save(tx: &mut Transaction<'_>, supplier: &Supplier) -> Result<SupplierId, Refusal> {
    check_name("name", &supplier.name)?;
    check_email(&supplier.email)?;
    let existing: Option<SupplierId> = suppliers::table
        .filter(suppliers::library_id.eq(tx.library.id))
        .filter(suppliers::name.eq(&supplier.name))
        .select(suppliers::id)
        .first(tx.db)
        .optional()?;
    if existing.is_some_and(|id| id != supplier.id) {
        return Err(Refusal::of("name", message!("name-taken", name = supplier.name)));
    }
    let columns = (
        suppliers::library_id.eq(tx.library.id),
        suppliers::name.eq(&supplier.name),
        suppliers::address.eq(&supplier.address),
        suppliers::email.eq(&supplier.email),
        suppliers::note.eq(&supplier.note),
        suppliers::discount.eq(supplier.discount.0),
        suppliers::sells_books.eq(supplier.sells_books),
        suppliers::sells_serials.eq(supplier.sells_serials),
        suppliers::search_key.eq(fold(&supplier.name)),
    );
    let id = if supplier.id.is_unsaved() {
        diesel::insert_into(suppliers::table).values(columns).returning(suppliers::id).get_result(tx.db)?
    } else {
        get(tx.db, tx.library.id, supplier.id)?;
        diesel::update(suppliers::table.find(supplier.id)).set(columns).execute(tx.db)?;
        supplier.id
    };
    tx.log(Action::SupplierSaved, &supplier.name)?;
    Ok(id)
}
