//! What a list of members shows beside their details.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Date, Nullable};

use super::details::Member;
use crate::db::schema::members;
use crate::db::{Connection, MemberId, in_chunks};
use crate::rules::Money;

/// A member's debt and number of open loans, for a query of `members`.
pub const DEBT: &str =
    "(SELECT CAST(coalesce(sum(hundredths), 0) AS BIGINT) FROM charges WHERE member_id = members.id)";
pub const OPEN_LOANS: &str = "(SELECT count(*) FROM loans WHERE member_id = members.id AND ended_on IS NULL)";

#[derive(Clone, Copy, Default)]
pub struct Standing {
    pub debt: Money,
    pub open_loans: i64,
    /// Its first day.
    pub last_active_month: Option<NaiveDate>,
}

/// In the order given.
pub fn with_standings(db: &mut Connection, members: Vec<Member>) -> Result<Vec<(Member, Standing)>> {
    let ids: Vec<_> = members.iter().map(|member| member.id).collect();
    let rows: Vec<(MemberId, i64, i64, Option<NaiveDate>)> = in_chunks(&ids, |ids| {
        let last_month = sql::<Nullable<Date>>("(SELECT max(month) FROM active_months WHERE member_id = members.id)");
        let columns = (members::id, sql::<BigInt>(DEBT), sql::<BigInt>(OPEN_LOANS), last_month);
        members::table.filter(members::id.eq_any(ids)).select(columns).load(db)
    })?;
    let mut standings = HashMap::new();
    for (id, debt, open_loans, last_active_month) in rows {
        standings.insert(id, Standing { debt: Money(debt), open_loans, last_active_month });
    }
    let with_standing = |member: Member| {
        let standing = standings.get(&member.id).copied().unwrap_or_default();
        (member, standing)
    };
    Ok(members.into_iter().map(with_standing).collect())
}
