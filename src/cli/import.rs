//! `polica import`

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};

use super::console::{complain, english, exit_code, parse_charset, say};
use super::indexing::update_index;
use crate::audit::Actor;
use crate::config::Config;
use crate::exchange::import::{InputFile, Options, Progress, Request, Severity, import_files};
use crate::formats::charset::Charset;
use crate::services::storage;

/// How often progress is written where a bar cannot be drawn, as in a log.
const PROGRESS_LINE_EVERY: Duration = Duration::from_secs(10);

#[derive(Args)]
pub struct Arguments {
    /// The library whose copies the files hold
    #[arg(long, value_name = "CODE")]
    library: String,
    /// Report what would happen, and store nothing
    #[arg(long)]
    dry_run: bool,
    /// Write the records that are not loaded to this file, as the input has them
    #[arg(long, alias = "rejected", value_name = "FILE")]
    rejects: Option<PathBuf>,
    /// The files' character set, instead of the one that their bytes suggest
    #[arg(long, value_name = "NAME", value_parser = parse_charset)]
    encoding: Option<Charset>,
    /// Join a record without 000$x to another library's record of the same publication
    #[arg(long = "match", value_name = "BY", conflicts_with = "local_only")]
    matching: Option<Matching>,
    /// Let the files win over what staff or another library changed, and replace even an unrelated title
    #[arg(long)]
    overwrite: bool,
    /// Keep these records out of the union catalogue
    #[arg(long)]
    local_only: bool,
    /// Let a record take an accession number, and its loans, from a record that is not in the files
    #[arg(long)]
    move_copies: bool,
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Matching {
    Isbn,
}

pub fn run(config: &Config, arguments: &Arguments) -> Result<ExitCode> {
    let mut db = storage::open_database(config)?.connect()?;
    let t = english()?;
    let files: Vec<_> =
        arguments.files.iter().map(|path| InputFile { path: path.clone(), name: path.display().to_string() }).collect();
    let request = Request {
        actor: Actor::CommandLine,
        library: &arguments.library,
        files: &files,
        charset: arguments.encoding,
        is_dry_run: arguments.dry_run,
        options: Options {
            local_only: arguments.local_only,
            move_copies: arguments.move_copies,
            overwrite: arguments.overwrite,
            match_isbn: arguments.matching.is_some(),
            is_upload: false,
        },
    };
    let mut rejects = rejects_file(arguments)?;
    let progress = Progress::default();
    let bar = ProgressBar::new(100).with_style(ProgressStyle::with_template("{wide_bar} {pos}% {msg}")?);
    let report = thread::scope(|scope| {
        // Dropping the sender, however the import ends, stops the progress bar.
        let (_working, stopped) = mpsc::channel();
        scope.spawn(|| show_progress(&bar, &progress, stopped));
        import_files(&mut db, &request, &progress, &mut rejects, |notice| {
            bar.suspend(|| {
                if notice.severity == Severity::Note { say(notice.text(&t)) } else { complain(notice.text(&t)) }
            });
        })
    });
    bar.finish_and_clear();

    let report = report?;
    if report.refusal.is_some() {
        for line in report.lines(&t) {
            complain(format_args!("error: {line}"));
        }
        return Ok(ExitCode::FAILURE);
    }
    for line in report.lines(&t) {
        say(line);
    }
    if !arguments.dry_run {
        let spinner = ProgressBar::new_spinner().with_message("Indexing");
        spinner.enable_steady_tick(Duration::from_millis(200));
        update_index(config, &mut db)?;
        spinner.finish_and_clear();
    }
    Ok(exit_code(report.is_clean()))
}

fn rejects_file(arguments: &Arguments) -> Result<Box<dyn Write>> {
    let Some(path) = &arguments.rejects else { return Ok(Box::new(io::sink())) };
    let is_input = fs::canonicalize(path)
        .is_ok_and(|rejects| arguments.files.iter().flat_map(fs::canonicalize).any(|input| input == rejects));
    ensure!(!is_input, "{} is being imported, so the rejected records cannot be written to it", path.display());
    // A mistyped input must not cost the last run's rejected records.
    if arguments.files.iter().any(|file| !file.exists()) {
        return Ok(Box::new(io::sink()));
    }
    Ok(Box::new(BufWriter::new(File::create(path).with_context(|| format!("cannot write {}", path.display()))?)))
}

fn show_progress(bar: &ProgressBar, progress: &Progress, stopped: Receiver<()>) {
    let mut last_line = Instant::now();
    while stopped.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
        bar.set_position(progress.percent());
        bar.set_message(format!("{} records", progress.records()));
        if last_line.elapsed() > PROGRESS_LINE_EVERY && !io::stderr().is_terminal() {
            complain(format_args!("{}%, {} records read", progress.percent(), progress.records()));
            last_line = Instant::now();
        }
    }
}
