//! Starts the background threads.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::Result;

use super::circulation::CirculationJob;
use super::supervisor::{Items, Supervisor};
use super::{acquisitions, mail};
use crate::search::Indexer;
use crate::services::Services;

const PAUSE: Duration = Duration::from_millis(500);
const INDEXER_PAUSE: Duration = Duration::from_millis(100);

type Round<'a> = Box<dyn FnMut(&mut Items<'_>) -> Result<bool> + 'a>;

pub fn start(services: &Arc<Services>) -> Result<()> {
    spawn(services, "indexer", INDEXER_PAUSE, |services| {
        let mut indexer = Indexer::new(&services.index);
        Box::new(move |_| indexer.follow(&mut *services.database.connect()?).map(|()| false))
    })?;
    spawn(services, "availability", PAUSE, |services| {
        Box::new(|_| services.index.keep_availability_current(&mut *services.database.connect()?).map(|()| false))
    })?;
    spawn(services, "circulation", PAUSE, |services| {
        let mut job = CirculationJob::default();
        Box::new(move |items| job.run(services, items).map(|()| false))
    })?;
    spawn(services, "acquisitions", PAUSE, |services| {
        Box::new(|items| acquisitions::run(services, items).map(|()| false))
    })?;
    if services.mailer.is_some() {
        spawn(services, "mail", PAUSE, |services| Box::new(|items| mail::send_next(services, items)))?;
    }
    Ok(())
}

/// The prefix of the thread's name sets this work apart from requests in the log.
fn spawn(
    services: &Arc<Services>,
    name: &'static str,
    pause: Duration,
    start: fn(&Services) -> Round<'_>,
) -> Result<()> {
    let services = Arc::clone(services);
    thread::Builder::new().name(format!("background {name}")).spawn(move || {
        let mut supervisor = Supervisor::new(&services.workers, name, pause, || start(&services));
        loop {
            thread::sleep(supervisor.run_round());
        }
    })?;
    Ok(())
}
