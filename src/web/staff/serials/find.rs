//! The start of check-in: the departments, and the serial in hand.

use askama::Template;

use crate::db::Connection;
use crate::rules::Department;
use crate::serials::read_barcode;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, SERIALS, StaffContext};
use crate::web::staff::holdings::find::{self, Found};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/serials/find.html")]
struct FindPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    text: &'a str,
    departments: &'a [Department],
    chosen: Vec<&'a Department>,
    found: Vec<Found>,
}

impl FindPage<'_> {
    fn is_chosen(&self, department: &Department) -> bool {
        self.chosen.contains(&department)
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let text = find::typed(request)?;
    let barcode = read_barcode(text);
    let issue_number = barcode.as_ref().and_then(|barcode| barcode.issue_number);
    let href = |id| address(&staff, &format!("/serials/{id}")).with_optional("number", issue_number).to_string();
    if let Some(record) = find::by_number(&staff, db, text)? {
        return Ok(Reply::Redirect(href(record)));
    }
    let query = barcode.map_or_else(|| text.to_owned(), |barcode| format!("SP={}", barcode.issn));
    let found = db.snapshot(|db| find::search(&staff, db, &query, true, href))?;
    if !text.is_empty()
        && let [only] = found.as_slice()
    {
        return Ok(Reply::Redirect(only.link.href.clone()));
    }
    let (layout, head) = staff.head(SERIALS, "check-in");
    let page = FindPage {
        t: staff.t,
        layout,
        head,
        text,
        departments: &staff.library.policy().departments,
        chosen: departments(&staff),
        found,
    };
    Ok(Reply::page(page.render()?))
}

/// The departments that the parameters `at` name. An empty list stands for all.
pub fn departments<'a>(staff: &StaffContext<'a>) -> Vec<&'a Department> {
    let all = staff.library.policy().departments.iter();
    all.filter(|department| staff.request.parameters("at").any(|code| code == department.code)).collect()
}

/// An address that keeps the chosen departments.
pub fn address(staff: &StaffContext<'_>, below: &str) -> Address {
    let query: Vec<_> = departments(staff).iter().map(|department| format!("at={}", department.code)).collect();
    Address::parse(&staff.path(below), &query.join("&"))
}
