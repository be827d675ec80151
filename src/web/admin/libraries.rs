//! The installation's libraries.

use askama::Template;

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
use crate::web::staff::settings::Fields;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "admin/libraries.html")]
struct Libraries<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    libraries: Vec<&'a Library>,
    open_requests: usize,
    form: Form,
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let open_requests = requests::list(db, None)?.iter().filter(|request| request.is_open()).count();
    let layout = Layout::new(request, scope, t.get("libraries"));
    Ok(Libraries { t, layout, libraries: scope.by_name(), open_requests, form }.render()?)
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, db, Form::default())
}

pub fn add(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, mut form) = (request.messages(), request.sent());
    let mut fields = Fields { t, form: &mut form };
    let named = fields.required("code", values::code).zip(fields.required("name", values::text));
    db.change_catalogue(|db| {
        match named {
            Some((code, _)) if request.app.libraries.current(db)?.by_code(&code).is_some() => {
                form.add_error("code", t.with("flaw-code-taken", "code", code));
            }
            Some((code, name)) => {
                let profile = Profile { name, ..Profile::with_defaults(&code) };
                settings::apply(db, &request.app.libraries, &profile, request.signed_in()?.user.actor(), "")?;
                return Ok(Reply::done(format!("/staff/lib/{code}/settings/general"), "library-added"));
            }
            None => {}
        }
        Ok(Reply::invalid(render(request, scope, db, form)?))
    })
}
