//! What a server does besides answering: indexing, timed jobs and mail, each on a thread of its own.

use std::thread;
use std::time::Duration;

use actix_web::web::Data;
use anyhow::Result;

use super::App;
use crate::acquisitions::{post, subscriptions};
use crate::circulation::jobs::Jobs;
use crate::db::Connection;
use crate::libraries::Libraries;
use crate::search::Indexer;

const PAUSE: Duration = Duration::from_millis(500);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(10);

pub fn start(app: &Data<App>) -> Result<()> {
    let own = app.clone();
    spawn("indexer", move || Indexer::new(&own.index).follow(&own.database))?;
    let mut jobs = Jobs::default();
    repeat(app, "jobs", move |_, db, libraries| jobs.run(db, libraries).map(|()| false))?;
    repeat(app, "subscriptions", |app, db, _| subscriptions::lapse_next(db, &app.libraries, &app.messages[0]))?;
    if app.mailer.is_some() {
        repeat(app, "mail", |app, db, libraries| {
            app.mailer.as_ref().map_or(Ok(false), |mailer| {
                Ok(mailer.send_next(db, libraries, &app.messages)? | post::send_next(db, mailer, libraries)?)
            })
        })?;
    }
    Ok(())
}

/// `step` returns whether more is waiting.
fn repeat(
    app: &Data<App>,
    name: &'static str,
    mut step: impl FnMut(&App, &mut Connection, &Libraries) -> Result<bool> + Send + 'static,
) -> Result<()> {
    let app = app.clone();
    let mut once = move || {
        let mut db = app.database.connect()?;
        let libraries = app.libraries.current(&mut db)?;
        step(&app, &mut db, &libraries)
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
