//! The start of check-in: the departments, and the serial in hand.

use askama::Template;

use crate::db::Connection;
use crate::rules::Department;
use crate::serials::check_in::read_barcode;
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::failure::Failure;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::holdings::find::{self, Found};
use crate::web::staff::workroom::{Head, Room, SERIALS};
use crate::web::views::frame::Frame;

#[derive(Template)]
#[template(path = "staff/serials/find.html")]
struct FindPage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    head: Head,
    text: &'a str,
    departments: Vec<(&'a Department, bool)>,
    found: Vec<Found>,
}

/// The parameters `at`. None means all.
pub fn departments<'a>(room: &Room<'a>) -> Vec<&'a Department> {
    let all = room.keeper.library.policy().departments.iter();
    all.filter(|department| room.visit.parameters("at").any(|code| code == department.code)).collect()
}

/// An address that keeps the chosen departments.
pub fn address(room: &Room<'_>, below: &str) -> Address {
    let query = Vec::from_iter(departments(room).into_iter().map(|it| format!("at={}", it.code)));
    Address::parse(&room.path(below), &query.join("&"))
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (room, text) = (Room::new(visit, scope)?, find::typed(visit)?);
    let (query, number) =
        read_barcode(text).map_or((text.to_owned(), None), |(issn, number)| (format!("SP={issn}"), number));
    let href = |id| address(&room, &format!("/serials/{id}")).with_optional("number", number).to_string();
    if let Some(record) = find::by_number(&room, db, text)? {
        return Ok(Reply::Redirect(href(record)));
    }
    let found = db.snapshot(|db| find::search(&room, db, &query, true, href))?;
    if let ([only], false) = (found.as_slice(), text.is_empty()) {
        return Ok(Reply::Redirect(only.link.href.clone()));
    }
    let (chosen, (frame, head)) = (departments(&room), room.head(SERIALS, "check-in"));
    let departments = room.keeper.library.policy().departments.iter().map(|it| (it, chosen.contains(&it))).collect();
    Ok(Reply::page(FindPage { t: room.t, frame, head, text, departments, found }.render()?))
}
