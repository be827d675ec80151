//! `polica predict`

use std::process::ExitCode;

use anyhow::{Result, anyhow, ensure};
use clap::{Args, value_parser};

use super::console::{english, say};
use crate::rules::patterns::Pattern;

#[derive(Args)]
pub struct Arguments {
    /// As in MARC 21's 853: '$av.$bno.$u12$vr$i(year)$j(month)$wm$x01'
    #[arg(long)]
    pattern: String,
    /// The last known issue, as in 863: '$a1$b6$i1990$j06'
    #[arg(long, value_name = "ISSUE")]
    after: String,
    /// How many issues to print
    #[arg(long, default_value_t = 1, value_parser = value_parser!(u32).range(1..=100_000))]
    count: u32,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let t = english()?;
    let pattern = Pattern::parse(&arguments.pattern).map_err(|error| anyhow!("--pattern: {}", t.message(&error)))?;
    let known = pattern.issue(&arguments.after, None).map_err(|error| anyhow!("--after: {}", t.message(&error)))?;
    let wanted = arguments.count as usize;
    let mut printed = 0;
    for issue in pattern.after(&known).take(wanted) {
        say(pattern.written(&issue));
        printed += 1;
    }
    ensure!(printed == wanted, "the pattern allows no further issue");
    Ok(ExitCode::SUCCESS)
}
