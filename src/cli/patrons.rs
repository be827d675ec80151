//! `polica patrons import`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Subcommand;

use super::console::{complain, exit_code, parse_charset, say};
use crate::config::Config;
use crate::formats::charset::Charset;
use crate::formats::text_file::read_text_as;
use crate::libraries::LibraryCache;
use crate::members::import::{self, MAX_FILE_BYTES, Report};
use crate::services::storage;

#[derive(Subcommand)]
pub enum Command {
    /// Load members from CSV, which needs the columns card and either name or surname
    Import {
        #[arg(long, value_name = "CODE")]
        library: String,
        /// The file's character set, instead of the one that its bytes suggest
        #[arg(long, value_name = "NAME", value_parser = parse_charset)]
        encoding: Option<Charset>,
        file: PathBuf,
    },
}

pub fn run(config: &Config, Command::Import { library, encoding, file }: Command) -> Result<ExitCode> {
    let mut db = storage::open_database(config)?.connect()?;
    let libraries = LibraryCache::default();
    let library = libraries.current(&mut db)?.named(&library)?.id;
    let name = file.display();
    let report = read_text_as(&file, MAX_FILE_BYTES, encoding)
        .and_then(|text| import::import(&mut db, &libraries, library, &text));
    let Report { created, updated, unchanged, rejected, ignored_columns, clashes } =
        report.with_context(|| name.to_string())?;
    for column in &ignored_columns {
        complain(format_args!("warning: {name}: the column {column:?} is ignored"));
    }
    if !clashes.is_empty() {
        let examples = clashes[..clashes.len().min(5)].join(", ");
        complain(format_args!(
            "warning: {name}: cards that are also the number of a copy, so that the desk must ask which is meant: {} ({examples})",
            clashes.len()
        ));
    }
    for (line, cause) in &rejected {
        complain(format_args!("rejected: {name}: line {line}: {cause}"));
    }
    say(format_args!(
        "Members: {created} created, {updated} updated, {unchanged} unchanged, {} rejected",
        rejected.len()
    ));
    Ok(exit_code(rejected.is_empty()))
}
