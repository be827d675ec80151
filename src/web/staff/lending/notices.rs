//! Notices to print, and those that wait to be mailed.

use askama::Template;

use crate::circulation::letters::Letter;
use crate::circulation::notices::{self, Bundle};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/lending/notices.html")]
struct Notices<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    members: String,
    has_mail: bool,
    letters: Vec<(Bundle, Letter)>,
    /// Of the letters shown, so that one queued meanwhile is not taken for printed.
    ids: String,
    queued: Vec<Bundle>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, library, has_mail) = (request.messages(), scope.own_library()?, request.app.mailer.is_some());
    let [printed, queued] = notices::waiting(db, library.id, has_mail)?;
    let ids = Vec::from_iter(printed.iter().flat_map(|bundle| &bundle.ids).map(i64::to_string)).join(" ");
    let letters = printed.into_iter().map(|bundle| {
        let letter = Letter::of(request.app.messages(bundle.member.language()), library, &bundle, Vec::new());
        (bundle, letter)
    });
    let layout = Layout::new(request, scope, t.get("notices-to-print"));
    Ok(Notices { t, layout, members: scope.path("/members"), has_mail, letters: letters.collect(), ids, queued }
        .render()?)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let ids: Vec<_> = request.sent().value("ids").split(' ').filter_map(|id| id.parse().ok()).collect();
    notices::remove(db, scope.own_library()?.id, &ids)?;
    Ok(Reply::done(request.path(), "printed"))
}
