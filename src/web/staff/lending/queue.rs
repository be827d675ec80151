//! One title's queue of reservations, which staff can reorder.

use askama::Template;

use crate::availability::reservations::{self, Reservation};
use crate::circulation::worklists::is_lingering;
use crate::circulation::{self, Item, Reason, Refusal, queue};
use crate::db::Connection;
use crate::db::{RecordId, ReservationId};
use crate::libraries::Transaction;
use crate::members::{self, Member};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "staff/lending/queue.html")]
struct QueuePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    form: Form,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    reservation: &'a Reservation,
    member: &'a Member,
    status: Worded,
    pick_up: Option<&'a str>,
    is_lingering: bool,
    /// From 0, among those with whom it can change places, and how many those are.
    place: Option<(usize, usize)>,
}

/// Who stands where. A form from before a change of this would move the wrong member.
fn order_of(queue: &[Reservation]) -> Vec<(ReservationId, bool)> {
    queue.iter().map(|reservation| (reservation.id, reservation.is_pulled())).collect()
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let StaffContext { t, library, .. } = *staff;
    let title = staff.title(db, staff.request.record_id()?)?;
    let queue = reservations::of_records(db, library.id, &[title.id])?;
    let members = members::by_ids(db, &queue.iter().map(|reservation| reservation.member).collect::<Vec<_>>())?;
    let items = Item::load(db, library.id, &queue.iter().filter_map(Reservation::set_aside).collect::<Vec<_>>())?;
    let mut rows = Vec::new();
    for reservation in &queue {
        let Some(member) = members.get(&reservation.member) else { continue };
        let item = items.iter().find(|item| Some(item.id()) == reservation.set_aside());
        let waiting = || Worded::plain(&t.count("queue-place", reservation.place(&queue).unwrap_or(1)));
        let rivals: Vec<_> = queue.iter().filter(|other| reservation.competes_with(other)).collect();
        rows.push(Row {
            reservation,
            member,
            status: item.map_or_else(waiting, |item| wording::item(t, library, item)),
            pick_up: reservation.pick_up(library.policy()).map(|department| department.name.as_str()),
            is_lingering: item.is_some_and(|item| is_lingering(item, Some(reservation), staff.today)),
            place: rivals.iter().position(|other| other.id == reservation.id).map(|place| (place, rivals.len())),
        });
    }
    form.begin_from(&order_of(&queue));
    let (layout, head) = staff.head_of(&title, "queue");
    Ok(QueuePage { t, layout, head, scope: staff.scope, form, rows }.render()?)
}

/// The button's value is `cancel:ID`, or `PLACE:ID`.
pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let record = staff.title(db, request.record_id()?)?.id;
    let sent = request.sent();
    let (what, id) = sent.value("act").split_once(':').ok_or_else(|| request.bad_form())?;
    let id = ReservationId(id.parse().map_err(|_| request.bad_form())?);
    let place = (what != "cancel").then(|| what.parse()).transpose().map_err(|_| request.bad_form())?;
    match staff.write(db, |tx| change(request, tx, record, id, place)) {
        Ok(()) => Ok(Reply::done(request.path(), place.map_or("cancelled", |_| "saved"))),
        Err(refusal) => {
            refusal.into_blocks()?;
            let mut form = Form::default();
            form.add_error("content", staff.t.get("queue-changed"));
            Ok(Reply::invalid(render(&staff, db, form)?))
        }
    }
}

fn change(
    request: &RequestContext,
    tx: &mut Transaction<'_>,
    record: RecordId,
    id: ReservationId,
    place: Option<usize>,
) -> Result<(), Refusal> {
    let queue = reservations::of_records(tx.db, tx.library.id, &[record])?;
    let reservation = queue.iter().find(|reservation| reservation.id == id).ok_or(Reason::UnknownReservation)?;
    let Some(place) = place else { return circulation::cancel_reservation(tx, reservation.member, id) };
    let is_moved = !request.is_stale(&order_of(&queue)) && queue::move_to(tx, record, id, place)?;
    if is_moved { Ok(()) } else { Err(Reason::UnknownReservation.into()) }
}
