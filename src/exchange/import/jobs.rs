//! Imports that run in the background of a server, and their reports.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use chrono::{NaiveDateTime, TimeDelta};
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::files::{Progress, Request, import_files};
use super::notice::{Notice, Severity};
use super::report::Report;
use crate::db::schema::import_jobs;
use crate::db::{Connection, Database, LibraryId, Turn};
use crate::support::clock;

/// A job keeps so many rejections, and as many other notices.
const MAX_NOTICES: usize = 1000;
const MAX_REJECTS_BYTES: usize = 32 << 20;
/// A library's older jobs are deleted.
const MAX_JOBS: i64 = 30;
const HEARTBEAT_INTERVAL: Duration = Duration::from_secs(2);
/// A job without a heartbeat for so long is taken to have died with its server.
const HEARTBEAT_TIMEOUT: TimeDelta = TimeDelta::minutes(3);

#[derive(Debug, Queryable, Selectable)]
#[diesel(table_name = import_jobs)]
pub struct Job {
    pub id: i64,
    pub actor: String,
    pub file_name: String,
    pub is_dry_run: bool,
    pub started_at: NaiveDateTime,
    seen_at: NaiveDateTime,
    pub percent: i64,
    /// Someone has asked for it to stop.
    pub is_cancelled: bool,
    outcome: Option<String>,
}

/// A finished job's report, which is stored as JSON.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// `None` if the server failed; its log says why.
    pub report: Option<Report>,
    pub notices: Vec<Notice>,
    pub notices_left_out: usize,
    pub has_rejects: bool,
    pub has_all_rejects: bool,
}

impl Job {
    pub fn outcome(&self) -> Result<Option<Outcome>> {
        Ok(self.outcome.as_deref().map(serde_json::from_str).transpose()?)
    }

    /// Whether some server is still working on it.
    pub fn is_alive(&self) -> bool {
        self.outcome.is_none() && clock::now() - self.seen_at < HEARTBEAT_TIMEOUT
    }
}

pub fn create(db: &mut Connection, library: LibraryId, user: &str, file_name: &str, is_dry_run: bool) -> Result<i64> {
    let row = (
        import_jobs::library_id.eq(library),
        import_jobs::actor.eq(user),
        import_jobs::file_name.eq(file_name),
        import_jobs::is_dry_run.eq(is_dry_run),
        import_jobs::started_at.eq(clock::now()),
        import_jobs::seen_at.eq(clock::now()),
        import_jobs::percent.eq(0),
    );
    db.change(|db| {
        let in_library = import_jobs::library_id.eq(library);
        let latest_first = import_jobs::table.filter(in_library).select(import_jobs::id).order(import_jobs::id.desc());
        if let Some(last_to_delete) = latest_first.offset(MAX_JOBS - 1).first::<i64>(db).optional()? {
            diesel::delete(import_jobs::table.filter(in_library.and(import_jobs::id.le(last_to_delete))))
                .execute(db)?;
        }
        Ok(diesel::insert_into(import_jobs::table).values(row).returning(import_jobs::id).get_result(db)?)
    })
}

/// A library's jobs, the latest first, or `only` the one with this id.
pub fn list(db: &mut Connection, library: LibraryId, only: Option<i64>) -> Result<Vec<Job>> {
    let mut jobs = import_jobs::table.filter(import_jobs::library_id.eq(library)).select(Job::as_select()).into_boxed();
    if let Some(id) = only {
        jobs = jobs.filter(import_jobs::id.eq(id));
    }
    Ok(jobs.order(import_jobs::id.desc()).load(db)?)
}

/// The records that a job did not load, as its file had them.
pub fn rejects(db: &mut Connection, library: LibraryId, id: i64) -> Result<Option<Vec<u8>>> {
    let job = import_jobs::table.find(id).filter(import_jobs::library_id.eq(library));
    Ok(job.select(import_jobs::rejects).first(db).optional()?.flatten())
}

