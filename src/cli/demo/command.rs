//! `polica demo`

use std::process::ExitCode;

use anyhow::Result;

use super::catalogue::{self, SAMPLE_SEARCHES};
use super::staff::add_staff;
use crate::cli::console::say;
use crate::cli::indexing::update_index;
use crate::cli::serve;
use crate::config::Config;
use crate::services::storage;
use crate::support::clock;
use crate::web;

pub fn run(config: Config) -> Result<ExitCode> {
    let listener = serve::listen(&config)?;
    let for_kiosks = serve::listen_for_kiosks(&config)?;
    let folder = tempfile::Builder::new().prefix("polica-demo-").tempdir()?;
    let mut config = config.apart(folder.path());
    config.sample_searches = SAMPLE_SEARCHES.map(str::to_owned).to_vec();
    let mut db = storage::open_database(&config)?.connect()?;
    let (card, card_password) = catalogue::build(&mut db, clock::today())?;
    update_index(&config, &mut db)?;
    let sign_ins = add_staff(&mut db)?;
    drop(db);
    let app = web::App::open(config)?;
    say(format_args!("The demonstration catalogue is at http://{}/", listener.local_addr()?));
    say(format_args!(
        "Staff sign in at http://{}/staff/login with these, which are new at each start:",
        listener.local_addr()?
    ));
    for (user, password) in sign_ins {
        say(format_args!("  {:14} {password}  {}", user.name, user.role.name()));
    }
    say(format_args!("A member of Mestna knjižnica Vrbovje signs in at http://{}/my with:", listener.local_addr()?));
    say(format_args!("  {card:14} {card_password}"));
    say(format_args!("To try commands on it, add --data {}", folder.path().display()));
    say("Ctrl+C stops it and deletes that folder.");
    web::serve(app, listener, for_kiosks)?;
    Ok(ExitCode::SUCCESS)
}
