//! The accessibility statement.

use askama::Template;

use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;

#[derive(Template)]
#[template(path = "opac/accessibility.html")]
struct Statement<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    contact: Option<&'a str>,
}

pub fn show(visit: &Visit, scope: &Scope<'_>, _: &mut Connection) -> Result<String, Failure> {
    let (t, contact) = (visit.messages(), visit.app.settings.contact_email.as_deref());
    Ok(Statement { t, frame: Frame::new(visit, scope, t.get("accessibility")), contact }.render()?)
}
