use std::fs::File;
use std::io::read_to_string;

use flate2::read::GzDecoder;
use serde_json::json;

use super::{Installation, Lending, Page};

impl Installation {
    /// Restores the demonstration of release 0.1.0, after replacing texts in its rows.
    pub fn from_first_release(replacements: &[(&str, &str)]) -> Self {
        let file = File::open(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/releases/0.1.0/backup.gz")).unwrap();
        let mut backup = read_to_string(GzDecoder::new(file)).unwrap();
        for (old, new) in replacements {
            assert_eq!(backup.matches(old).count(), 1, "{old}");
            backup = backup.replace(old, new);
        }
        let (content, _old_end) = backup.trim_end().rsplit_once('\n').unwrap();
        let rows: Vec<_> = content.lines().filter(|line| line.starts_with('[')).collect();
        let end = json!({ "end": { "rows": rows.len(), "checksum": crc32fast::hash(rows.concat().as_bytes()) } });
        let installation = Self::new();
        installation.write("old.jsonl", format!("{content}\n{end}\n"));
        installation.run("restore old.jsonl").succeeds();
        installation
    }
}

impl Lending {
    /// Opens a staff page, changes fields of its form, presses a button and follows the redirect.
    #[track_caller]
    pub fn fill(&self, path: &str, button: &str, changes: &[(&str, &str)]) -> Page {
        self.librarian().press(&self.staff_page(path), button, changes)
    }

    #[track_caller]
    pub fn counter(&self, target: &str, last: &str, more: &[(&str, &str)]) {
        let fields = [&[("name", last), ("target", target), ("last_number", last)], more].concat();
        self.fill("/counters", "Shrani", &fields).was_done();
    }

    /// The exported fields with this tag, as `01 $f1$k2031`.
    pub fn fields(&self, tag: &str) -> Vec<String> {
        let file = self.run("export --library A --format iso2709").succeeds().stdout;
        let mut found = Vec::new();
        for record in file.split('\u{1d}') {
            let mut parts = record.split('\u{1e}');
            let directory = parts.next().unwrap().as_bytes().get(24..).unwrap_or_default();
            for (_, field) in directory.chunks(12).zip(parts).filter(|(entry, _)| entry.starts_with(tag.as_bytes())) {
                let (indicators, subfields) = field.split_at(2);
                found.push(format!("{} {}", indicators.replace(' ', "#"), subfields.replace('\u{1f}', "$")));
            }
        }
        found
    }

    /// The subjects of the log's entries, the newest first.
    pub fn audit(&self) -> Vec<String> {
        self.staff_page("/audit").fields("subject")
    }
}

impl Page {
    #[track_caller]
    pub fn was_done(self) -> Self {
        assert!(self.status == 200 && self.has(".note.done"), "{} {}", self.status, self.text("main"));
        self
    }

    #[track_caller]
    pub fn was_refused(self, words: &str) -> Self {
        assert!(self.status == 422 && self.text(".faults").contains(words), "{} {:?}", self.status, self.text("main"));
        self
    }
}
