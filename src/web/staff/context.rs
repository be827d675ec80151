//! What the pages for holdings, serials and acquisitions share: who works, their tabs, and the title in hand.

use std::collections::HashSet;
use std::fmt::Debug;
use std::str::FromStr;

use chrono::NaiveDate;

use crate::acquisitions::actions::notify::Notifier;
use crate::catalogue::Title;
use crate::db::{Connection, CopyId, RecordId, Turn};
use crate::holdings::{self, Copy, Refusal};
use crate::libraries::{CopyRights, Library, Operator, SharedTransaction, Transaction, WriteError};
use crate::rules::{AmountError, Money, RecordKind};
use crate::support::clock;
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{material_label, shown_title};

/// For each tab, the id of its message and its path below the library's staff area.
pub type Tabs = &'static [(&'static str, &'static str)];

pub const HOLDINGS: Tabs = &[
    ("holdings-titles", "/holdings"),
    ("batch", "/batch"),
    ("copy-labels", "/copy-labels"),
    ("accession-book", "/accession-book"),
    ("counters", "/counters"),
];
pub const MEMBERS: Tabs =
    &[("members", "/members"), ("groups", "/groups"), ("debtors", "/members?debt=on"), ("cash-book", "/cash")];
pub const SERIALS: Tabs =
    &[("check-in", "/serials"), ("late-issues", "/late-issues"), ("claims", "/claims"), ("write-offs", "/write-offs")];

/// The top of a page. Each link comes with whether it leads to the page that is shown.
pub struct Head {
    pub tabs: Vec<(Link, bool)>,
    /// On a title's pages, a few facts that identify the title.
    pub particulars: Vec<String>,
    /// On a title's pages, the links between them.
    pub pages: Vec<(Link, bool)>,
    /// Where the page's form is sent.
    pub action: String,
}

pub struct StaffContext<'a> {
    pub request: &'a RequestContext,
    pub scope: &'a Scope<'a>,
    pub t: &'a Messages,
    pub library: &'a Library,
    pub today: NaiveDate,
    /// Only for choosing what to offer. Actions check the transaction's rights themselves.
    pub may_change_status: bool,
}

impl<'a> StaffContext<'a> {
    pub fn new(request: &'a RequestContext, scope: &'a Scope<'a>) -> Result<Self, HttpError> {
        let operator = Operator::of(&request.signed_in()?.user);
        let library = scope.own_library()?;
        let may_change_status = operator.rights >= CopyRights::Status;
        Ok(Self { request, scope, t: request.messages(), library, today: clock::today(), may_change_status })
    }

