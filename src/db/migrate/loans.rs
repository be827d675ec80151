//! Gives the loans of format 1 their department, which only the library's settings can tell.

use anyhow::Result;
use diesel::prelude::*;
use serde::Deserialize;

use crate::db::connection::Connection;

diesel::table! {
    libraries {
        id -> BigInt,
        settings -> Text,
    }
}

diesel::table! {
    loans {
        id -> BigInt,
        library_id -> BigInt,
        copy_id -> BigInt,
        department -> Nullable<Text>,
        ended_on -> Nullable<Date>,
    }
}

diesel::table! {
    copies {
        id -> BigInt,
        class_id -> BigInt,
    }
}

diesel::table! {
    copy_classes {
        id -> BigInt,
        location -> Nullable<Text>,
    }
}

diesel::allow_tables_to_appear_in_same_query!(loans, copies, copy_classes);

#[derive(Deserialize)]
struct Settings {
    #[serde(default)]
    departments: Vec<Department>,
}

#[derive(Deserialize)]
struct Department {
    code: String,
    #[serde(default)]
    locations: Vec<String>,
}

pub fn add_departments(db: &mut Connection) -> Result<()> {
    for (library, settings) in libraries::table.load::<(i64, String)>(db)? {
        let Settings { departments } = toml::from_str(&settings)?;
        let lacks_department =
            loans::library_id.eq(library).and(loans::department.is_null()).and(loans::ended_on.is_null());
        for department in &departments {
            let is_shelved_there = copies::table
                .inner_join(copy_classes::table.on(copy_classes::id.eq(copies::class_id)))
                .filter(copies::id.eq(loans::copy_id).and(copy_classes::location.eq_any(&department.locations)));
            diesel::update(loans::table.filter(lacks_department).filter(diesel::dsl::exists(is_shelved_there)))
                .set(loans::department.eq(&department.code))
                .execute(db)?;
        }
        // An unknown or absent location belongs to the first department.
        if let Some(first) = departments.first() {
            diesel::update(loans::table.filter(lacks_department)).set(loans::department.eq(&first.code)).execute(db)?;
        }
    }
    Ok(())
}
