//! The installation's libraries.

use askama::Template;

use crate::db::Connection;
use crate::libraries::library_file::values;
use crate::libraries::{Library, Profile};
use crate::settings::{self, requests};
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::settings::Fields;
use crate::web::views::frame::Frame;

#[derive(Template)]
#[template(path = "admin/libraries.html")]
struct Libraries<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    libraries: Vec<&'a Library>,
    open_requests: usize,
    form: Form,
}

fn render(visit: &Visit, scope: &Scope<'_>, db: &mut Connection, form: Form) -> Result<String, Failure> {
    let t = visit.messages();
    let open_requests = requests::list(db, None)?.iter().filter(|request| request.is_open()).count();
    let frame = Frame::new(visit, scope, t.get("libraries"));
    Ok(Libraries { t, frame, libraries: scope.by_name(), open_requests, form }.render()?)
}

pub fn list(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(visit, scope, db, Form::default())
}

pub fn add(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, mut form) = (visit.messages(), visit.sent());
    let mut fields = Fields { t, form: &mut form };
    let named = fields.required("code", values::code).zip(fields.required("name", values::text));
    db.change_catalogue(|db| {
        match named {
            Some((code, _)) if visit.app.libraries.current(db)?.by_code(&code).is_some() => {
                form.add_fault("code", t.with("flaw-code-taken", "code", code));
            }
            Some((code, name)) => {
                let profile = Profile { name, ..Profile::with_defaults(&code) };
                settings::apply(db, &visit.app.libraries, &profile, visit.signed_in()?.user.actor(), "")?;
                return Ok(Reply::done(format!("/staff/lib/{code}/settings/general"), "library-added"));
            }
            None => {}
        }
        Ok(Reply::faulty(render(visit, scope, db, form)?))
    })
}
