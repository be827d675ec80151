//! The list of suppliers.

use askama::Template;

use super::view::{View, aside};
use super::{page, supplier};
use crate::acquisitions::advances;
use crate::acquisitions::suppliers::{self, Supplier};
use crate::db::{Connection, SupplierId};
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const SUPPLIERS_ON_A_PAGE: usize = 100;

#[derive(Template)]
#[template(path = "staff/acquisitions/suppliers.html")]
struct SuppliersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    rows: Vec<Row>,
    pager: Pager<'a>,
}

struct Row {
    supplier: Supplier,
    unused_advance: Money,
}

impl Row {
    fn address(&self) -> String {
        aside(self.supplier.address.lines())
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let names = suppliers::names(db, staff.library.id, t)?;
    let paging = Paging::new(staff.request, SUPPLIERS_ON_A_PAGE)?;
    let ids: Vec<SupplierId> =
        names.iter().skip(paging.offset()).take(paging.size).map(|supplier| supplier.id).collect();
    let mut shown = suppliers::by_ids(db, staff.library.id, &ids)?;
    shown.sort_by_cached_key(|supplier| ids.iter().position(|&id| id == supplier.id));
    let balances = advances::balances(db, &ids)?;
    let rows = shown.into_iter().map(|supplier| Row {
        unused_advance: balances.get(&supplier.id).copied().unwrap_or_default().unused,
        supplier,
    });
    supplier::prefill(t, &mut form, &Supplier { sells_books: true, sells_serials: true, ..Supplier::default() });
    let (layout, head) = page::tab_head(staff, "suppliers");
    let page = SuppliersPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        rows: rows.collect(),
        pager: paging.pager(staff.request, names.len(), "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = supplier::save(&staff, db, SupplierId::default(), &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}
