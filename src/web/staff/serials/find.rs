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
    departments: Vec<(&'a Department, bool)>,
    found: Vec<Found>,
}

/// The parameters `at`. None means all.
pub fn departments<'a>(staff: &StaffContext<'a>) -> Vec<&'a Department> {
    let all = staff.keeper.library.policy().departments.iter();
    all.filter(|department| staff.request.parameters("at").any(|code| code == department.code)).collect()
}

/// An address that keeps the chosen departments.
pub fn address(staff: &StaffContext<'_>, below: &str) -> Address {
    let query = Vec::from_iter(departments(staff).into_iter().map(|it| format!("at={}", it.code)));
    Address::parse(&staff.path(below), &query.join("&"))
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, text) = (StaffContext::new(request, scope)?, find::typed(request)?);
    let (query, number) =
        read_barcode(text).map_or((text.to_owned(), None), |code| (format!("SP={}", code.issn), code.issue_number));
    let href = |id| address(&staff, &format!("/serials/{id}")).with_optional("number", number).to_string();
    if let Some(record) = find::by_number(&staff, db, text)? {
        return Ok(Reply::Redirect(href(record)));
    }
    let found = db.snapshot(|db| find::search(&staff, db, &query, true, href))?;
    if let ([only], false) = (found.as_slice(), text.is_empty()) {
        return Ok(Reply::Redirect(only.link.href.clone()));
    }
    let (chosen, (layout, head)) = (departments(&staff), staff.head(SERIALS, "check-in"));
    let departments = staff.keeper.library.policy().departments.iter().map(|it| (it, chosen.contains(&it))).collect();
    Ok(Reply::page(FindPage { t: staff.t, layout, head, text, departments, found }.render()?))
}
