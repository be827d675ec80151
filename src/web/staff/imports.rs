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
use crate::support::message::excerpt;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::upload::UPLOAD_LIMIT;
use crate::web::views::layout::Layout;

/// The one import that this server may be running, with its job's id.
#[derive(Default)]
pub struct Running(Mutex<Option<(i64, Arc<Progress>)>>);

impl Running {
    fn slot(&self) -> MutexGuard<'_, Option<(i64, Arc<Progress>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Frees the slot however the import ends.
struct Turn(RequestContext);

impl Drop for Turn {
    fn drop(&mut self) {
        *self.0.app.import.slot() = None;
    }
}

#[derive(Template)]
#[template(path = "staff/imports.html")]
struct Imports<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    path: &'a str,
    form: Form,
    limit: usize,
    jobs: Vec<Shown>,
}

#[derive(Template)]
#[template(path = "staff/import.html")]
struct OneImport<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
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
    fn new(request: &RequestContext, job: Job) -> Result<Self, HttpError> {
        let here =
            request.app.import.slot().as_ref().filter(|(id, _)| *id == job.id).map(|(_, progress)| progress.percent());
        let outcome = job.outcome()?;
        let state = match outcome.as_ref().map(|outcome| &outcome.report) {
            None if here.is_some() || job.is_alive() => "running",
            None | Some(None) => "interrupted",
            Some(Some(report)) if report.refusal.is_some() => "refused",
            Some(Some(report)) if report.is_clean() => "clean",
            Some(Some(_)) => "partial",
        };
        let percent = here.unwrap_or(job.percent.unsigned_abs());
        Ok(Self { started: request.time(job.started_at), state, percent, outcome: outcome.unwrap_or_default(), job })
    }
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let jobs = jobs::list(db, scope.own_library()?.id, None)?
        .into_iter()
        .map(|job| Shown::new(request, job))
        .collect::<Result<_, _>>()?;
    Ok(Imports {
        t,
        layout: Layout::new(request, scope, t.get("imports")),
        path: request.path(),
        form,
        limit: UPLOAD_LIMIT >> 20,
        jobs,
    }
    .render()?)
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.switch("dry_run", true);
    render(request, scope, db, form)
}

pub fn start(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, library, mut form) = (request.messages(), scope.own_library()?, request.sent());
    let mut refuse = |db: &mut Connection, status, message| {
        form.add_error("file", t.get(message));
        Ok(Reply::Html(status, render(request, scope, db, form.clone())?))
    };
    let Some(upload) = request.upload.clone().filter(|_| library.profile.member) else {
        return refuse(
            db,
            StatusCode::UNPROCESSABLE_ENTITY,
            if library.profile.member { "upload-missing" } else { "missing-outside-library" },
        );
    };
    let progress = Arc::new(Progress::default());
    let is_free = {
        let mut slot = request.app.import.slot();
        slot.is_none() && slot.replace((0, Arc::clone(&progress))).is_none()
    };
    if !is_free {
        return refuse(db, StatusCode::SERVICE_UNAVAILABLE, "upload-busy");
    }
    let (turn, form, user) = (Turn(request.clone()), request.sent(), request.signed_in()?.user.name.clone());
    let (name, code) = (excerpt(&upload.name), library.code().to_owned());
    let id = jobs::create(db, library.id, &user, &name, form.is_on("dry_run"))?;
    *request.app.import.slot() = Some((id, Arc::clone(&progress)));

    thread::Builder::new().name("import".into()).spawn(move || {
        let [local_only, move_copies, overwrite, match_isbn] =
            ["local_only", "move_copies", "overwrite", "match_isbn"].map(|it| form.is_on(it));
        let import_request = Request {
            actor: Actor::User(&user),
            library: &code,
            files: &[InputFile { path: upload.file.path().to_owned(), name }],
            charset: Charset::from_name(form.value("encoding")),
            options: Options { local_only, move_copies, overwrite, match_isbn },
            is_dry_run: form.is_on("dry_run"),
        };
        if let Err(error) = jobs::run(&turn.0.app.database, id, &import_request, &progress) {
            log::error!("cannot store the report of import {id}: {error:#}");
        }
        drop(turn);
    })?;
    Ok(Reply::Redirect(format!("{}/{id}", request.path())))
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let job = jobs::list(db, scope.own_library()?.id, Some(request.id()?))?
        .pop()
        .ok_or(HttpError::NotFound("missing-page"))?;
    let layout = Layout::new(request, scope, &job.file_name);
    Ok(OneImport { t: request.messages(), layout, path: request.path(), shown: Shown::new(request, job)? }.render()?)
}

pub fn rejects(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let id = request.id()?;
    let bytes = jobs::rejects(db, scope.own_library()?.id, id)?.ok_or(HttpError::NotFound("missing-page"))?;
    Ok(Reply::file(&format!("rejected-{id}.txt"), "application/octet-stream", bytes))
}
