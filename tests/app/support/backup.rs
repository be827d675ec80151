//! Reads the files that `polica backup` writes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::Read;
use std::path::Path;

use flate2::read::GzDecoder;
use serde_json::Value;

/// Each column's name, and its value as JSON.
pub type Row = BTreeMap<String, String>;

/// A restore changes these on purpose.
const CHANGING_COUNTERS: [&str; 3] = ["index_generation", "library_changes", "restores"];

pub fn unpacked(path: &Path) -> Vec<u8> {
    let mut content = Vec::new();
    GzDecoder::new(File::open(path).unwrap()).read_to_end(&mut content).unwrap();
    content
}

/// The rows of each table that has any.
pub fn backed_up_tables(path: &Path) -> BTreeMap<String, BTreeSet<Row>> {
    let mut tables = BTreeMap::<_, BTreeSet<_>>::new();
    let mut heading = Value::Null;
    for line in String::from_utf8(unpacked(path)).unwrap().lines() {
        match serde_json::from_str(line).unwrap() {
            Value::Array(values)
                if heading["name"] == "counters" && CHANGING_COUNTERS.iter().any(|name| values[0] == *name) => {}
            Value::Array(values) => {
                let text = |name: &Value| name.as_str().unwrap().to_owned();
                let columns = heading["columns"].as_array().unwrap().iter().map(text);
                let row = columns.zip(values.iter().map(Value::to_string)).collect();
                tables.entry(text(&heading["name"])).or_default().insert(row);
            }
            other => heading = other["table"].clone(),
        }
    }
    tables
}
