//! A member's due dates and pick-up dates as an iCalendar feed. Its address is its only secret.

use icalendar::{Calendar, Component, Event, EventLike};

use crate::circulation::Item;
use crate::db::Connection;
use crate::members::access;
use crate::rules::LoanStatus;
use crate::support::clock;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

pub fn feed(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let member = access::by_feed_key(db, request.segment("key").unwrap_or_default())?;
    let member = member.ok_or(HttpError::NotFound("missing-page"))?;
    let t = request.app.messages(member.language());
    let library = scope.libraries.get(member.library_id)?;
    let mut calendar = Calendar::new();
    calendar.name(&library.profile.name);
    for item in db.snapshot(|db| Item::of_member(db, &member))? {
        let message = match item.status() {
            _ if item.is_on_loan() => "event-due",
            Some(LoanStatus::ReadyForPickUp | LoanStatus::ReservedForReadingRoom) => "event-collect",
            _ => continue,
        };
        let Some(date) = item.dated_status().and_then(|dated| dated.known_date()) else { continue };
        // The same id after a renewal, so that the event moves.
        let uid =
            format!("{}-{}-{:x}@polica", library.code(), member.id, crc32fast::hash(item.id().to_string().as_bytes()));
        let mut event = Event::new();
        event.uid(&uid).timestamp(clock::now().and_utc()).summary(&t.with(message, "title", item.name()));
        calendar.push(event.location(&library.profile.name).starts(date).ends(date.succ_opt().unwrap_or(date)).done());
    }
    Ok(Reply::Document("text/calendar; charset=utf-8", calendar.to_string()))
}
