//! An installation's own names for values of p and q, such as q = 10, which has none by default.

use std::collections::BTreeMap;

use anyhow::Result;
use diesel::prelude::*;

use crate::audit::{self, Action, Actor};
use crate::db::schema::code_labels;
use crate::db::{Connection, Counter, Lock, Turn, insert_all};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CodeLabels(BTreeMap<LabelKey, String>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Queryable)]
pub struct LabelKey {
    /// Written as `p4` or `q10`.
    pub code: String,
    /// A language's tag.
    pub language: String,
}

#[derive(PartialEq, Eq)]
pub enum SaveOutcome {
    Saved,
    /// Somebody else saved labels after the form was shown, so nothing is stored.
    Conflict,
}

impl CodeLabels {
    pub(super) fn load(db: &mut Connection) -> Result<Self> {
        let rows = code_labels::table.select(((code_labels::code, code_labels::language), code_labels::label));
        Ok(Self(rows.load(db)?.into_iter().collect()))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&LabelKey, &str)> {
        self.0.iter().map(|(key, label)| (key, label.as_str()))
    }

    pub fn insert(&mut self, code: &str, language: &str, label: String) {
        self.0.insert(LabelKey { code: code.to_owned(), language: language.to_owned() }, label);
    }

    pub fn get(&self, code: &str, language: &str) -> Option<&str> {
        self.iter().find(|(key, _)| key.code == code && key.language == language).map(|(_, label)| label)
    }

    /// The last resort, since a name in another language says more than a number.
    pub fn in_any_language(&self, code: &str) -> Option<&str> {
        self.iter().find(|(key, _)| key.code == code).map(|(_, label)| label)
    }

    /// Tells a form whether the labels have changed since it was shown.
    pub fn version(&self) -> u32 {
        let entries: Vec<_> =
            self.iter().map(|(key, label)| format!("({:?}, {:?}): {label:?}", key.code, key.language)).collect();
        crc32fast::hash(format!("{{{}}}", entries.join(", ")).as_bytes())
    }

    /// Replaces the stored labels, if those are still of the version that the form began from.
    pub fn save(&self, db: &mut Connection, base_version: &str, actor: Actor<'_>) -> Result<SaveOutcome> {
        db.write(Lock::Shared, Turn::Single, |db, _| {
            let stored = Self::load(db)?;
            if stored.version().to_string() != base_version {
                return Ok(SaveOutcome::Conflict);
            }
            if stored != *self {
                self.replace_stored(db)?;
                Counter::LibraryChanges.add(db, 1)?;
                audit::record(db, actor, None, Action::LabelsChanged, &self.changes_since(&stored))?;
            }
            Ok(SaveOutcome::Saved)
        })
    }

    fn replace_stored(&self, db: &mut Connection) -> QueryResult<()> {
        diesel::delete(code_labels::table).execute(db)?;
        let rows: Vec<_> = self
            .iter()
            .map(|(key, label)| {
                (code_labels::code.eq(&key.code), code_labels::language.eq(&key.language), code_labels::label.eq(label))
            })
            .collect();
        insert_all!(db, code_labels::table, rows)
    }

    /// For the audit log: the new and changed labels, then the removed ones.
    fn changes_since(&self, stored: &Self) -> String {
        let changed = self.iter().filter(|(key, label)| stored.get(&key.code, &key.language) != Some(*label));
        let removed = stored.0.keys().filter(|key| !self.0.contains_key(key)).map(|key| (key, "–"));
        let entries: Vec<_> =
            changed.chain(removed).map(|(key, label)| format!("{} ({}): {label}", key.code, key.language)).collect();
        entries.join("; ")
    }
}
