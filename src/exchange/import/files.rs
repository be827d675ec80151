//! Runs an import from files, for the command line and the staff area alike.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use super::context::Options;
use super::importer::Import;
use super::notice::Notice;
use super::report::Report;
use crate::audit::Actor;
use crate::db::Connection;
use crate::db::backup::ScratchSource;
use crate::formats::charset::Charset;
use crate::formats::marc::{Records, Reopen};
use crate::support::message::{Message, message};

pub struct InputFile {
    pub path: PathBuf,
    /// The name that the user knows it by, for the report.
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

/// How far an import has come, for another thread to read, which may also stop it.
#[derive(Default)]
pub struct Progress {
    total_bytes: AtomicU64,
    read_bytes: AtomicU64,
    records: AtomicU64,
    is_cancelled: AtomicBool,
}

impl Progress {
    pub fn percent(&self) -> u64 {
        (self.read_bytes.load(Relaxed) * 100).checked_div(self.total_bytes.load(Relaxed)).unwrap_or(0).min(100)
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Relaxed);
    }

    pub fn records(&self) -> u64 {
        self.records.load(Relaxed)
    }
}

struct CountingReader<'a> {
    file: File,
    progress: &'a Progress,
}

impl Read for CountingReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.progress.read_bytes.fetch_add(count as u64, Relaxed);
        Ok(count)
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

    let mut rejects_written = Ok(());
    let run = |db: &mut Connection, source: Option<ScratchSource<'_>>| {
        let mut import = Import::begin(db, source, request.actor, request.library, request.options, |notice, raw| {
            if rejects_written.is_ok() {
                rejects_written = rejects.write_all(raw);
            }
            listener(notice);
        })?;
        for (file, mut records) in opened {
            for entry in records.by_ref() {
                if progress.is_cancelled.load(Relaxed) {
                    report.is_cancelled = true;
                    return import.stop();
                }
                import.add(&file.name, entry)?;
                progress.records.fetch_add(1, Relaxed);
            }
            report.files.extend(format_notes(&records).map(|phrase| (file.name.clone(), phrase)));
        }
        import.finish()
    };
    report.totals = if request.is_dry_run {
        db.snapshot(|db| {
            let (source, mut scratch) = ScratchSource::open(db)?;
            run(&mut scratch, Some(source))
        })?
    } else {
        run(db, None)?
    };
    rejects_written.and_then(|()| rejects.flush()).context("cannot write the rejected records")?;
    Ok(report)
}

fn open<'a>(file: &InputFile, charset: Option<Charset>, progress: &'a Progress) -> Result<Records<'a>, Message> {
    let failed = |error: io::Error| message!("read-failed", cause = error);
    let mut source = File::open(&file.path).map_err(failed)?;
    let path = file.path.clone();
    let mut reopen: Reopen<'a> = Box::new(move || Ok(Box::new(File::open(&path)?)));
    // A pipe cannot be read twice, and finding a character set may need that.
    if source.stream_position().is_err() {
        let mut spooled = NamedTempFile::new().map_err(failed)?;
        io::copy(&mut source, &mut spooled).map_err(failed)?;
        source = spooled.reopen().map_err(failed)?;
        reopen = Box::new(move || Ok(Box::new(spooled.reopen()?)));
    }
    progress.total_bytes.fetch_add(source.metadata().map_err(failed)?.len(), Relaxed);
    let mut records = Records::open(CountingReader { file: source, progress }, reopen, charset)?;
    if records.is_empty() { Err(message!("read-no-records")) } else { Ok(records) }
}

/// The format and the character sets that a file turned out to have.
fn format_notes(records: &Records<'_>) -> impl Iterator<Item = Message> {
    let encodings = records.encodings();
    let names: Vec<_> = encodings.charsets.iter().map(|charset| charset.name()).collect();
    let charsets = if names.is_empty() { "UTF-8".to_owned() } else { names.join(" + ") };
    let repaired = (encodings.repaired > 0).then(|| message!("import-repaired", count = encodings.repaired));
    [message!("import-file", format = records.format_name(), charsets = charsets)].into_iter().chain(repaired)
}
