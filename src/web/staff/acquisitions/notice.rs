//! A notice to a proposer, to print or to mail.

use askama::Template;

use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::actions::notify::{Notice, notice, notify};
use crate::acquisitions::proposals::{self, Proposal};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/acquisitions/notice.html")]
struct NoticePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    proposal: Proposal,
    notice: Notice,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let proposal = page::found(proposals::get(db, staff.library.id, page::path_id(staff)?))?;
    let (layout, head) = page::titled_head(staff, "proposals", t.get("proposal-notice"));
    let page = NoticePage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        notice: page::found(notice(db, staff.library, staff.notifier(), &proposal))?,
        proposal,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let id = page::path_id(&staff)?;
    let notified = staff.write(db, |tx| notify(tx, staff.notifier(), id));
    let outcome = notified.map(|was_mailed| if was_mailed { Next::stay("mailed") } else { Next::SAVED });
    page::respond(&staff, db, outcome, render)
}
