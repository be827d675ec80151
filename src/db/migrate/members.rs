//! Gives each member their sort keys, and the day from which their inactivity is counted.
//!
//! Format 1 did not note activity, so that day is today. The keys must be those that this version would write.

use anyhow::Result;
use diesel::prelude::*;

use crate::db::connection::Connection;
use crate::support::alphabet::Alphabet;
use crate::support::clock;

diesel::table! {
    members {
        id -> BigInt,
        name -> Text,
        registered_on -> Nullable<Date>,
        slovenian_key -> Text,
        serbian_key -> Text,
        english_key -> Text,
    }
}

pub fn add_keys(db: &mut Connection) -> Result<()> {
    let names: Vec<(i64, String)> = members::table.select((members::id, members::name)).load(db)?;
    for (id, name) in names {
        let columns = (
            members::registered_on.eq(clock::today()),
            members::slovenian_key.eq(Alphabet::Slovenian.key(&name)),
            members::serbian_key.eq(Alphabet::Serbian.key(&name)),
            members::english_key.eq(Alphabet::English.key(&name)),
        );
        diesel::update(members::table.find(id)).set(columns).execute(db)?;
    }
    Ok(())
}
