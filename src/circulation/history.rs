//! What a member has borrowed, for those who have asked that it be kept.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use crate::db::schema::loans;
use crate::db::{Connection, MemberId, RecordId};

#[derive(Queryable, Selectable)]
#[diesel(table_name = loans)]
pub struct PastLoan {
    #[diesel(select_expression = loans::record_id.assume_not_null())]
    pub record: RecordId,
    #[diesel(select_expression = loans::part_label.assume_not_null())]
    pub part_label: String,
    pub lent_on: Option<NaiveDate>,
    #[diesel(select_expression = loans::ended_on.assume_not_null())]
    pub returned_on: NaiveDate,
}

pub fn count(db: &mut Connection, member: MemberId) -> Result<usize> {
    let count: i64 =
        loans::table.filter(loans::member_id.eq(member).and(loans::ended_on.is_not_null())).count().get_result(db)?;
    Ok(count.try_into()?)
}

/// The latest first.
pub fn page(db: &mut Connection, member: MemberId, offset: usize, limit: usize) -> Result<Vec<PastLoan>> {
    Ok(loans::table
        .filter(loans::member_id.eq(member).and(loans::ended_on.is_not_null()))
        .order(loans::history_position.desc())
        .select(PastLoan::as_select())
        .limit(limit.try_into()?)
        .offset(offset.try_into()?)
        .load(db)?)
}
