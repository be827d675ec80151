//! Importing records from the staff area: the form, the progress and the report.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use actix_web::http::StatusCode;
use askama::Template;

use crate::audit::Actor;
use crate::db::Connection;
use crate::exchange::import::jobs::{self, Job, Outcome};
use crate::exchange::import::{InputFile, Options, Progress, Request, Severity};
use crate::formats::charset::Charset;
use crate::support::i18n::Messages;
use crate::support::phrase::excerpt;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::upload::UPLOAD_LIMIT;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;

/// The one import that this server may be running, with its job's id.
#[derive(Default)]
pub struct Running(Mutex<Option<(i64, Arc<Progress>)>>);

impl Running {
    fn slot(&self) -> MutexGuard<'_, Option<(i64, Arc<Progress>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Frees the slot however the import ends.
struct Turn(Visit);

impl Drop for Turn {
    fn drop(&mut self) {
        *self.0.app.import.slot() = None;
    }
}

#[derive(Template)]
#[template(path = "staff/imports.html")]
struct Imports<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    path: &'a str,
    form: Form,
    limit: usize,
    jobs: Vec<Shown>,
}

#[derive(Template)]
#[template(path = "staff/import.html")]
struct OneImport<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    path: &'a str,
    shown: Shown,
}

struct Shown {
    job: Job,
    started: String,
    /// With `job-` before it, the id of its message.
    state: &'static str,
    percent: u64,
    outcome: Outcome,
}

impl Shown {
    fn new(visit: &Visit, job: Job) -> Result<Self, Failure> {
        let here =
            visit.app.import.slot().as_ref().filter(|(id, _)| *id == job.id).map(|(_, progress)| progress.percent());
        let outcome = job.outcome()?;
        let state = match outcome.as_ref().map(|outcome| &outcome.report) {
            None if here.is_some() || job.is_alive() => "running",
            None | Some(None) => "interrupted",
            Some(Some(report)) if report.refusal.is_some() => "refused",
            Some(Some(report)) if report.is_clean() => "clean",
            Some(Some(_)) => "partial",
        };
        let percent = here.unwrap_or(job.percent.unsigned_abs());
        Ok(Self { started: visit.time(job.started_at), state, percent, outcome: outcome.unwrap_or_default(), job })
    }
}

fn render(visit: &Visit, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, Failure> {
    let t = visit.messages();
    let jobs = jobs::list(db, scope.own_library()?.id, None)?
        .into_iter()
        .map(|job| Shown::new(visit, job))
        .collect::<Result<_, _>>()?;
    Ok(Imports {
        t,
        frame: Frame::new(visit, scope, t.get("imports")),
        path: visit.path(),
        form,
        limit: UPLOAD_LIMIT >> 20,
        jobs,
    }
    .render()?)
}

pub fn list(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let mut form = Form::default();
    form.switch("dry_run", true);
    render(visit, scope, db, form)
}

pub fn start(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, library, mut form) = (visit.messages(), scope.own_library()?, visit.sent());
    let mut refuse = |db: &mut Connection, status, message| {
        form.add_fault("file", t.get(message));
        Ok(Reply::Html(status, render(visit, scope, db, form.clone())?))
    };
    let Some(upload) = visit.upload.clone().filter(|_| library.profile.member) else {
        return refuse(
            db,
            StatusCode::UNPROCESSABLE_ENTITY,
            if library.profile.member { "upload-missing" } else { "missing-outside-library" },
        );
    };
    let progress = Arc::new(Progress::default());
    let is_free = {
        let mut slot = visit.app.import.slot();
        slot.is_none() && slot.replace((0, Arc::clone(&progress))).is_none()
    };
    if !is_free {
        return refuse(db, StatusCode::SERVICE_UNAVAILABLE, "upload-busy");
    }
    let (turn, form, user) = (Turn(visit.clone()), visit.sent(), visit.signed_in()?.user.name.clone());
    let (name, code) = (excerpt(&upload.name), library.code().to_owned());
    let id = jobs::create(db, library.id, &user, &name, form.is_on("dry_run"))?;
    *visit.app.import.slot() = Some((id, Arc::clone(&progress)));

    thread::Builder::new().name("import".into()).spawn(move || {
        let [local_only, move_copies, overwrite, match_isbn] =
            ["local_only", "move_copies", "overwrite", "match_isbn"].map(|it| form.is_on(it));
        let request = Request {
            actor: Actor::User(&user),
            library: &code,
            files: &[InputFile { path: upload.file.path().to_owned(), name }],
            charset: Charset::from_name(form.value("encoding")),
            options: Options { local_only, move_copies, overwrite, match_isbn },
            is_dry_run: form.is_on("dry_run"),
        };
        if let Err(error) = jobs::run(&turn.0.app.database, id, &request, &progress) {
            log::error!("cannot store the report of import {id}: {error:#}");
        }
        drop(turn);
    })?;
    Ok(Reply::Redirect(format!("{}/{id}", visit.path())))
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let job =
        jobs::list(db, scope.own_library()?.id, Some(visit.id()?))?.pop().ok_or(Failure::NotFound("missing-page"))?;
    let frame = Frame::new(visit, scope, &job.file_name);
    Ok(OneImport { t: visit.messages(), frame, path: visit.path(), shown: Shown::new(visit, job)? }.render()?)
}

pub fn rejects(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let id = visit.id()?;
    let bytes = jobs::rejects(db, scope.own_library()?.id, id)?.ok_or(Failure::NotFound("missing-page"))?;
    Ok(Reply::file(&format!("rejected-{id}.txt"), "application/octet-stream", bytes))
}
