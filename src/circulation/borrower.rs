//! A member with what decides whether they may borrow more, read in one round trip.

use anyhow::Result;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use crate::db::schema::members;
use crate::db::{Connection, LibraryId, MemberId};
use crate::members::Member;
use crate::members::standing::{DEBT, OPEN_LOANS};
use crate::rules::Money;

pub struct Borrower {
    pub member: Member,
    pub debt: Money,
    pub open_loans: i64,
}

impl Borrower {
    pub fn find(db: &mut Connection, library: LibraryId, id: MemberId) -> Result<Option<Self>> {
        let found: Option<(Member, i64, i64)> = members::table
            .find(id)
            .filter(members::library_id.eq(library))
            .select((Member::as_select(), sql::<BigInt>(DEBT), sql::<BigInt>(OPEN_LOANS)))
            .first(db)
            .optional()?;
        Ok(found.map(|(member, debt, open_loans)| Self { member, debt: Money(debt), open_loans }))
    }
}
