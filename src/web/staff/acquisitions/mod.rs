//! The pages of acquisitions. Each is a [`Work`]: a sheet that shows something, and the acts that its buttons name.

mod cells;
pub mod documents;
pub mod editor;
pub mod funds;
pub mod invoice;
pub mod item;
mod item_form;
mod item_tasks;
pub mod lists;
pub mod order;
pub mod reports;
pub mod settings;
mod sheet;
pub mod suppliers;
mod typed;

use sheet::Sheet;
use typed::Typed;

use super::context::{StaffContext, Tabs};
use crate::accounts::Role;
use crate::acquisitions::{Buyer, Stored};
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

const TABS: Tabs = &[
    ("proposals", "/proposals"),
    ("orders", "/orders"),
    ("items", "/items"),
    ("subscriptions", "/subscriptions"),
    ("invoices", "/invoices"),
    ("funds", "/funds"),
    ("suppliers", "/suppliers"),
    ("reports", "/reports"),
    ("acquisition-settings", "/acquisition-settings"),
];

pub struct Office<'a> {
    staff: StaffContext<'a>,
    t: &'a Messages,
    buyer: Buyer<'a>,
}

/// The page to go on to, below the library's root, and the message `done-…`. An empty path is the same page.
pub struct Onward(String, &'static str);

impl Onward {
    const SAVED: Self = Self(String::new(), "saved");

    fn document(id: i64) -> Self {
        Self(format!("/documents/{id}"), "document")
    }
}

pub trait Work {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError>;

    fn act(_: &Office<'_>, _: &mut Connection, _: &Typed<'_>) -> Result<Onward, Refusal> {
        Err(unknown_act())
    }
}

fn unknown_act() -> Refusal {
    message!("bad-form").into()
}

impl<'a> Office<'a> {
    fn new(request: &'a RequestContext, scope: &'a Scope<'a>) -> Result<Self, HttpError> {
        let staff = StaffContext::new(request, scope)?;
        Ok(Self { t: staff.t, buyer: staff.buyer(), staff })
    }

    /// The number in the path. Nothing has 0.
    fn id(&self) -> i64 {
        self.staff.request.id().unwrap_or_default()
    }

    fn named<T: Stored>(&self, db: &mut Connection) -> Result<T, HttpError> {
        self.get(db, self.id())
    }

    fn get<T: Stored>(&self, db: &mut Connection, id: i64) -> Result<T, HttpError> {
        StaffContext::found(self.buyer.get(db, id), "missing-thing")
    }

    fn number(&self, parameter: &str) -> Option<i64> {
        self.staff.request.parameter(parameter)?.parse().ok()
    }

    fn is_administrator(&self) -> bool {
        self.staff.request.signed_in().is_ok_and(|session| session.user.role >= Role::LibraryAdmin)
    }
}

pub fn show<W: Work>(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let office = Office::new(request, scope)?;
    W::sheet(&office, db)?.render(&office, None)
}

pub fn submit<W: Work>(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (office, mut form) = (Office::new(request, scope)?, request.sent());
    let outcome = W::act(&office, db, &Typed(&form));
    Ok(match office.staff.noted(&mut form, outcome)? {
        Some(Onward(path, done)) if path.is_empty() => Reply::done(request.path(), done),
        Some(Onward(path, done)) => {
            let joint = if path.contains('?') { '&' } else { '?' };
            Reply::Redirect(office.staff.path(format!("{path}{joint}done={done}")))
        }
        None => Reply::invalid(db.snapshot(|db| W::sheet(&office, db))?.render(&office, Some(form))?),
    })
}

impl<'a> StaffContext<'a> {
    pub fn buyer(&self) -> Buyer<'a> {
        let app = &self.request.app;
        Buyer::new(self.keeper, self.t, app.mailer.as_ref().map(|_| &app.messages[..]))
    }
}
