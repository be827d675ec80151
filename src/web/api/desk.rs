//! The desk's actions, for programs.

use actix_web::http::StatusCode;
use chrono::{Datelike, NaiveDate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::body::bad_field;
use super::operation::{Field, Operation, Type};
use super::response::{Cause, Refused, json};
use crate::accounts::Role;
use crate::availability::{LoanChannel, UnitId};
use crate::circulation::{self, CheckOut, Desk, Item, Overrides, Reason, Refusal, Renew, Reserve};
use crate::db::{Connection, ReservationId};
use crate::libraries::{Library, Transaction};
use crate::members::{self, Member};
use crate::rules::{Channel, DatedStatus, Purpose};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::{HandlerOf, Reply};
use crate::web::http::scope::Scope;
use crate::wording;

const PATRON: Field = Field::new("patron", Type::Required, "A card's number");
const COPY: Field = Field::new("copy", Type::Required, "An accession number, a loan number, or number,issue");
const HERE: Field = Field::new("department", Type::Text, "The code of the department where it happens");
const CONFIRM: Field = Field::new("confirm", Type::Switch, "Goes ahead where the desk would ask; not for a kiosk");
const UNTIL: Field = Field::new("until", Type::Date, "Replaces the date that the rules give; not for a kiosk");
const PURPOSE: Field = Field::new(
    "purpose",
    Type::OneOf(&["home", "reading-room", "routing", "interlibrary"]),
    "A kiosk lends only for home",
);
const ON: Field = Field::new("on", Type::Date, "The day of the return, if it was earlier; never before the loan");
const KEY: Field =
    Field::new("key", Type::Text, "Any text that names this one action, so that sending it again does nothing more");
const PICK_UP: Field = Field::new("to", Type::Text, "The department for pick-up");
const DESTINATION: Field = Field::new("to", Type::Required, "That department's code");
const RESERVATION: Field = Field::new("reservation", Type::Required, "Its id in the account");

pub fn operations() -> [Operation; 9] {
    let post = |path, names, (role, status), fields, handler: HandlerOf<Reply>| Operation {
        is_post: true,
        role: Some(role),
        status,
        ..Operation::get::<Outcome>(path, names, fields, handler)
    };
    let kiosk = (Role::Kiosk, StatusCode::OK);
    let librarian = (Role::Librarian, StatusCode::OK);
    let account = |path, names, fields, handler| Operation {
        role: Some(Role::Librarian),
        ..Operation::get::<Account>(path, names, fields, handler)
    };
    [
        post(
            "/libraries/{code}/loans",
            ("lend", "Lend a copy"),
            (Role::Kiosk, StatusCode::CREATED),
            &[PATRON, COPY, PURPOSE, UNTIL, HERE, CONFIRM, KEY],
            check_out,
        ),
        post("/libraries/{code}/returns", ("takeBack", "Take a loan back"), kiosk, &[COPY, HERE, ON, KEY], check_in),
        post(
            "/libraries/{code}/renewals",
            ("renew", "Renew a member's loan"),
            kiosk,
            &[PATRON, COPY, UNTIL, CONFIRM, KEY],
            renew,
        ),
        post(
            "/libraries/{code}/reservations",
            ("reserve", "Join the queue for a copy's title or issue"),
            (Role::Librarian, StatusCode::CREATED),
            &[PATRON, COPY, PICK_UP, CONFIRM, KEY],
            reserve,
        ),
        post(
            "/libraries/{code}/holds",
            ("hold", "Hold a copy back for preparation"),
            librarian,
            &[COPY, UNTIL, CONFIRM, KEY],
            withhold,
        ),
        post("/libraries/{code}/losses", ("lose", "Mark a copy as lost"), librarian, &[COPY, KEY], declare_lost),
        post(
            "/libraries/{code}/transfers",
            ("send", "Send a copy to a department or a bookmobile"),
            librarian,
            &[COPY, DESTINATION, KEY],
            transfer,
        ),
        account(
            "/libraries/{code}/account",
            ("getAccount", "A member's loans, reservations and debt"),
            &[PATRON],
            show_account,
        ),
        Operation {
            is_post: true,
            ..account(
                "/libraries/{code}/cancellations",
                ("cancel", "Cancel a reservation"),
                &[PATRON, RESERVATION, KEY],
                cancel,
            )
        },
    ]
}

/// A unit as the desk sees it.
#[derive(Serialize, JsonSchema)]
struct Unit {
    copy: String,
    record: i64,
    title: String,
    /// C, S, K, MI, O, W, U, B or L; null when it is free.
    status: Option<&'static str>,
    status_text: String,
    due: Option<NaiveDate>,
}

impl Unit {
    fn of(t: &Messages, library: &Library, item: &Item) -> Self {
        Self {
            copy: item.number(),
            record: item.record().0,
            title: item.name(),
            status: item.status().map(|status| status.code()),
            status_text: wording::item(t, library, item).text(),
            due: item.due(),
        }
    }
}

#[derive(Serialize, JsonSchema)]
struct Outcome {
    #[serde(flatten)]
    unit: Unit,
    /// What else must be known or done.
    remarks: Vec<String>,
    /// Its key had been used, so nothing was done, and the unit is shown as it is now.
    repeated: bool,
}

#[derive(Serialize, JsonSchema)]
struct Account {
    name: String,
    /// With a full stop and two decimals.
    debt: String,
    loans: Vec<Unit>,
    reservations: Vec<Reservation>,
}

#[derive(Serialize, JsonSchema)]
struct Reservation {
    id: String,
    record: i64,
    /// In the queue, until a copy is set aside.
    place: Option<usize>,
    set_aside: Option<Unit>,
}

/// The fields of every operation here. Each reads those that it has.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    patron: String,
    copy: String,
    department: String,
    confirm: String,
    until: String,
    on: String,
    purpose: String,
    to: String,
    reservation: String,
}

