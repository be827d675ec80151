//! What a server does besides answering: indexing, timed jobs and mail, each on a thread of its own.

mod mail;

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::Result;

use crate::acquisitions::subscriptions;
use crate::circulation::jobs::Jobs;
use crate::db::Connection;
use crate::libraries::Libraries;
use crate::search::Indexer;
use crate::services::Services;

const PAUSE: Duration = Duration::from_millis(500);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(10);

pub fn start(services: &Arc<Services>) -> Result<()> {
    let own = services.clone();
    spawn("indexer", move || Indexer::new(&own.index).follow(&own.database))?;
    let mut jobs = Jobs::default();
    repeat(services, "jobs", move |_, db, libraries| jobs.run(db, libraries).map(|()| false))?;
    repeat(services, "subscriptions", |services, db, _| {
        subscriptions::lapse_next(db, &services.libraries, &services.messages[0])
    })?;
    if services.mailer.is_some() {
        repeat(services, "mail", |services, db, libraries| {
            services.mailer.as_ref().map_or(Ok(false), |mailer| {
                Ok(mail::send_next(mailer, db, libraries, &services.messages)?
                    | mail::send_letter(db, mailer, libraries)?)
            })
        })?;
    }
    Ok(())
}

/// `step` returns whether more is waiting.
fn repeat(
    services: &Arc<Services>,
    name: &'static str,
    mut step: impl FnMut(&Services, &mut Connection, &Libraries) -> Result<bool> + Send + 'static,
) -> Result<()> {
    let services = services.clone();
    let mut once = move || {
        let mut db = services.database.connect()?;
        let libraries = services.libraries.current(&mut db)?;
        step(&services, &mut db, &libraries)
    };
    spawn(name, move || {
        loop {
            match once() {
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

/// The prefix sets this work apart from requests in the log.
fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> Result<()> {
    thread::Builder::new().name(format!("background {name}")).spawn(work)?;
    Ok(())
}
