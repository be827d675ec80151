//! An installation's own names for values of p and q, such as q = 10, which has none by default.

use std::collections::BTreeMap;

use anyhow::Result;
use diesel::prelude::*;

use crate::audit::{self, Action, Actor};
use crate::db::schema::code_labels;
use crate::db::{Connection, Counter, insert_all};

/// By code, written as `p4` or `q10`, and language tag.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CodeLabels(pub BTreeMap<(String, String), String>);

impl CodeLabels {
    pub(super) fn load(db: &mut Connection) -> Result<Self> {
        let rows = code_labels::table.select(((code_labels::code, code_labels::language), code_labels::label));
        Ok(Self(rows.load(db)?.into_iter().collect()))
    }

    pub fn get(&self, code: &str, language: &str) -> Option<&str> {
        self.0.iter().find(|((own, tag), _)| own == code && tag == language).map(|(_, label)| label.as_str())
    }

    /// A name in another language says more than a number.
    pub fn in_any_language(&self, code: &str) -> Option<&str> {
        self.0.iter().find(|((own, _), _)| own == code).map(|(_, label)| label.as_str())
    }

    /// Tells a form whether the labels have changed since it was shown.
    pub fn version(&self) -> u32 {
        crc32fast::hash(format!("{:?}", self.0).as_bytes())
    }

    /// False, with nothing saved, if the stored labels are no longer of `version`.
    pub fn save(&self, db: &mut Connection, version: &str, actor: Actor<'_>) -> Result<bool> {
        db.change_catalogue(|db| {
            let stored = Self::load(db)?;
            if stored.version().to_string() != version {
                return Ok(false);
            }
            let keys = self.0.keys().chain(stored.0.keys().filter(|key| !self.0.contains_key(key)));
            let changed = keys.filter(|key| self.0.get(key) != stored.0.get(key)).map(|key @ (code, language)| {
                format!("{code} ({language}): {}", self.0.get(key).map_or("–", String::as_str))
            });
            let subject = changed.collect::<Vec<_>>().join("; ");
            if !subject.is_empty() {
                diesel::delete(code_labels::table).execute(db)?;
                let rows = self.0.iter().map(|((code, language), label)| {
                    (code_labels::code.eq(code), code_labels::language.eq(language), code_labels::label.eq(label))
                });
                let rows: Vec<_> = rows.collect();
                insert_all!(db, code_labels::table, rows)?;
                Counter::LibraryChanges.add(db, 1)?;
                audit::record(db, actor, None, Action::LabelsChanged, &subject)?;
            }
            Ok(true)
        })
    }
}
