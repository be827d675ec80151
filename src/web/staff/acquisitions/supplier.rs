//! One supplier, with the advances that it has been paid.

use askama::Template;
use serde::Deserialize;

use super::fields;
use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::advances::{self, Advance};
use crate::acquisitions::suppliers::{self, Supplier};
use crate::db::{Connection, SupplierId, Unsaved};
use crate::holdings::{Refusal, line};
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const ADVANCES_ON_A_PAGE: usize = 100;

#[derive(Template)]
#[template(path = "staff/acquisitions/supplier.html")]
struct SupplierPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    orders_href: Address,
    invoices_href: Address,
    unused_advance: Money,
    advances: Vec<Advance>,
    pager: Pager<'a>,
}

/// Unless the form was refused, and holds what was typed.
pub(super) fn prefill(t: &Messages, form: &mut Form, supplier: &Supplier) {
    if !form.errors.is_empty() {
        return;
    }
    form.set("name", &supplier.name);
    form.set("address", &supplier.address);
    form.set("email", &supplier.email);
    form.set("discount", t.decimal(supplier.discount));
    form.set("note", &supplier.note);
    form.switch("sells_books", supplier.sells_books);
    form.switch("sells_serials", supplier.sells_serials);
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let supplier = page::found(suppliers::get(db, staff.library.id, page::path_id(staff)?))?;
    let balance = advances::balance(db, supplier.id)?;
    let paging = Paging::new(staff.request, ADVANCES_ON_A_PAGE)?;
    prefill(t, &mut form, &supplier);
    form.begin_from(&supplier);
    let (layout, head) = page::titled_head(staff, "suppliers", &supplier.name);
    let page = SupplierPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        orders_href: staff.scope.address("/orders").with("find", &supplier.name),
        invoices_href: staff.scope.address("/invoices").with("find", &supplier.name),
        unused_advance: balance.unused,
        advances: advances::of_supplier(db, supplier.id, page::window(paging))?,
        pager: paging.pager(staff.request, balance.entry_count as usize, "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct SupplierForm {
    name: String,
    address: String,
    email: String,
    note: String,
    discount: String,
    #[serde(deserialize_with = "checkbox")]
    sells_books: bool,
    #[serde(deserialize_with = "checkbox")]
    sells_serials: bool,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = save(&staff, db, page::path_id(&staff)?, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

pub(super) fn save(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    id: SupplierId,
    form: &SupplierForm,
) -> Result<Next, Refusal> {
    let supplier = Supplier {
        id,
        name: line("name", &form.name)?,
        address: fields::text("address", &form.address)?,
        email: line("email", &form.email)?,
        note: line("note", &form.note)?,
        discount: fields::percent("discount", &form.discount)?,
        sells_books: form.sells_books,
        sells_serials: form.sells_serials,
    };
    staff.write(db, |tx| {
        if !id.is_unsaved() {
            staff.check_version(&suppliers::get(tx.db, tx.library.id, id)?)?;
        }
        suppliers::save(tx, &supplier)
    })?;
    Ok(Next::SAVED)
}
