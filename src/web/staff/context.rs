//! What the pages for holdings, serials and acquisitions share: who works, their tabs, and the title in hand.

use crate::accounts::Role;
use crate::catalogue::Title;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{Keeper, Refusal};
use crate::libraries::{Library, Transaction};
use crate::rules::{AmountError, Kind, Money};
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::{material_label, shown_title};

/// Message and path.
pub type Tabs = &'static [(&'static str, &'static str)];

pub const HOLDINGS: Tabs = &[
    ("holdings-titles", "/holdings"),
    ("batch", "/batch"),
    ("copy-labels", "/copy-labels"),
    ("accession-book", "/accession-book"),
    ("counters", "/counters"),
];
pub const SERIALS: Tabs =
    &[("check-in", "/serials"), ("late-issues", "/late-issues"), ("claims", "/claims"), ("write-offs", "/write-offs")];

/// The top of a page.
pub struct Head {
    pub tabs: Vec<(Link, bool)>,
    /// On a title's pages: what it is, and the links between them.
    pub particulars: Vec<String>,
    pub pages: Vec<(Link, bool)>,
    /// Where its form is sent.
    pub action: String,
}

pub struct StaffContext<'a> {
    pub request: &'a RequestContext,
    pub scope: &'a Scope<'a>,
    pub t: &'a Messages,
    pub library: &'a Library,
    pub keeper: Keeper<'a>,
}

impl<'a> StaffContext<'a> {
    pub fn new(request: &'a RequestContext, scope: &'a Scope<'a>) -> Result<Self, HttpError> {
        let user = &request.signed_in()?.user;
        let may_change_status = user.may_change_status || user.role >= Role::LibraryAdmin;
        let keeper =
            Keeper { may_change_status, ..Keeper::new(scope.own_library()?, &request.app.libraries, user.actor()) };
        Ok(Self { request, scope, t: request.messages(), library: scope.own_library()?, keeper })
    }

    /// Runs one action on the library's data.
    pub fn write<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &self,
        db: &mut Connection,
        action: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.request.write(db, self.library.id, action)
    }

    pub fn path(&self, below: impl AsRef<str>) -> String {
        self.scope.path(below.as_ref())
    }

    /// For what the address names, which is missing if it is refused.
    pub fn found<T>(outcome: Result<T, Refusal>, missing: &'static str) -> Result<T, HttpError> {
        outcome.map_err(|refusal| match refusal {
            Refusal::Failed(error) => error.into(),
            Refusal::Because(..) => HttpError::NotFound(missing),
        })
    }

    pub fn title(&self, db: &mut Connection, id: RecordId) -> Result<Title, HttpError> {
        Self::found(self.keeper.title(db, id), "missing-record")
    }

    /// The parameters `copy`.
    pub fn chosen(&self) -> Vec<CopyId> {
        let mut ids = Vec::from_iter(self.request.parameters("copy").filter_map(|id| id.parse().ok()).map(CopyId));
        let mut seen = std::collections::HashSet::new();
        ids.retain(|id| seen.insert(*id));
        ids
    }

    /// The value, or `None` with the cause noted in the form.
    pub fn noted<T>(&self, form: &mut Form, outcome: Result<T, Refusal>) -> Result<Option<T>, HttpError> {
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Refusal::Failed(error)) => Err(error.into()),
            Err(Refusal::Because(field, cause)) => {
                form.add_error(if form.has(&field) { &field } else { "content" }, self.t.message(&cause));
                Ok(None)
            }
        }
    }

    fn tabs(&self, tabs: Tabs, current: &str) -> Vec<(Link, bool)> {
        tabs.iter()
            .map(|&(message, path)| (Link::new(self.t.get(message), self.path(path)), message == current))
            .collect()
    }

    /// Of a page that has a tab of its own.
    pub fn head(&self, tabs: Tabs, message: &str) -> (Layout<'a>, Head) {
        let action = self.request.address().without("done").to_string();
        let head = Head { tabs: self.tabs(tabs, message), particulars: Vec::new(), pages: Vec::new(), action };
        (Layout::new(self.request, self.scope, self.t.get(message)), head)
    }

    /// `page` is the message of the title's page that is shown.
    pub fn head_of(&self, title: &Title, page: &str) -> (Layout<'a>, Head) {
        let (t, id, it) = (self.t, title.id, &title.description);
        let mut pages = vec![("copy-list", format!("/holdings/{id}"))];
        if title.facts.kind == Kind::Serial {
            pages.extend([("check-in", format!("/serials/{id}")), ("pattern", format!("/serials/{id}/pattern"))]);
        }
        pages.extend([("summary", format!("/holdings/{id}/summary")), ("description", format!("/records/{id}"))]);
        let issn = it.issn.as_ref().map(|issn| format!("ISSN {issn}")).unwrap_or_default();
        let facts = [it.byline(), it.year.clone(), material_label(t, title), issn, format!("ID {id}")];
        let head = Head {
            tabs: Vec::new(),
            particulars: facts.into_iter().filter(|fact| !fact.is_empty()).collect(),
            pages: pages.into_iter().map(|(own, path)| (Link::new(t.get(own), self.path(path)), own == page)).collect(),
            action: self.request.address().without("done").to_string(),
        };
        (Layout::new(self.request, self.scope, shown_title(t, title)), head)
    }

    /// The department of a location, for a library that has departments.
    pub fn department_of(&self, copy: &crate::holdings::Copy) -> &'a str {
        let policy = self.keeper.library.policy();
        policy.department_at(copy.holding.facts.location.as_deref()).map_or("", |department| &department.name)
    }
}

/// `None` when the field is empty.
pub fn typed_date(name: &str, typed: &str) -> Result<Option<chrono::NaiveDate>, Refusal> {
    let date = parse_date(typed.trim());
    if date.is_none() && !typed.trim().is_empty() { Err(Refusal::of(name, message!("flaw-date"))) } else { Ok(date) }
}

/// `None` when the field is empty.
pub fn typed_count<T: std::str::FromStr>(name: &str, typed: &str) -> Result<Option<T>, Refusal> {
    let typed = Some(typed.trim()).filter(|typed| !typed.is_empty());
    typed.map(|typed| typed.parse().map_err(|_| Refusal::of(name, message!("flaw-count")))).transpose()
}

/// `None` when the field is empty.
pub fn typed_money(name: &str, typed: &str) -> Result<Option<Money>, Refusal> {
    match Money::read(typed) {
        Ok(amount) => Ok(Some(amount)),
        Err(_) if typed.trim().is_empty() => Ok(None),
        Err(AmountError::NoAmount) => Err(Refusal::of(name, message!("flaw-amount"))),
        Err(AmountError::Ambiguous) => {
            let (typed, whole) = (typed.trim(), typed.trim().replace(['.', ','], ""));
            Err(Refusal::of(name, message!("amount-ambiguous", typed = typed, whole = whole)))
        }
    }
}