    pub fn notifier(&self) -> Notifier<'a> {
        let app = &self.request.app;
        Notifier { t: self.t, languages: &app.messages[..], has_mail_server: app.mailer.is_some() }
    }

    /// Runs one action on the library's data.
    pub fn write<T, E: WriteError>(
        &self,
        db: &mut Connection,
        action: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.request.write(db, self.library.id, action)
    }

    /// Like [`Self::write`], for an action that may change what libraries share.
    pub fn write_shared<T, E: WriteError>(
        &self,
        db: &mut Connection,
        action: impl FnOnce(&mut SharedTransaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.request.app.libraries.write_shared(db, self.library.id, self.request.operator(), Turn::Single, |tx| {
            self.request.claim_key(tx)?;
            action(tx)
        })
    }

    /// For use inside the write: refuses a form that was opened before `stored` became what it is.
    pub fn check_version(&self, stored: &impl Debug) -> Result<(), Refusal> {
        if self.request.is_stale(stored) { Err(message!("changed-meanwhile").into()) } else { Ok(()) }
    }

    pub fn path(&self, below: impl AsRef<str>) -> String {
        self.scope.path(below.as_ref())
    }

    /// The page that lists a title's copies.
    pub fn holdings_path(&self, record: RecordId) -> String {
        self.path(format!("/holdings/{record}"))
    }

    /// For looking up what the address names: a refusal becomes "not found", with the message `missing`.
    pub fn found<T>(outcome: Result<T, Refusal>, missing: &'static str) -> Result<T, HttpError> {
        outcome.map_err(|refusal| match refusal {
            Refusal::Failed(error) => error.into(),
            Refusal::Because(..) => HttpError::NotFound(missing),
        })
    }

    pub fn title(&self, db: &mut Connection, id: RecordId) -> Result<Title, HttpError> {
        Self::found(holdings::find_title(db, self.library.id, id), "missing-record")
    }

    /// The copies that the parameters `copy` name, each once.
    pub fn chosen(&self) -> Vec<CopyId> {
        let mut seen = HashSet::new();
        let mut ids = Vec::new();
        for id in self.request.parameters("copy").filter_map(|id| id.parse().ok()).map(CopyId) {
            if seen.insert(id) {
                ids.push(id);
            }
        }
        ids
    }

    /// The outcome's value, or `None` after adding the refusal to the form's errors.
    pub fn or_form_error<T>(&self, form: &mut Form, outcome: Result<T, Refusal>) -> Result<Option<T>, HttpError> {
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Refusal::Failed(error)) => Err(error.into()),
            Err(Refusal::Because(field, cause)) => {
                form.add_error(if form.has(&field) { &field } else { "content" }, self.t.message(&cause));
                Ok(None)
            }
        }
    }

    /// For a page that has a tab of its own, whose message is `current`.
    pub fn head(&self, tabs: Tabs, current: &str) -> (Layout<'a>, Head) {
        let head = Head {
            tabs: tabs.iter().map(|(message, path)| self.tab(message, path, current)).collect(),
            particulars: Vec::new(),
            pages: Vec::new(),
            action: self.form_action(),
        };
        (Layout::new(self.request, self.scope, self.t.get(current)), head)
    }

    /// For one of a title's pages, whose message is `current`.
    pub fn head_of(&self, title: &Title, current: &str) -> (Layout<'a>, Head) {
        let Title { id, description, .. } = title;
        let mut pages = vec![self.tab("copy-list", &format!("/holdings/{id}"), current)];
        if title.facts.kind == RecordKind::Serial {
            pages.push(self.tab("check-in", &format!("/serials/{id}"), current));
            pages.push(self.tab("pattern", &format!("/serials/{id}/pattern"), current));
        }
        if self.library.policy().circulates() {
            pages.push(self.tab("queue", &format!("/queues/{id}"), current));
        }
        pages.push(self.tab("summary", &format!("/holdings/{id}/summary"), current));
        pages.push(self.tab("description", &format!("/records/{id}"), current));
        pages.push(self.tab("versions", &format!("/records/{id}/versions"), current));
        let mut particulars = vec![
            description.byline(),
            description.year.clone(),
            material_label(self.t, title),
            description.issn.as_ref().map(|issn| format!("ISSN {issn}")).unwrap_or_default(),
            format!("ID {id}"),
        ];
        particulars.retain(|particular| !particular.is_empty());
        let head = Head { tabs: Vec::new(), particulars, pages, action: self.form_action() };
        (Layout::new(self.request, self.scope, shown_title(self.t, title)), head)
    }

    /// The name of the copy's department. Empty in a library without departments.
    pub fn department_of(&self, copy: &Copy) -> &'a str {
        let department = self.library.policy().department_at(copy.holding.facts.location.as_deref());
        department.map_or("", |department| &department.name)
    }

    fn tab(&self, message: &str, path: &str, current: &str) -> (Link, bool) {
        (Link::new(self.t.get(message), self.path(path)), message == current)
    }

    fn form_action(&self) -> String {
        self.request.address().without("done").to_string()
    }
}

/// `None` when the field is empty.
pub fn typed_date(name: &str, typed: &str) -> Result<Option<NaiveDate>, Refusal> {
    match typed.trim() {
        "" => Ok(None),
        typed => parse_date(typed).map(Some).ok_or_else(|| Refusal::of(name, message!("flaw-date"))),
    }
}

/// `None` when the field is empty.
pub fn typed_count<T: FromStr>(name: &str, typed: &str) -> Result<Option<T>, Refusal> {
    match typed.trim() {
        "" => Ok(None),
        typed => typed.parse().map(Some).map_err(|_| Refusal::of(name, message!("flaw-count"))),
    }
}

/// `None` when the field is empty.
pub fn typed_money(name: &str, typed: &str) -> Result<Option<Money>, Refusal> {
    match Money::read(typed) {
        Ok(amount) => Ok(Some(amount)),
        Err(_) if typed.trim().is_empty() => Ok(None),
        Err(AmountError::NoAmount) => Err(Refusal::of(name, message!("flaw-amount"))),
        Err(AmountError::Ambiguous) => {
            let typed = typed.trim();
            let whole = typed.replace(['.', ','], "");
            Err(Refusal::of(name, message!("amount-ambiguous", typed = typed, whole = whole)))
        }
    }
}

pub fn positive_money(name: &str, typed: &str) -> Result<Money, Refusal> {
    typed_money(name, typed)?
        .filter(|&amount| amount > Money::ZERO)
        .ok_or_else(|| Refusal::of(name, message!("flaw-amount")))
}
