//! Those from whom a library buys.

use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::stored::stored;
use super::{Buyer, Stored, named};
use crate::audit::Action;
use crate::db::Connection;
use crate::db::schema::suppliers;
use crate::holdings::Refusal;
use crate::rules::Percent;
use crate::support::message::message;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Supplier {
    #[serde(skip)]
    pub id: i64,
    pub name: String,
    pub address: String,
    pub email: String,
    pub note: String,
    /// For items that state none.
    pub discount: Percent,
    pub sells_books: bool,
    pub sells_serials: bool,
}

stored!(Supplier, suppliers, |it| { name: &it.name });

impl Supplier {
    pub fn sells(&self, serials: bool) -> bool {
        if serials { self.sells_serials } else { self.sells_books }
    }
}

impl Buyer<'_> {
    pub fn save_supplier(&self, db: &mut Connection, mut supplier: Supplier) -> Result<i64, Refusal> {
        named("name", &supplier.name)?;
        if !supplier.email.is_empty() && supplier.email.parse::<lettre::Address>().is_err() {
            return Err(Refusal::of("email", message!("flaw-email")));
        }
        db.change_catalogue(|db| {
            if self.all::<Supplier>(db)?.iter().any(|it| it.name == supplier.name && it.id != supplier.id) {
                return Err(Refusal::of("name", message!("name-taken", name = supplier.name)));
            }
            supplier.save(db, self.id())?;
            self.log(db, Action::SupplierSaved, &supplier.name).map(|()| supplier.id)
        })
    }

    pub(super) fn supplier_of(&self, db: &mut Connection, id: i64, serials: bool) -> Result<Supplier, Refusal> {
        let found = Supplier::by_ids(db, self.id(), &[id])?.pop();
        let supplier = found.ok_or_else(|| Refusal::of("supplier", message!("supplier-needed")))?;
        if supplier.sells(serials) {
            Ok(supplier)
        } else {
            Err(Refusal::of("supplier", message!("supplier-role", name = supplier.name)))
        }
    }
}
