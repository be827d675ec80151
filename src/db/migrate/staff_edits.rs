//! Marks what staff had changed before Polica remembered what files say. The log tells which those are, but not what
//! the file had said. So their base says "unknown", and a file that differs overwrites nothing.

use anyhow::Result;
use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::Text;

use crate::db::connection::{Connection, on_either};

/// The subfield by which a merge knows that what the file said is unknown.
const UNKNOWN: &str = "\u{1f}\u{7f}?";

diesel::table! {
    audit_log {
        id -> BigInt,
        library_id -> Nullable<BigInt>,
        action -> Text,
        subject -> Text,
    }
}

pub fn mark(db: &mut Connection) -> Result<()> {
    let mut last = 0;
    loop {
        let entries: Vec<(i64, Option<i64>, String, String)> =
            audit_log::table.filter(audit_log::id.gt(last)).order(audit_log::id).limit(1000).load(db)?;
        let Some(&(highest, ..)) = entries.last() else { return Ok(()) };
        last = highest;
        for (_, library, action, subject) in entries {
            if let Some(library) = library {
                mark_entry(db, library, &action, &subject)?;
            }
        }
    }
}

/// A copy's entry begins `019910124 (#7): $q`, and a record's `#7`.
fn mark_entry(db: &mut Connection, library: i64, action: &str, subject: &str) -> Result<()> {
    let Some((name, rest)) = subject.split_once('#') else { return Ok(()) };
    let Ok(record) = rest.chars().take_while(char::is_ascii_digit).collect::<String>().parse::<i64>() else {
        return Ok(());
    };
    match (action, name.strip_suffix(" (")) {
        ("record-added" | "record-changed", _) => {
            db.batch_execute(&format!("UPDATE records SET source = 'editor' WHERE id = {record}"))?;
        }
        ("report-saved", _) => db.batch_execute(&format!(
            "UPDATE local_records SET file_report = '998  {UNKNOWN}' WHERE record_id = {record} AND reported_by = {library}"
        ))?,
        (_, Some(number)) if rest.contains("): $") => {
            let statement = format!(
                "INSERT INTO file_copies SELECT id, copies.library_id, record_id, number, substr(field, 1, 5) || '{UNKNOWN}'
                FROM copies JOIN copy_numbers ON copy_id = id
                WHERE copy_numbers.library_id = {library} AND number = $1 AND is_accession AND is_from_file
                ON CONFLICT (copy_id) DO NOTHING"
            );
            on_either!(db, |db| diesel::sql_query(statement).bind::<Text, _>(number).execute(db))?;
        }
        _ => {}
    }
    Ok(())
}