/// The server that runs the job sees this at its next heartbeat.
pub fn cancel(db: &mut Connection, library: LibraryId, id: i64) -> Result<()> {
    let is_running =
        import_jobs::id.eq(id).and(import_jobs::library_id.eq(library)).and(import_jobs::outcome.is_null());
    db.change(|db| {
        anyhow::Ok(
            diesel::update(import_jobs::table.filter(is_running))
                .set(import_jobs::is_cancelled.eq(true))
                .execute(db)?,
        )
    })?;
    Ok(())
}

/// Runs to the end on the calling thread, and stores the outcome.
pub fn run(database: &Database, id: i64, request: &Request<'_>, progress: &Progress) -> Result<()> {
    let mut db = database.connect_apart()?;
    let mut notices = Notices::default();
    let mut rejects = Rejects::default();
    let imported = thread::scope(|scope| {
        // The sender is dropped when the import returns or panics, and that ends the heartbeats.
        let (_running, ended) = mpsc::channel();
        scope.spawn(move || send_heartbeats(database, id, progress, &ended));
        import_files(&mut db, request, progress, &mut rejects, |notice| notices.push(notice))
    });
    let report = match imported {
        Ok(report) => Some(report),
        Err(error) => {
            log::error!("import {id} failed: {error:#}");
            None
        }
    };
    let outcome = Outcome {
        report,
        notices: notices.kept,
        notices_left_out: notices.left_out,
        has_rejects: !rejects.bytes.is_empty(),
        has_all_rejects: !rejects.is_cut,
    };
    let columns = (
        import_jobs::outcome.eq(serde_json::to_string(&outcome)?),
        import_jobs::rejects.eq(outcome.has_rejects.then_some(rejects.bytes)),
    );
    db.change_as(Turn::Step, |db| anyhow::Ok(diesel::update(import_jobs::table.find(id)).set(columns).execute(db)?))?;
    Ok(())
}

fn send_heartbeats(database: &Database, id: i64, progress: &Progress, ended: &Receiver<()>) {
    loop {
        if let Err(error) = store_progress(database, id, progress) {
            log::warn!("cannot note the progress of import {id}: {error:#}");
        }
        if ended.recv_timeout(HEARTBEAT_INTERVAL) != Err(RecvTimeoutError::Timeout) {
            return;
        }
    }
}

fn store_progress(database: &Database, id: i64, progress: &Progress) -> Result<()> {
    let columns = (import_jobs::seen_at.eq(clock::now()), import_jobs::percent.eq(i64::try_from(progress.percent())?));
    let is_cancelled: bool = database.connect()?.change(|db| {
        anyhow::Ok(
            diesel::update(import_jobs::table.find(id))
                .set(columns)
                .returning(import_jobs::is_cancelled)
                .get_result(db)?,
        )
    })?;
    if is_cancelled {
        progress.cancel();
    }
    Ok(())
}

/// Keeps notices up to a limit. Rejections are counted apart, so that warnings cannot crowd them out.
#[derive(Default)]
struct Notices {
    kept: Vec<Notice>,
    left_out: usize,
    rejections: usize,
    others: usize,
}

impl Notices {
    fn push(&mut self, notice: Notice) {
        let count = if notice.severity == Severity::Rejected { &mut self.rejections } else { &mut self.others };
        *count += 1;
        if *count <= MAX_NOTICES {
            self.kept.push(notice);
        } else {
            self.left_out += 1;
        }
    }
}

/// Keeps whole records up to a limit.
#[derive(Default)]
struct Rejects {
    bytes: Vec<u8>,
    is_cut: bool,
}

impl Write for Rejects {
    fn write(&mut self, record: &[u8]) -> io::Result<usize> {
        self.is_cut |= self.bytes.len() + record.len() > MAX_REJECTS_BYTES;
        if !self.is_cut {
            self.bytes.extend_from_slice(record);
        }
        Ok(record.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
