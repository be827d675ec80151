//! `polica serve`

use std::net::TcpListener;
use std::process::ExitCode;

use anyhow::{Context, Result};

use super::console::say;
use crate::config::Config;
use crate::web;

pub fn run(config: Config) -> Result<ExitCode> {
    let listener = listen(&config)?;
    let for_kiosks = listen_for_kiosks(&config)?;
    let app = web::App::open(config)?;
    say(format_args!("Polica is serving http://{}/", listener.local_addr()?));
    if let Some(link) = app.setup_link(&format!("http://{}", listener.local_addr()?)) {
        say(format_args!("There is no account yet. Make the first at {link}"));
    }
    web::serve(app, listener, for_kiosks)?;
    Ok(ExitCode::SUCCESS)
}

pub fn listen(config: &Config) -> Result<TcpListener> {
    let address = config.listen();
    TcpListener::bind(address).with_context(|| format!("cannot listen on {address} (choose another with --listen)"))
}

pub fn listen_for_kiosks(config: &Config) -> Result<Option<TcpListener>> {
    let Some(address) = &config.sip2 else { return Ok(None) };
    let listener = TcpListener::bind(address)
        .with_context(|| format!("cannot listen on {address} (choose another with --sip2)"))?;
    say(format_args!("Kiosks connect by SIP2 to {}", listener.local_addr()?));
    Ok(Some(listener))
}
