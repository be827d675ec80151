//! `polica token add`

use std::process::ExitCode;

use anyhow::Result;
use clap::Subcommand;

use super::console::say;
use crate::accounts::credentials::{self, CredentialKind};
use crate::accounts::users;
use crate::audit::Actor;
use crate::config::Config;
use crate::services::storage;

#[derive(Subcommand)]
pub enum Command {
    /// Print a new token that acts as the user, for `Authorization: Bearer`
    Add { name: String },
}

pub fn run(config: &Config, Command::Add { name }: Command) -> Result<ExitCode> {
    let mut db = storage::open_existing_database(config)?.connect()?;
    let user = users::named(&mut db, &name)?;
    say(credentials::issue(&mut db, Actor::CommandLine, &user, CredentialKind::Token)?);
    Ok(ExitCode::SUCCESS)
}
