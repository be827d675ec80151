//! `polica library apply` and `polica library show`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::Subcommand;

use super::console::say;
use super::indexing::update_index;
use crate::audit::Actor;
use crate::config::Config;
use crate::formats::text_file::read_text;
use crate::libraries::{Libraries, Profile, library_file};
use crate::services::storage;
use crate::settings::{Applied, apply};

#[derive(Subcommand)]
pub enum Command {
    /// Create or update libraries from TOML files, all of them or none
    Apply {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Print a library's settings as a file that `apply` reads
    Show { code: String },
}

pub fn run(config: &Config, command: Command) -> Result<ExitCode> {
    let mut db = storage::open_database(config)?.connect()?;
    match command {
        Command::Show { code } => say(Libraries::load(&mut db)?.named(&code)?.profile.to_toml()?.trim_end()),
        Command::Apply { files } => {
            let profiles = read_all(&files)?;
            let applied = apply(&mut db, &profiles, Actor::CommandLine, |index| files[index].display().to_string())?;
            for (Profile { code, .. }, applied) in profiles.iter().zip(applied) {
                say(match applied {
                    Applied::Created => format!("{code}: created"),
                    Applied::Unchanged => format!("{code}: unchanged"),
                    Applied::Updated { records_changed } => {
                        format!("{code}: updated; records whose 998c changed: {records_changed}")
                    }
                });
            }
            update_index(config, &mut db)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn read_all(files: &[PathBuf]) -> Result<Vec<Profile>> {
    let mut profiles: Vec<Profile> = Vec::new();
    for path in files {
        let read = || anyhow::Ok(Profile::parse(&read_text(path, library_file::MAX_FILE_BYTES)?)?);
        let profile = read().with_context(|| path.display().to_string())?;
        if let Some(first) = profiles.iter().position(|other| other.code.eq_ignore_ascii_case(&profile.code)) {
            bail!("{} and {} both describe library {}", files[first].display(), path.display(), profile.code);
        }
        profiles.push(profile);
    }
    Ok(profiles)
}
