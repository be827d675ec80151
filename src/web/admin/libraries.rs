//! The installation's libraries.

use askama::Template;
use serde::Deserialize;

use crate::db::Connection;
use crate::libraries::library_file::values;
use crate::libraries::{Library, Profile};
use crate::settings::{self, requests};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::settings::fields::Fields;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "admin/libraries.html")]
struct LibrariesPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    libraries: Vec<&'a Library>,
    open_requests: usize,
    form: Form,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct NewLibraryForm {
    code: String,
    name: String,
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let open_requests = requests::count_open(db)?;
    let layout = Layout::new(request, scope, t.get("libraries"));
    Ok(LibrariesPage { t, layout, libraries: scope.by_name(), open_requests, form }.render()?)
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default())
}

pub fn add(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let sent: NewLibraryForm = request.read_form()?;
    let mut form = request.sent();
    let mut fields = Fields::new(t, &mut form);
    let code = fields.check("code", values::code(sent.code.trim()));
    let name = fields.check("name", values::text(&sent.name));
    if let Some((code, name)) = code.zip(name) {
        let profile = Profile { name, ..Profile::with_defaults(&code) };
        let is_added = settings::add_library(db, &request.app.libraries, request.signed_in()?.user.actor(), &profile)?;
        if is_added {
            return Ok(Reply::done(format!("/staff/lib/{code}/settings/general"), "library-added"));
        }
        form.add_error("code", t.with("flaw-code-taken", "code", code));
    }
    Ok(Reply::invalid(render(request, scope, db, form)?))
}
