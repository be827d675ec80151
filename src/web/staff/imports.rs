//! Importing records from the staff area: the form, the progress and the report.

use std::sync::Arc;

use actix_web::http::StatusCode;
use askama::Template;
use serde::Deserialize;
use strum::Display;

use crate::db::Connection;
use crate::exchange::import::jobs::{self, Job, Outcome};
use crate::exchange::import::{Options, Severity};
use crate::formats::charset::Charset;
use crate::services::import_runner::{StartError, UploadedImport};
use crate::support::i18n::Messages;
use crate::support::message::excerpt;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::upload::MAX_UPLOAD_BYTES;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/imports.html")]
struct ImportsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    path: &'a str,
    form: Form,
    max_megabytes: usize,
    imports: Vec<JobView>,
}

#[derive(Template)]
#[template(path = "staff/import.html")]
struct ImportPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    path: &'a str,
    import: JobView,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ImportForm {
    /// Empty to tell it from the file's bytes.
    encoding: String,
    #[serde(deserialize_with = "checkbox")]
    dry_run: bool,
    #[serde(deserialize_with = "checkbox")]
    local_only: bool,
    #[serde(deserialize_with = "checkbox")]
    move_copies: bool,
    #[serde(deserialize_with = "checkbox")]
    overwrite: bool,
    #[serde(deserialize_with = "checkbox")]
    match_isbn: bool,
}

/// With `job-` before it, its name is the id of its message.
#[derive(Clone, Copy, PartialEq, Eq, Display)]
enum JobState {
    #[strum(serialize = "running")]
    Running,
    /// Its server failed or was stopped.
    #[strum(serialize = "interrupted")]
    Interrupted,
    #[strum(serialize = "refused")]
    Refused,
    #[strum(serialize = "cancelled")]
    Cancelled,
    #[strum(serialize = "clean")]
    Clean,
    /// Some records were rejected.
    #[strum(serialize = "partial")]
    Partial,
}

struct JobView {
    job: Job,
    started: String,
    state: JobState,
    percent: u64,
    outcome: Outcome,
}

impl JobView {
    fn new(request: &RequestContext, job: Job) -> Result<Self, HttpError> {
        // Fresher than the stored figure, when this server is the one at work.
        let live_percent = request.app.imports.progress(job.id).map(|progress| progress.percent());
        let outcome = job.outcome()?;
        let state = match outcome.as_ref().map(|outcome| &outcome.report) {
            None if live_percent.is_some() || job.is_alive() => JobState::Running,
            None | Some(None) => JobState::Interrupted,
            Some(Some(report)) if report.refusal.is_some() => JobState::Refused,
            Some(Some(report)) if report.is_cancelled => JobState::Cancelled,
            Some(Some(report)) if report.is_clean() => JobState::Clean,
            Some(Some(_)) => JobState::Partial,
        };
        let percent = live_percent.unwrap_or(job.percent.unsigned_abs());
        Ok(Self { started: request.time(job.started_at), state, percent, outcome: outcome.unwrap_or_default(), job })
    }
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.switch("dry_run", request.parameter("tried").is_none());
    render_list(request, scope, db, form)
}

pub fn start(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let refuse = |db: &mut Connection, status, message: &str| {
        let mut form = request.sent();
        form.add_error("file", request.messages().get(message));
        Ok(Reply::Html(status, render_list(request, scope, db, form)?))
    };
    let library = scope.own_library()?;
    if !library.profile.member {
        return refuse(db, StatusCode::UNPROCESSABLE_ENTITY, "missing-outside-library");
    }
    let Some(upload) = &request.upload else { return refuse(db, StatusCode::UNPROCESSABLE_ENTITY, "upload-missing") };
    let ImportForm { encoding, dry_run, local_only, move_copies, overwrite, match_isbn } = request.read_form()?;
    let import = UploadedImport {
        file: Arc::clone(&upload.file),
        file_name: excerpt(&upload.name),
        user: request.signed_in()?.user.name.clone(),
        charset: Charset::from_name(&encoding),
        options: Options { local_only, move_copies, overwrite, match_isbn, is_upload: true },
        is_dry_run: dry_run,
    };
    match request.app.imports.start(&request.app.database, db, library, import)? {
        Ok(job) => Ok(Reply::Redirect(format!("{}/{job}", request.path()))),
        Err(StartError::OwnIsRunning) => refuse(db, StatusCode::SERVICE_UNAVAILABLE, "upload-own-running"),
        Err(StartError::TooMany) => refuse(db, StatusCode::SERVICE_UNAVAILABLE, "upload-busy"),
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let job = jobs::list(db, scope.own_library()?.id, Some(request.id()?))?.pop();
    let job = job.ok_or(HttpError::NotFound("missing-page"))?;
    let layout = Layout::new(request, scope, &job.file_name);
    Ok(ImportPage { t: request.messages(), layout, path: request.path(), import: JobView::new(request, job)? }
        .render()?)
}

pub fn cancel(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let library = scope.own_library()?.id;
    let job = jobs::list(db, library, Some(request.id()?))?.pop().ok_or(HttpError::NotFound("missing-page"))?;
    if let Some(progress) = request.app.imports.progress(job.id) {
        progress.cancel();
    }
    jobs::cancel(db, library, job.id)?;
    Ok(Reply::Redirect(request.path().to_owned()))
}

pub fn rejects(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let id = request.id()?;
    let bytes = jobs::rejects(db, scope.own_library()?.id, id)?.ok_or(HttpError::NotFound("missing-page"))?;
    Ok(Reply::file(&format!("rejected-{id}.txt"), "application/octet-stream", bytes))
}

fn render_list(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    form: Form,
) -> Result<String, HttpError> {
    let t = request.messages();
    let jobs = jobs::list(db, scope.own_library()?.id, None)?;
    let page = ImportsPage {
        t,
        layout: Layout::new(request, scope, t.get("imports")),
        path: request.path(),
        form,
        max_megabytes: MAX_UPLOAD_BYTES >> 20,
        imports: jobs.into_iter().map(|job| JobView::new(request, job)).collect::<Result<_, _>>()?,
    };
    Ok(page.render()?)
}
