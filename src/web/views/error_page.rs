//! The page that says why another cannot be shown.

use askama::Template;

use super::layout::Layout;
use crate::libraries::Libraries;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

#[derive(Template)]
#[template(path = "failure.html")]
struct ErrorPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    cause: String,
    is_staff: bool,
}

/// Needs no database, which may be what failed.
pub fn render(request: &RequestContext, error: &HttpError) -> String {
    let t = request.messages();
    let title = t.get(format!("failure-{}", error.code()));
    let no_libraries = Libraries::default();
    let layout = Layout { menu: None, ..Layout::new(request, &Scope::union(&no_libraries), title) };
    let page = ErrorPage { t, layout, cause: error.cause(t), is_staff: request.session.is_some() };
    page.render().unwrap_or_else(|_| title.to_owned())
}
