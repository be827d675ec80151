//! What commands share in reading their arguments and reporting to the terminal.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;

use crate::formats::charset::Charset;
use crate::support::i18n::{Language, Messages};

/// Prints a line on standard output. Unlike `println!`, it does not abort the work when a pipe is closed.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stdout(), "{line}");
}

/// Like [`say`], on standard error.
pub fn complain(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn exit_code(is_clean: bool) -> ExitCode {
    if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// For the messages that the staff area shows too, which are worded once, in Fluent.
pub fn english() -> Result<Messages> {
    Messages::built_in(Language::English)
}

pub fn parse_charset(name: &str) -> Result<Charset, String> {
    Charset::from_name(name).ok_or_else(|| {
        let known: Vec<_> = Charset::all().map(Charset::name).collect();
        format!("use one of {}", known.join(", "))
    })
}
