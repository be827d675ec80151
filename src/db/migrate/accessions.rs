//! Notes the supplier of each copy that has a day of accession.

use anyhow::Result;
use diesel::prelude::*;

use crate::db::connection::Connection;

diesel::table! {
    copies {
        id -> BigInt,
        field -> Text,
    }
}

diesel::table! {
    copy_numbers (copy_id) {
        copy_id -> BigInt,
        accessioned_on -> Nullable<Date>,
        supplier -> Nullable<Text>,
    }
}

pub fn add_suppliers(db: &mut Connection) -> Result<()> {
    let mut last = 0;
    loop {
        let next = copies::table.filter(copies::id.gt(last)).filter(copies::field.like("%\u{1f}2%"));
        let rows: Vec<(i64, String)> = next.order(copies::id).limit(1000).load(db)?;
        let Some((highest, _)) = rows.last() else { return Ok(()) };
        last = *highest;
        for (id, field) in rows {
            let values = field.split('\u{1f}').skip(1).filter_map(|subfield| subfield.strip_prefix('2'));
            let Some(supplier) = values.map(str::trim).find(|value| !value.is_empty()) else { continue };
            let dated = copy_numbers::copy_id.eq(id).and(copy_numbers::accessioned_on.is_not_null());
            diesel::update(copy_numbers::table.filter(dated))
                .set(copy_numbers::supplier.eq(supplier.chars().take(200).collect::<String>()))
                .execute(db)?;
        }
    }
}
