//! What an import did, in numbers. The staff area stores it as JSON, so its fields keep their names and shapes.

use serde::{Deserialize, Serialize};

use crate::support::i18n::Messages;
use crate::support::message::{Message, message};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Totals {
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    pub rejected: u64,
    pub repeated: u64,
    pub deleted: u64,
    /// Authority records, which are skipped.
    pub authorities: u64,
    /// MARC 21 holdings records, which are skipped.
    pub holdings: u64,
    /// Those of the created that joined another library's record by ISBN.
    pub matched: u64,
    pub copies_added: u64,
    pub copies_changed: u64,
    pub copies_withdrawn: u64,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Report {
    /// Each file's name, with its format and character sets.
    pub(super) files: Vec<(String, Message)>,
    /// A file's name, and why nothing was loaded.
    pub refusal: Option<(String, Message)>,
    pub totals: Totals,
    pub(super) is_dry_run: bool,
    #[serde(default)]
    pub is_cancelled: bool,
}

impl Report {
    pub fn is_clean(&self) -> bool {
        self.refusal.is_none() && self.totals.rejected == 0
    }

    pub fn lines(&self, t: &Messages) -> Vec<String> {
        let about_file = |(name, phrase): &(String, Message)| format!("{name}: {}", t.message(phrase));
        if let Some(refusal) = &self.refusal {
            return vec![about_file(refusal)];
        }
        let totals = &self.totals;
        let unless_zero = |message: &str, count: u64| (count > 0).then(|| t.with(message, "count", count.to_string()));

        let mut records = vec![t.message(&message!(
            "import-records",
            created = totals.created,
            updated = totals.updated,
            unchanged = totals.unchanged,
            rejected = totals.rejected
        ))];
        records.extend(unless_zero("import-repeated", totals.repeated));
        records.extend(unless_zero("import-deleted", totals.deleted));
        records.extend(unless_zero("import-skipped", totals.authorities + totals.holdings));

        let mut lines: Vec<_> = self.files.iter().map(about_file).collect();
        lines.push(records.join(", "));
        lines.push(t.message(&message!(
            "import-copies",
            added = totals.copies_added,
            changed = totals.copies_changed,
            withdrawn = totals.copies_withdrawn
        )));
        lines.extend(unless_zero("import-matched", totals.matched));
        lines.extend(unless_zero("import-authorities", totals.authorities));
        lines.extend(unless_zero("import-holdings", totals.holdings));
        if self.is_dry_run {
            lines.push(t.get("import-dry-run").to_owned());
        }
        if self.is_cancelled {
            lines.push(t.get(if self.is_dry_run { "import-dry-run-cancelled" } else { "import-cancelled" }).to_owned());
        }
        lines
    }
}
