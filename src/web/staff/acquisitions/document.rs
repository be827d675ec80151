//! A document for a supplier, to print or to mail.

use askama::Template;

use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::documents::{self, Document, Subject};
use crate::acquisitions::suppliers::{self, Supplier};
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
#[template(path = "staff/acquisitions/document.html")]
struct DocumentPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    document: Document,
    paragraphs: Vec<String>,
    supplier: Supplier,
    has_mail_server: bool,
}

impl DocumentPage<'_> {
    fn subject_href(&self) -> String {
        match self.document.subject() {
            Subject::Order(id) => self.view.href("orders", id),
            Subject::OrderLine(id) => self.view.href("items", id),
            Subject::Invoice(id) => self.view.href("invoices", id),
        }
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let document = page::found(documents::get(db, staff.library.id, page::path_id(staff)?))?;
    let (layout, head) = page::titled_head(staff, "orders", &document.heading);
    let page = DocumentPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        paragraphs: documents::paragraphs(db, document.id)?,
        supplier: page::found(suppliers::get(db, staff.library.id, document.supplier_id))?,
        has_mail_server: staff.request.app.mailer.is_some(),
        document,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let id = page::path_id(&staff)?;
    let sent = staff.write(db, |tx| documents::send(tx, id, request.app.mailer.is_some()));
    page::respond(&staff, db, sent.map(|()| Next::stay("mailed")), render)
}