struct Call<'a> {
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
    library: &'a Library,
    desk: Desk<'a>,
    fields: Fields,
}

impl<'a> Call<'a> {
    fn new(request: &'a RequestContext, scope: &'a Scope<'a>) -> Result<Self, HttpError> {
        let mut fields: Fields = request.read_form()?;
        if request.form.is_none() {
            fields.patron = request.parameter("patron").unwrap_or_default().to_owned();
        }
        let is_kiosk = request.signed_in()?.user.role == Role::Kiosk;
        let desk = Desk {
            overrides: if fields.confirm == "on" { Overrides::All } else { Overrides::None },
            ..Desk::new(if is_kiosk { LoanChannel::Kiosk } else { LoanChannel::Api })
        };
        let mut call = Self { request, scope, library: scope.own_library()?, desk, fields };
        call.desk.department = call.department("department", &call.fields.department)?;
        Ok(call)
    }

    /// `None` if the field is empty, and an error that names it if `read` does not take it.
    fn optional<'v, T>(
        &self,
        name: &str,
        value: &'v str,
        read: impl Fn(&'v str) -> Option<T>,
    ) -> Result<Option<T>, HttpError> {
        match value.trim() {
            "" => Ok(None),
            value => read(value).map(Some).ok_or_else(|| bad_field(self.request, name)),
        }
    }

    fn required<'v, T>(&self, name: &str, value: &'v str, read: impl Fn(&'v str) -> Option<T>) -> Result<T, HttpError> {
        self.optional(name, value, read)?.ok_or_else(|| bad_field(self.request, name))
    }

