//! Notices to print, and those that wait to be mailed.

use askama::Template;
use serde::Deserialize;

use crate::circulation::letters::LetterText;
use crate::circulation::notices::{Digest, digests};
use crate::db::Connection;
use crate::mail::notices;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;

/// The next ones are shown once these are marked as printed.
const NOTICES_ON_A_PAGE: usize = 1000;

#[derive(Template)]
#[template(path = "staff/lending/notices.html")]
struct NoticesPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    members: String,
    has_mail: bool,
    letters: Vec<(Digest, LetterText)>,
    /// Of the notices shown, so that one queued meanwhile is not taken for printed.
    ids: String,
    queued: Vec<Digest>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct PrintedForm {
    ids: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let has_mail = request.app.mailer.is_some();
    let to_print = notices::to_print(db, library.id, has_mail, NOTICES_ON_A_PAGE)?;
    let to_mail = if has_mail { notices::to_mail(db, library.id, NOTICES_ON_A_PAGE)? } else { Vec::new() };
    let ids: Vec<_> = to_print.iter().map(|notice| notice.id.to_string()).collect();
    let with_letter = |digest: Digest| {
        let letter = LetterText::of(request.app.messages(digest.member.language()), library, &digest, Vec::new());
        (digest, letter)
    };
    let page = NoticesPage {
        t,
        layout: Layout::new(request, scope, t.get("notices-to-print")),
        members: scope.path("/members"),
        has_mail,
        letters: digests(db, library.id, to_print)?.into_iter().map(with_letter).collect(),
        ids: ids.join(" "),
        queued: digests(db, library.id, to_mail)?,
    };
    Ok(page.render()?)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let form: PrintedForm = request.read_form()?;
    let ids: Vec<_> = form.ids.split(' ').filter_map(|id| id.parse().ok()).collect();
    request.write(db, scope.own_library()?.id, |tx| notices::mark_printed(tx.db, tx.library.id, &ids))?;
    Ok(Reply::done(request.path(), "printed"))
}
