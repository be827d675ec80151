//! `polica export`

use std::io::{self, BufWriter};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};

use super::console::{complain, english, exit_code};
use crate::config::Config;
use crate::exchange::export;
use crate::formats::marc::{self, Writer};
use crate::libraries::Libraries;
use crate::services::storage;

#[derive(Args)]
pub struct Arguments {
    /// One library's records and copies, instead of the union catalogue's
    #[arg(long, value_name = "CODE")]
    library: Option<String>,
    #[arg(long)]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Marcxml,
    Iso2709,
}

pub fn run(config: &Config, arguments: &Arguments) -> Result<ExitCode> {
    let mut db = storage::open_existing_database(config)?.connect()?;
    let t = english()?;
    let format = match arguments.format {
        Format::Marcxml => marc::Format::MarcXml,
        Format::Iso2709 => marc::Format::Iso2709,
    };
    db.snapshot(|db| {
        let libraries = Libraries::load(db)?;
        let only = arguments.library.as_deref().map(|code| libraries.named(code)).transpose()?;
        let mut writer = Writer::begin(BufWriter::new(io::stdout().lock()), format)?;
        let mut is_whole = true;
        export::each_record(db, &libraries, only, |id, record| {
            if let Err(cause) = writer.write(record).context("cannot write the export")? {
                is_whole = false;
                complain(format_args!("left out: record {id}: {}", t.message(&cause)));
            }
            Ok(())
        })?;
        writer.finish().context("cannot write the export")?;
        Ok(exit_code(is_whole))
    })
}
