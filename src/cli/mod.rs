//! The command line: a file for each command.

mod backup;
mod check;
mod demo;
mod export;
mod import;
mod library;
mod loans;
mod log_format;
mod patrons;
mod predict;
mod reindex;
mod serve;
mod token;
mod user;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{CommandFactory, Parser, Subcommand};

use crate::config::Config;
use crate::db::Connection;
use crate::formats::charset::Charset;
use crate::search::Indexer;
use crate::support::i18n::{Language, Messages};

#[derive(Parser)]
#[command(version, about, after_help = "Exit status: 0 done, 1 failed or some input rejected, 2 wrong call.")]
struct Call {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    config: Config,
}

#[derive(Subcommand)]
enum Command {
    /// Build a demonstration catalogue in a folder of its own, and serve it
    Demo,
    /// Serve the catalogue
    Serve,
    /// Create, change and show libraries
    #[command(subcommand)]
    Library(library::Command),
    /// Load records, with one library's copies, from ISO 2709, XML or a text dump
    Import(import::Arguments),
    /// Write records, with their copies and 998, to standard output
    Export(export::Arguments),
    /// Work with loans and reservations
    #[command(subcommand)]
    Loans(loans::Command),
    /// Work with members
    #[command(subcommand)]
    Patrons(patrons::Command),
    /// Manage staff accounts
    #[command(subcommand)]
    User(user::Command),
    /// Manage API tokens
    #[command(subcommand)]
    Token(token::Command),
    /// Print the issues of a serial that follow one, by its pattern
    Predict(predict::Arguments),
    /// Recompute everything derived, and report differences
    Check(check::Arguments),
    /// Build the search index again
    Reindex,
    /// Write all data to one file; a server may be running
    Backup { file: PathBuf },
    /// Load a backup, into SQLite or PostgreSQL
    Restore(backup::Restoring),
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
}

pub fn run() -> ExitCode {
    let Call { command, config } = Call::parse();
    log_format::start();
    let outcome = config.completed().and_then(|config| match command {
        Command::Demo => demo::command::run(config),
        Command::Serve => serve::run(config),
        Command::Library(command) => library::run(&config, command),
        Command::Import(arguments) => import::run(&config, &arguments),
        Command::Export(arguments) => export::run(&config, &arguments),
        Command::Loans(command) => loans::run(&config, command),
        Command::Patrons(command) => patrons::run(&config, command),
        Command::User(command) => user::run(&config, command),
        Command::Token(command) => token::run(&config, command),
        Command::Predict(arguments) => predict::run(&arguments),
        Command::Check(arguments) => check::run(&config, &arguments),
        Command::Reindex => reindex::run(&config),
        Command::Backup { file } => backup::write(&config, &file),
        Command::Restore(arguments) => backup::restore(&config, &arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Call::command(), "polica", &mut script);
            say(String::from_utf8_lossy(&script));
            Ok(ExitCode::SUCCESS)
        }
    });
    outcome.unwrap_or_else(|error| {
        complain(format_args!("error: {error:#}"));
        ExitCode::FAILURE
    })
}

/// Messages that the staff area shows too are worded once, in Fluent.
fn english() -> Result<Messages> {
    Messages::load(Language::English, None)
}

fn charset(name: &str) -> Result<Charset, String> {
    Charset::from_name(name)
        .ok_or_else(|| format!("use one of {}", Vec::from_iter(Charset::all().map(Charset::name)).join(", ")))
}

fn exit_code(is_clean: bool) -> ExitCode {
    if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

// Unlike `println!`, these two do not abort the work when a pipe is closed.
fn say(line: impl Display) {
    let _ = writeln!(io::stdout(), "{line}");
}

fn complain(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// So that a command's changes can be searched for once it returns.
fn update_index(config: &Config, db: &mut Connection) -> Result<()> {
    let is_done = Indexer::new(&config.open_index()?)
        .finish(db, Duration::from_secs(3600))
        .context("the changes are stored, but the search index will have them only after the next command or start")?;
    ensure!(is_done, "the changes are stored, but the running server has not indexed them in an hour; see its log");
    Ok(())
}
