//! `polica user add`, `password` and `kiosk`

use std::io::{BufRead, Read, stdin};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Subcommand;

use super::console::{parse_charset, say};
use crate::accounts::kiosks::Kiosk;
use crate::accounts::{Role, User, users};
use crate::audit::Actor;
use crate::config::Config;
use crate::formats::charset::Charset;
use crate::libraries::Libraries;
use crate::services::storage;
use crate::support::i18n::Language;

#[derive(Subcommand)]
pub enum Command {
    /// Create a staff account
    Add {
        name: String,
        #[arg(long)]
        role: Role,
        /// The user's library; every role but admin has one
        #[arg(long, value_name = "CODE")]
        library: Option<String>,
        /// Let a librarian change the status (subfield q) of copies
        #[arg(long)]
        may_change_status: bool,
        /// Read the password from the first line of standard input
        #[arg(long, required = true)]
        password_stdin: bool,
    },
    /// Set how a kiosk is spoken to over SIP2; what is not given stays
    Kiosk {
        name: String,
        #[arg(long, value_parser = parse_charset)]
        encoding: Option<Charset>,
        /// Of its messages: sl, sr-Latn, sr-Cyrl or en
        #[arg(long, value_parser = |tag: &str| Language::from_tag(tag).ok_or("use sl, sr-Latn, sr-Cyrl or en"))]
        language: Option<Language>,
        /// Whether a member must give their password too
        #[arg(long, value_name = "BOOL")]
        needs_pin: Option<bool>,
    },
    /// Replace a forgotten password, and end the user's sign-ins
    Password {
        name: String,
        /// Read the password from the first line of standard input
        #[arg(long, required = true)]
        password_stdin: bool,
    },
}

pub fn run(config: &Config, command: Command) -> Result<ExitCode> {
    let mut db = storage::open_database(config)?.connect()?;
    match command {
        Command::Add { name, role, library, may_change_status, .. } => {
            let libraries = Libraries::load(&mut db)?;
            let library = library.map(|code| libraries.named(&code).map(|library| library.id)).transpose()?;
            let user = users::add(&mut db, Actor::CommandLine, &name, role, library, &read_password()?)?;
            if may_change_status {
                users::change(&mut db, Actor::CommandLine, &User { may_change_status, ..user.clone() })?;
            }
            say(format_args!("{}: created", user.name));
        }
        Command::Kiosk { name, encoding, language, needs_pin } => {
            let user = users::named(&mut db, &name)?;
            let stored = Kiosk::named(&mut db, &name)?;
            let kiosk = Kiosk {
                charset: encoding.unwrap_or(stored.charset),
                language: language.unwrap_or(stored.language),
                needs_pin: needs_pin.unwrap_or(stored.needs_pin),
            };
            ensure!(user.role == Role::Kiosk, "{name} does not have the role kiosk");
            ensure!(kiosk.charset.can_be_written(), "SIP2 cannot be spoken in {}", kiosk.charset.name());
            kiosk.save(&mut db, Actor::CommandLine, &user)?;
            say(format_args!("{}: changed", user.name));
        }
        Command::Password { name, .. } => {
            let user = users::named(&mut db, &name)?;
            users::set_password(&mut db, Actor::CommandLine, &user, &read_password()?, None)?;
            say(format_args!("{}: password changed", user.name));
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn read_password() -> Result<String> {
    let mut line = String::new();
    stdin().lock().take(1 << 16).read_line(&mut line).context("cannot read the password")?;
    Ok(line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).to_owned())
}
