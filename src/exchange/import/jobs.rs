//! Imports that run in the background of a server, and their reports.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use chrono::{NaiveDateTime, TimeDelta};
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Notice, Progress, Report, Request, Severity, import_files};
use crate::db::schema::import_jobs as jobs;
use crate::db::{Connection, Database, LibraryId};
use crate::support::clock;

/// Of each severity.
pub const NOTICES_KEPT: usize = 1000;
const REJECTS_KEPT: usize = 32 << 20;
const JOBS_KEPT: i64 = 30;
const SILENT_FOR: TimeDelta = TimeDelta::minutes(3);

#[derive(Debug, Queryable, Selectable)]
#[diesel(table_name = jobs)]
pub struct Job {
    pub id: i64,
    pub actor: String,
    pub file_name: String,
    pub is_dry_run: bool,
    pub started_at: NaiveDateTime,
    seen_at: NaiveDateTime,
    pub percent: i64,
    outcome: Option<String>,
}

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

    /// Whether some server has said of late that it is still at work on it.
    pub fn is_alive(&self) -> bool {
        self.outcome.is_none() && clock::now() - self.seen_at < SILENT_FOR
    }
}

pub fn create(db: &mut Connection, library: LibraryId, user: &str, file_name: &str, is_dry_run: bool) -> Result<i64> {
    let row = (
        jobs::library_id.eq(library),
        jobs::actor.eq(user),
        jobs::file_name.eq(file_name),
        jobs::is_dry_run.eq(is_dry_run),
        jobs::started_at.eq(clock::now()),
        jobs::seen_at.eq(clock::now()),
        jobs::percent.eq(0),
    );
    db.change(|db| {
        let own = || jobs::table.filter(jobs::library_id.eq(library));
        let old: Option<i64> =
            own().order(jobs::id.desc()).offset(JOBS_KEPT - 1).select(jobs::id).first(db).optional()?;
        diesel::delete(own().filter(jobs::id.le(old.unwrap_or(0)))).execute(db)?;
        Ok(diesel::insert_into(jobs::table).values(row).returning(jobs::id).get_result(db)?)
    })
}

/// The latest first.
pub fn list(db: &mut Connection, library: LibraryId, only: Option<i64>) -> Result<Vec<Job>> {
    let own =
        jobs::table.filter(jobs::library_id.eq(library)).select(Job::as_select()).order(jobs::id.desc()).into_boxed();
    Ok(only.into_iter().fold(own, |own, id| own.filter(jobs::id.eq(id))).load(db)?)
}

pub fn rejects(db: &mut Connection, library: LibraryId, id: i64) -> Result<Option<Vec<u8>>> {
    Ok(jobs::table.find(id).filter(jobs::library_id.eq(library)).select(jobs::rejects).first(db).optional()?.flatten())
}

/// Runs to the end on the calling thread, and stores the outcome.
pub fn run(database: &Database, id: i64, request: &Request<'_>, progress: &Progress) -> Result<()> {
    let (mut outcome, mut rejects, is_over) = (Outcome::default(), Rejects::default(), AtomicBool::new(false));
    let mut db = database.connect()?;
    let imported = thread::scope(|scope| {
        let heart = scope.spawn(|| {
            while !is_over.load(Relaxed) {
                if let Err(error) = beat(database, id, progress) {
                    log::warn!("cannot note the progress of import {id}: {error:#}");
                }
                thread::park_timeout(Duration::from_secs(2));
            }
        });
        let mut counts = [0; 2];
        let listener = |notice: Notice| {
            let count = &mut counts[usize::from(notice.severity == Severity::Rejected)];
            *count += 1;
            if *count <= NOTICES_KEPT { outcome.notices.push(notice) } else { outcome.notices_left_out += 1 }
        };
        // A panic must stop the heart too.
        let imported =
            catch_unwind(AssertUnwindSafe(|| import_files(&mut db, request, progress, &mut rejects, listener)));
        is_over.store(true, Relaxed);
        heart.thread().unpark();
        imported.unwrap_or_else(|panic| resume_unwind(panic))
    });
    outcome.report = imported.inspect_err(|error| log::error!("import {id} failed: {error:#}")).ok();
    (outcome.has_rejects, outcome.has_all_rejects) = (!rejects.bytes.is_empty(), !rejects.is_cut);
    let ended = (
        jobs::outcome.eq(serde_json::to_string(&outcome)?),
        jobs::rejects.eq(outcome.has_rejects.then_some(rejects.bytes)),
    );
    Ok(diesel::update(jobs::table.find(id)).set(ended).execute(&mut db).map(drop)?)
}

fn beat(database: &Database, id: i64, progress: &Progress) -> Result<()> {
    let columns = (jobs::seen_at.eq(clock::now()), jobs::percent.eq(i64::try_from(progress.percent())?));
    Ok(diesel::update(jobs::table.find(id)).set(columns).execute(&mut database.connect()?).map(drop)?)
}

/// Keeps whole records up to a limit.
#[derive(Default)]
struct Rejects {
    bytes: Vec<u8>,
    is_cut: bool,
}

impl Write for Rejects {
    fn write(&mut self, record: &[u8]) -> io::Result<usize> {
        self.is_cut |= self.bytes.len() + record.len() > REJECTS_KEPT;
        if !self.is_cut {
            self.bytes.extend_from_slice(record);
        }
        Ok(record.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
