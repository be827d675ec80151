//! Starts the background threads, and keeps each going.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::Result;

use super::circulation::CirculationJob;
use super::mail;
use crate::acquisitions::subscriptions;
use crate::db::Connection;
use crate::search::Indexer;
use crate::services::Services;

const PAUSE: Duration = Duration::from_millis(500);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(10);

pub fn start(services: &Arc<Services>) -> Result<()> {
    let for_indexer = Arc::clone(services);
    spawn("indexer", move || Indexer::new(&for_indexer.index).follow(&for_indexer.database))?;
    let mut circulation = CirculationJob::default();
    repeat(services, "jobs", move |services, db| circulation.run(db, &services.libraries).map(|()| false))?;
    repeat(services, "subscriptions", |services, db| subscriptions::lapse_next(db, &services.libraries))?;
    repeat(services, "availability", |services, db| services.index.keep_availability_current(db).map(|()| false))?;
    if services.mailer.is_some() {
        repeat(services, "mail", mail::send_next)?;
    }
    Ok(())
}

/// `step` returns whether more work is waiting.
fn repeat(
    services: &Arc<Services>,
    name: &'static str,
    mut step: impl FnMut(&Services, &mut Connection) -> Result<bool> + Send + 'static,
) -> Result<()> {
    let services = Arc::clone(services);
    spawn(name, move || {
        loop {
            match services.database.connect().and_then(|mut db| step(&services, &mut db)) {
                Ok(true) => {}
                Ok(false) => thread::sleep(PAUSE),
                Err(error) => {
                    log::error!("{name}: {error:#}");
                    thread::sleep(PAUSE_AFTER_FAILURE);
                }
            }
        }
    })
}

/// The prefix of the thread's name sets this work apart from requests in the log.
fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Result<()> {
    thread::Builder::new().name(format!("background {name}")).spawn(work)?;
    Ok(())
}
