//! Parses the command line, and runs the command that it names.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::console::{complain, say};
use super::{
    backup, check, demo, export, import, library, loans, log_format, patrons, predict, reindex, serve, token, user,
};
use crate::config::Config;

#[derive(Parser)]
#[command(version, about, after_help = "Exit status: 0 done, 1 failed or some input rejected, 2 wrong call.")]
struct Cli {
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
    Restore(backup::RestoreArguments),
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
}

pub fn run() -> ExitCode {
    let Cli { command, config } = Cli::parse();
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
            clap_complete::generate(shell, &mut Cli::command(), "polica", &mut script);
            say(String::from_utf8_lossy(&script));
            Ok(ExitCode::SUCCESS)
        }
    });
    outcome.unwrap_or_else(|error| {
        complain(format_args!("error: {error:#}"));
        ExitCode::FAILURE
    })
}
