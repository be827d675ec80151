//! Runs an import from files, for the command line and the staff area alike.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::{Import, Notice, Options, Totals};
use crate::audit::Actor;
use crate::db::Connection;
use crate::formats::charset::Charset;
use crate::formats::marc::{Records, Reopen};
use crate::support::i18n::Messages;
use crate::support::message::{Message, message};

pub struct InputFile {
    pub path: PathBuf,
    /// As the user knows it.
    pub name: String,
}

pub struct Request<'a> {
    pub actor: Actor<'a>,
    pub library: &'a str,
    pub files: &'a [InputFile],
    pub charset: Option<Charset>,
    pub options: Options,
    pub is_dry_run: bool,
}

/// For another thread to watch.
#[derive(Default)]
pub struct Progress {
    size: AtomicU64,
    read: AtomicU64,
    records: AtomicU64,
}

impl Progress {
    pub fn percent(&self) -> u64 {
        (self.read.load(Relaxed) * 100).checked_div(self.size.load(Relaxed)).unwrap_or(0).min(100)
    }

    pub fn records(&self) -> u64 {
        self.records.load(Relaxed)
    }
}

struct Counted<'a>(File, &'a Progress);

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.read.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Report {
    /// Each file's name, with its format and character sets.
    files: Vec<(String, Message)>,
    /// A file's name, and why nothing was loaded.
    pub refusal: Option<(String, Message)>,
    pub totals: Totals,
    is_dry_run: bool,
}

impl Report {
    pub fn is_clean(&self) -> bool {
        self.refusal.is_none() && self.totals.rejected == 0
    }

    pub fn lines(&self, t: &Messages) -> Vec<String> {
        let of_file = |(name, phrase): &(String, Message)| format!("{name}: {}", t.message(phrase));
        if let Some(refusal) = &self.refusal {
            return vec![of_file(refusal)];
        }
        let it = &self.totals;
        let records = message!(
            "import-records",
            created = it.created,
            updated = it.updated,
            unchanged = it.unchanged,
            rejected = it.rejected
        );
        let rare = [
            (it.repeated, "import-repeated"),
            (it.deleted, "import-deleted"),
            (it.authorities + it.holdings, "import-skipped"),
        ];
        let counted = |(count, message): (u64, &str)| (count > 0).then(|| t.with(message, "count", count.to_string()));
        let records = [t.message(&records)]
            .into_iter()
            .chain(rare.into_iter().filter_map(counted))
            .collect::<Vec<_>>()
            .join(", ");
        let copies = message!(
            "import-copies",
            added = it.copies_added,
            changed = it.copies_changed,
            withdrawn = it.copies_withdrawn
        );
        let remarks =
            [(it.matched, "import-matched"), (it.authorities, "import-authorities"), (it.holdings, "import-holdings")];
        let mut lines: Vec<_> = self.files.iter().map(of_file).chain([records, t.message(&copies)]).collect();
        lines.extend(
            remarks.into_iter().filter_map(counted).chain(self.is_dry_run.then(|| t.get("import-dry-run").to_owned())),
        );
        lines
    }
}

/// `rejects` gets the bytes of each record that is not loaded.
pub fn import_files(
    db: &mut Connection,
    request: &Request<'_>,
    progress: &Progress,
    rejects: &mut dyn Write,
    mut listener: impl FnMut(Notice),
) -> Result<Report> {
    let mut report = Report { is_dry_run: request.is_dry_run, ..Report::default() };
    // All are opened first, so that a mistyped name changes nothing.
    let mut opened = Vec::new();
    for file in request.files {
        match open(file, request.charset, progress) {
            Ok(records) => opened.push((file, records)),
            Err(cause) => return Ok(Report { refusal: Some((file.name.clone(), cause)), ..report }),
        }
    }

    let mut written = Ok(());
    let run = |db: &mut Connection| {
        let mut import = Import::begin(db, request.actor, request.library, request.options, |notice, raw| {
            if written.is_ok() {
                written = rejects.write_all(raw);
            }
            listener(notice);
        })?;
        for (file, mut records) in opened {
            for entry in records.by_ref() {
                import.add(&file.name, entry)?;
                progress.records.fetch_add(1, Relaxed);
            }
            report.files.extend(described(&records).map(|phrase| (file.name.clone(), phrase)));
        }
        import.finish()
    };
    report.totals = if request.is_dry_run { db.dry_run(run) } else { run(db) }?;
    written.and_then(|()| rejects.flush()).context("cannot write the rejected records")?;
    Ok(report)
}

fn open<'a>(file: &InputFile, charset: Option<Charset>, progress: &'a Progress) -> Result<Records<'a>, Message> {
    let failed = |error: io::Error| message!("read-failed", cause = error);
    let (mut source, path) = (File::open(&file.path).map_err(failed)?, file.path.clone());
    let mut reopen: Reopen<'a> = Box::new(move || Ok(Box::new(File::open(&path)?)));
    // A pipe cannot be read twice, and finding a character set may need that.
    if source.stream_position().is_err() {
        let mut spooled = NamedTempFile::new().map_err(failed)?;
        io::copy(&mut source, &mut spooled).map_err(failed)?;
        source = spooled.reopen().map_err(failed)?;
        reopen = Box::new(move || Ok(Box::new(spooled.reopen()?)));
    }
    progress.size.fetch_add(source.metadata().map_err(failed)?.len(), Relaxed);
    let mut records = Records::open(Counted(source, progress), reopen, charset)?;
    if records.is_empty() { Err(message!("read-no-records")) } else { Ok(records) }
}

fn described(records: &Records<'_>) -> impl Iterator<Item = Message> {
    let encodings = records.encodings();
    let names: Vec<_> = encodings.charsets.iter().map(|charset| charset.name()).collect();
    let charsets = if names.is_empty() { "UTF-8".to_owned() } else { names.join(" + ") };
    let repaired = (encodings.repaired > 0).then(|| message!("import-repaired", count = encodings.repaired));
    [message!("import-file", format = records.format_name(), charsets = charsets)].into_iter().chain(repaired)
}