    /// The code of a department that lends.
    fn department(&self, name: &str, value: &str) -> Result<Option<&'a str>, HttpError> {
        let policy = self.library.policy();
        let department =
            self.optional(name, value, |code| policy.department(code).filter(|found| found.circulation))?;
        Ok(department.map(|department| department.code.as_str()))
    }

    fn until(&self) -> Result<Option<NaiveDate>, HttpError> {
        let is_allowed = |day: &NaiveDate| self.desk.is_staffed() && Some(*day) <= DatedStatus::NO_END;
        self.optional("until", &self.fields.until, |text| text.parse().ok().filter(is_allowed))
    }

    fn purpose(&self) -> Result<Purpose, HttpError> {
        let is_allowed = |purpose: &Purpose| *purpose == Purpose::Home || self.desk.is_staffed();
        let purpose = self.optional("purpose", &self.fields.purpose, |name| name.parse().ok().filter(is_allowed))?;
        Ok(purpose.unwrap_or(Purpose::Home))
    }

    /// An unknown card is the inner error: a refusal, where a missing one is a bad request.
    fn member(&self, db: &mut Connection) -> Result<Result<Member, Reason>, HttpError> {
        let card = self.required("patron", &self.fields.patron, Some)?;
        Ok(members::by_card(db, self.library.id, card)?.ok_or(Reason::UnknownMember))
    }

    fn refused(&self, refusal: Refusal) -> Result<Reply, HttpError> {
        let blocks = refusal.into_blocks()?;
        let worded =
            |reason| wording::reason(self.request.messages(), &self.scope.libraries.labels, self.library, reason);
        let error = Cause {
            code: blocks.reasons.first().map_or("", Reason::code),
            message: blocks.reasons.iter().map(worded).collect::<Vec<_>>().join(" "),
            can_confirm: blocks.can_override,
        };
        Ok(json(StatusCode::CONFLICT, &Refused { error }))
    }

    /// Runs an action on the unit that the field `copy` names.
    fn on_copy(
        &self,
        db: &mut Connection,
        status: StatusCode,
        action: impl FnOnce(&mut Transaction<'_>, &UnitId) -> Result<circulation::Outcome, Refusal>,
    ) -> Result<Reply, HttpError> {
        let t = self.request.messages();
        let unit = Item::id_by_number(db, self.library.id, self.required("copy", &self.fields.copy, Some)?);
        let unit = match unit {
            Ok(unit) => unit,
            Err(refusal) => return self.refused(refusal),
        };
        let (item, alerts, repeated) = match self.request.write(db, self.library.id, |tx| action(tx, &unit)) {
            Ok(outcome) => (outcome.item, outcome.alerts, false),
            Err(refusal) if refusal.is_repeat() => {
                (Item::find(db, self.library.id, &unit)?.ok_or(HttpError::Repeated)?, Vec::new(), true)
            }
            Err(refusal) => return self.refused(refusal),
        };
        let remarks = alerts.iter().map(|alert| wording::alert(t, self.library, alert, self.desk.is_staffed()));
        Ok(json(status, &Outcome { unit: Unit::of(t, self.library, &item), remarks: remarks.collect(), repeated }))
    }

    fn account(&self, db: &mut Connection, member: Member) -> Result<Reply, HttpError> {
        let account = db.snapshot(|db| circulation::Account::load(db, self.library, clock::today(), &member))?;
        let unit = |item: &Item| Unit::of(self.request.messages(), self.library, item);
        let reservations = account.reservations.iter().map(|open| Reservation {
            id: open.reservation.id.to_string(),
            record: open.reservation.record.0,
            place: open.place,
            set_aside: open.set_aside.as_ref().map(unit),
        });
        let body = Account {
            name: member.details.name,
            debt: account.debt.to_string(),
            loans: account.loans.iter().map(|loan| unit(&loan.item)).collect(),
            reservations: reservations.collect(),
        };
        Ok(json(StatusCode::OK, &body))
    }
}

fn check_out(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let purpose = call.purpose()?;
    let member = call.member(db)?;
    let until = call.until()?;
    call.on_copy(db, StatusCode::CREATED, |tx, unit| {
        circulation::check_out(tx, &call.desk, &CheckOut { member: member?.id, unit, purpose, until })
    })
}

fn check_in(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let desk = Desk {
        day: call
            .optional("on", &call.fields.on, |text| text.parse().ok().filter(|day: &NaiveDate| day.year() >= 1900))?,
        ..call.desk
    };
    call.on_copy(db, StatusCode::OK, |tx, unit| circulation::check_in_loan(tx, &desk, unit))
}

fn renew(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let member = call.member(db)?;
    let until = call.until()?;
    call.on_copy(db, StatusCode::OK, |tx, unit| {
        circulation::renew(tx, &call.desk, &Renew { unit, borrower: Some(member?.id), until })
    })
}

fn reserve(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let member = call.member(db)?;
    let pick_up = call.department("to", &call.fields.to)?;
    call.on_copy(db, StatusCode::CREATED, |tx, unit| {
        circulation::reserve(tx, &call.desk, &Reserve { member: member?.id, unit, channel: Channel::Desk, pick_up })
    })
}

fn withhold(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let until = call.until()?;
    call.on_copy(db, StatusCode::OK, |tx, unit| circulation::withhold(tx, &call.desk, unit, until))
}

fn declare_lost(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    call.on_copy(db, StatusCode::OK, circulation::declare_lost)
}

fn transfer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let to = call.department("to", &call.fields.to)?.ok_or_else(|| bad_field(request, "to"))?;
    call.on_copy(db, StatusCode::OK, |tx, unit| circulation::transfer(tx, unit, to))
}

fn show_account(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    match call.member(db)? {
        Ok(member) => call.account(db, member),
        Err(reason) => call.refused(reason.into()),
    }
}

fn cancel(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let id = call.required("reservation", &call.fields.reservation, |id| id.parse::<i64>().ok().map(ReservationId))?;
    let member = match call.member(db)? {
        Ok(member) => member,
        Err(reason) => return call.refused(reason.into()),
    };
    match request.write(db, call.library.id, |tx| circulation::cancel_reservation(tx, member.id, id)) {
        Ok(()) => call.account(db, member),
        Err(refusal) if refusal.is_repeat() => call.account(db, member),
        Err(refusal) => call.refused(refusal),
    }
}
