//! The accessibility statement.

use askama::Template;

use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "opac/accessibility.html")]
struct StatementPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    contact: Option<&'a str>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let contact = request.app.config.contact_email.as_deref();
    Ok(StatementPage { t, layout: Layout::new(request, scope, t.get("accessibility")), contact }.render()?)
}
