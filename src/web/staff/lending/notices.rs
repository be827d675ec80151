//! Notices to print, and those that wait to be mailed.

use askama::Template;

use crate::circulation::letters::Letter;
use crate::circulation::notices::{self, Bundle};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;

#[derive(Template)]
#[template(path = "staff/lending/notices.html")]
struct Notices<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    members: String,
    has_mail: bool,
    letters: Vec<(Bundle, Letter)>,
    /// Of the letters shown, so that one queued meanwhile is not taken for printed.
    ids: String,
    queued: Vec<Bundle>,
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let (t, library, has_mail) = (visit.messages(), scope.own_library()?, visit.app.mailer.is_some());
    let [printed, queued] = notices::waiting(db, library.id, has_mail)?;
    let ids = Vec::from_iter(printed.iter().flat_map(|bundle| &bundle.ids).map(i64::to_string)).join(" ");
    let letters = printed.into_iter().map(|bundle| {
        let letter = Letter::of(visit.app.messages(bundle.member.language()), library, &bundle, Vec::new());
        (bundle, letter)
    });
    let frame = Frame::new(visit, scope, t.get("notices-to-print"));
    Ok(Notices { t, frame, members: scope.path("/members"), has_mail, letters: letters.collect(), ids, queued }
        .render()?)
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let ids: Vec<_> = visit.sent().value("ids").split(' ').filter_map(|id| id.parse().ok()).collect();
    notices::remove(db, scope.own_library()?.id, &ids)?;
    Ok(Reply::done(visit.path(), "printed"))
}
