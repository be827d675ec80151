//! Answers a staff form that is sent a second time, after a double click, a reload or the browser's Back.

use std::collections::BTreeMap;

use actix_web::http::StatusCode;
use askama::Template;

use super::address::Address;
use super::context::RequestContext;
use super::error::HttpError;
use super::form::{Form, VERSION};
use super::reply::{HandlerOf, Reply};
use super::scope::Scope;
use super::submission::{AFTER_BACK, FORM_KEY};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/sent_before.html")]
struct SentBeforePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    action: Address,
    earlier: Address,
    fields: BTreeMap<&'a str, &'a str>,
}

pub fn run_once(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    action: HandlerOf<Reply>,
) -> Result<Reply, HttpError> {
    let submission = request.submission.as_ref().filter(|submission| submission.is_of_form);
    let (Some(submission), Some(library), Some(form)) = (submission, scope.library, &request.form) else {
        return action(request, scope, db);
    };
    let key = &submission.key;
    let only_replaces = form.is_on(VERSION) && !request.path().ends_with("/new");
    match key.earlier_use(db, library.id)? {
        Some(earlier) if earlier.has_same_content => return Ok(already_done(request, &earlier.onward)),
        Some(earlier) if form.is_on(AFTER_BACK) && !only_replaces => {
            return ask(request, scope, form, &earlier.onward);
        }
        _ => {}
    }
    let reply = action(request, scope, db);
    match &reply {
        // The work is done, and its key is stored. Only where a repeat would lead is lost.
        Ok(Reply::Redirect(onward)) => {
            if let Err(error) = key.note_onward(db, library.id, onward) {
                log::warn!("cannot note where a form led: {error:#}");
            }
        }
        Ok(Reply::Html(status, _)) if status.is_success() => {}
        Err(HttpError::Repeated) => {
            let onward = key.earlier_use(db, library.id)?.map(|earlier| earlier.onward).unwrap_or_default();
            return Ok(already_done(request, &onward));
        }
        Ok(_) | Err(_) if submission.is_claimed() => drop(key.release(db, library.id)?),
        Ok(_) | Err(_) => {}
    }
    reply
}

fn earlier_page(request: &RequestContext, onward: &str) -> Address {
    let without_anchor = onward.split('#').next().unwrap_or_default();
    let (path, query) = without_anchor.split_once('?').unwrap_or((without_anchor, ""));
    if path.is_empty() { request.address() } else { Address::parse(path, query) }.without("done")
}

fn already_done(request: &RequestContext, onward: &str) -> Reply {
    Reply::Redirect(earlier_page(request, onward).with("done", "before").to_string())
}

fn ask(request: &RequestContext, scope: &Scope<'_>, form: &Form, onward: &str) -> Result<Reply, HttpError> {
    let t = request.messages();
    let mut fields = form.fields();
    fields.retain(|name, _| !["csrf", FORM_KEY, AFTER_BACK].contains(name));
    let layout = Layout::new(request, scope, t.get("sent-before"));
    let page = SentBeforePage { t, layout, action: request.address(), earlier: earlier_page(request, onward), fields };
    Ok(Reply::Html(StatusCode::CONFLICT, page.render()?))
}
