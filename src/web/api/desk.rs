//! The desk's actions, for programs.

use actix_web::http::StatusCode;
use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::Serialize;

use super::{Cause, Field, Operation, Refused, Type, bad_field, json};
use crate::accounts::Role;
use crate::circulation::{self, Accepted, Agent, Desk, Done, Item, Reason, Refusal, UnitId};
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::{self, Member};
use crate::rules::{Channel, Department, Purpose};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::{HandlerOf, Reply};
use crate::web::http::scope::Scope;
use crate::wording;

const PATRON: Field = Field("patron", Type::Required, "A card's number");
const COPY: Field = Field("copy", Type::Required, "An accession number, a loan number, or number,issue");
const HERE: Field = Field("department", Type::Text, "The code of the department where it happens");
const CONFIRM: Field = Field("confirm", Type::Switch, "Goes ahead where the desk would ask; not for a kiosk");
const UNTIL: Field = Field("until", Type::Date, "Replaces the date that the rules give; not for a kiosk");
const PURPOSE: Field =
    Field("purpose", Type::OneOf(&["home", "reading-room", "routing", "interlibrary"]), "A kiosk lends only for home");

pub fn operations() -> [Operation; 9] {
    let post = |path, names, (role, status), fields, handler: HandlerOf<Reply>| Operation {
        is_post: true,
        role: Some(role),
        status,
        ..Operation::get::<Outcome>(path, names, fields, handler)
    };
    let (kiosk, librarian) = ((Role::Kiosk, StatusCode::OK), (Role::Librarian, StatusCode::OK));
    let account = |path, names, fields, handler| Operation {
        role: Some(Role::Librarian),
        ..Operation::get::<Account>(path, names, fields, handler)
    };
    [
        post(
            "/libraries/{code}/loans",
            ("lend", "Lend a copy"),
            (Role::Kiosk, StatusCode::CREATED),
            &[PATRON, COPY, PURPOSE, UNTIL, HERE, CONFIRM],
            lend,
        ),
        post("/libraries/{code}/returns", ("takeBack", "Take a loan back"), kiosk, &[COPY, HERE], take_back),
        post(
            "/libraries/{code}/renewals",
            ("renew", "Renew a member's loan"),
            kiosk,
            &[PATRON, COPY, UNTIL, CONFIRM],
            renew,
        ),
        post(
            "/libraries/{code}/reservations",
            ("reserve", "Join the queue for a copy's title or issue"),
            (Role::Librarian, StatusCode::CREATED),
            &[PATRON, COPY, Field("to", Type::Text, "The department for pick-up"), CONFIRM],
            reserve,
        ),
        post(
            "/libraries/{code}/holds",
            ("hold", "Hold a copy back for preparation"),
            librarian,
            &[COPY, UNTIL, CONFIRM],
            hold,
        ),
        post("/libraries/{code}/losses", ("lose", "Mark a copy as lost"), librarian, &[COPY], lose),
        post(
            "/libraries/{code}/transfers",
            ("send", "Send a copy to a department or a bookmobile"),
            librarian,
            &[COPY, Field("to", Type::Required, "That department's code")],
            send,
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
                &[PATRON, Field("reservation", Type::Required, "Its id in the account")],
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
        let (status, status_text) = (item.status().map(|status| status.code()), wording::item(t, library, item).text());
        Self { copy: item.number(), record: item.record().0, title: item.name(), status, status_text, due: item.due() }
    }
}

#[derive(Serialize, JsonSchema)]
struct Outcome {
    #[serde(flatten)]
    unit: Unit,
    /// What else must be known or done.
    remarks: Vec<String>,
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

/// One request: its desk, and its fields.
struct Call<'a> {
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
    desk: Desk<'a>,
    form: Form,
}

impl<'a> Call<'a> {
    fn new(request: &'a RequestContext, scope: &'a Scope<'a>) -> Result<Self, HttpError> {
        let (library, mut form) = (scope.own_library()?, request.sent());
        request
            .parameter("patron")
            .filter(|_| request.form.is_none())
            .into_iter()
            .for_each(|card| form.set("patron", card));
        let agent = if request.signed_in()?.user.role == Role::Kiosk { Agent::Kiosk } else { Agent::Librarian };
        let accepted = if form.value("confirm") == "on" { Accepted::All } else { Accepted::These("") };
        let mut call = Self { request, scope, desk: Desk { accepted, ..Desk::new(library, agent) }, form };
        call.desk.here = call.department("department")?;
        Ok(call)
    }

    fn required(&self, name: &str) -> Result<String, HttpError> {
        Some(self.form.trimmed(name)).filter(|value| !value.is_empty()).ok_or_else(|| bad_field(self.request, name))
    }

    fn optional<T>(&self, name: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>, HttpError> {
        self.required(name).ok().map(|value| read(&value).ok_or_else(|| bad_field(self.request, name))).transpose()
    }

    fn department(&self, name: &str) -> Result<Option<&'a Department>, HttpError> {
        self.optional(name, |code| self.desk.library.policy().department(code).filter(|it| it.circulation))
    }

    fn until(&self) -> Result<Option<NaiveDate>, HttpError> {
        let is_sane = |day: &NaiveDate| self.desk.agent == Agent::Librarian && Some(*day) <= crate::rules::Loan::NO_END;
        self.optional("until", |text| text.parse().ok().filter(is_sane))
    }

    fn member(&self, db: &mut Connection) -> Result<Result<Member, Refusal>, HttpError> {
        Ok(members::by_card(db, self.desk.library.id, &self.required("patron")?)?
            .ok_or(Refusal::Final(Reason::UnknownMember)))
    }

    fn refused(&self, refusal: Refusal) -> Result<Reply, HttpError> {
        let (reasons, can_confirm) = refusal.explained()?;
        let worded = reasons
            .iter()
            .map(|it| wording::reason(self.request.messages(), &self.scope.libraries.labels, self.desk.library, it));
        let (code, message) = (reasons.first().map_or("", Reason::code), Vec::from_iter(worded).join(" "));
        Ok(json(StatusCode::CONFLICT, &Refused { error: Cause { code, message, can_confirm } }))
    }

    fn on_copy(
        &self,
        db: &mut Connection,
        status: StatusCode,
        act: impl FnOnce(&mut Connection, &UnitId) -> Result<Done, Refusal>,
    ) -> Result<Reply, HttpError> {
        let (t, library) = (self.request.messages(), self.desk.library);
        match Item::named(db, library.id, &self.required("copy")?).and_then(|item| act(db, &item.id())) {
            Ok(Done { item, remarks, .. }) => {
                let remarks = remarks
                    .iter()
                    .map(|remark| wording::remark(t, library, remark, self.desk.agent == Agent::Librarian));
                Ok(json(status, &Outcome { unit: Unit::of(t, library, &item), remarks: remarks.collect() }))
            }
            Err(refusal) => self.refused(refusal),
        }
    }

    fn account(&self, db: &mut Connection, member: Result<Member, Refusal>) -> Result<Reply, HttpError> {
        let member = match member {
            Ok(member) => member,
            Err(refusal) => return self.refused(refusal),
        };
        let account = db.snapshot(|db| circulation::Account::load(db, &self.desk, &member))?;
        let unit = |item: &Item| Unit::of(self.request.messages(), self.desk.library, item);
        let wishes = account.wishes.iter().map(|it| Reservation {
            id: it.reservation.id.to_string(),
            record: it.reservation.record.0,
            place: it.place,
            set_aside: it.item.as_ref().map(unit),
        });
        let loans = account.borrowed.iter().map(|it| unit(&it.item)).collect();
        Ok(json(
            StatusCode::OK,
            &Account {
                name: member.details.name,
                debt: account.debt.to_string(),
                loans,
                reservations: wishes.collect(),
            },
        ))
    }
}

fn lend(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let is_allowed = |purpose: &Purpose| *purpose == Purpose::Home || call.desk.agent != Agent::Kiosk;
    let purpose =
        call.optional("purpose", |name| Purpose::ALL.into_iter().filter(is_allowed).find(|it| it.name() == name))?;
    let (member, until) = (call.member(db)?, call.until()?);
    call.on_copy(db, StatusCode::CREATED, |db, unit| {
        call.desk.lend(db, member?.id, unit, purpose.unwrap_or(Purpose::Home), until)
    })
}

fn take_back(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    call.on_copy(db, StatusCode::OK, |db, unit| call.desk.take_back_loan(db, unit))
}

fn renew(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let (member, until) = (call.member(db)?, call.until()?);
    call.on_copy(db, StatusCode::OK, |db, unit| call.desk.renew(db, Some(member?.id), unit, until))
}

fn reserve(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let (member, pick_up) = (call.member(db)?, call.department("to")?);
    call.on_copy(db, StatusCode::CREATED, |db, unit| call.desk.reserve(db, member?.id, unit, Channel::Desk, pick_up))
}

fn hold(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let until = call.until()?;
    call.on_copy(db, StatusCode::OK, |db, unit| call.desk.hold(db, unit, until))
}

fn lose(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    call.on_copy(db, StatusCode::OK, |db, unit| call.desk.lose(db, unit))
}

fn send(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let to = call.department("to")?.ok_or_else(|| bad_field(request, "to"))?;
    call.on_copy(db, StatusCode::OK, |db, unit| call.desk.send(db, unit, to))
}

fn show_account(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let member = call.member(db)?;
    call.account(db, member)
}

fn cancel(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let call = Call::new(request, scope)?;
    let id = call.required("reservation")?.parse().map_err(|_| bad_field(request, "reservation"))?;
    let member = call.member(db)?.and_then(|member| call.desk.cancel(db, member.id, id).map(|()| member));
    call.account(db, member)
}
