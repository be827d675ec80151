//! `polica loans import`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Subcommand;

use super::console::{complain, exit_code, parse_charset, say};
use super::indexing::update_index;
use crate::circulation::import::{self, MAX_FILE_BYTES};
use crate::config::Config;
use crate::formats::charset::Charset;
use crate::formats::text_file::read_text_as;
use crate::libraries::LibraryCache;
use crate::services::storage;

#[derive(Subcommand)]
pub enum Command {
    /// Load the state of circulation from CSV with the columns copy,issue,status,date,at,patron
    Import {
        #[arg(long, value_name = "CODE")]
        library: String,
        /// The file is the whole state: free every copy that it does not name
        #[arg(long)]
        replace: bool,
        /// The file's character set, instead of the one that its bytes suggest
        #[arg(long, value_name = "NAME", value_parser = parse_charset)]
        encoding: Option<Charset>,
        file: PathBuf,
    },
}

pub fn run(config: &Config, Command::Import { library, replace, encoding, file }: Command) -> Result<ExitCode> {
    let mut db = storage::open_database(config)?.connect()?;
    let name = file.display();
    let text = read_text_as(&file, MAX_FILE_BYTES, encoding).with_context(|| name.to_string())?;
    let libraries = LibraryCache::default();
    let library = libraries.current(&mut db)?.named(&library)?.id;
    let report = import::import(&mut db, &libraries, library, &text, replace).with_context(|| name.to_string())?;

    for column in &report.ignored_columns {
        complain(format_args!("warning: {name}: the column {column:?} is ignored"));
    }
    for (kind, notices) in [("warning", &report.warnings), ("rejected", &report.rejected)] {
        for (line, cause) in notices {
            complain(format_args!("{kind}: {name}: line {line}: {cause}"));
        }
    }
    let rejected = report.rejected.len();
    say(format_args!("Loans: {} changed, {} unchanged, {rejected} rejected", report.changed, report.unchanged));
    match (replace, rejected) {
        (true, 0) => say(format_args!("Freed because the file does not name them: {}", report.freed)),
        (true, _) => say("Since rows were rejected, copies that the file does not name were left as they are."),
        _ => {}
    }
    update_index(config, &mut db)?;
    Ok(exit_code(rejected == 0))
}
