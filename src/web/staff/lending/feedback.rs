//! What the desk says after a scan.

use actix_web::http::StatusCode;
use askama::Template;

use crate::circulation::{Deed, Done, Item, Reason, Remark};
use crate::members::Member;
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::Link;
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "staff/lending/outcome.html")]
pub struct Feedback<'a> {
    t: &'a Messages,
    /// `done`, `notice`, `doubt` or `refused`.
    tone: &'static str,
    heading: String,
    item: Option<(Label, Worded)>,
    lines: Vec<String>,
    links: Vec<Link>,
    /// To choose from.
    members: Vec<Member>,
}

impl<'a> Feedback<'a> {
    fn new(t: &'a Messages, tone: &'static str, heading: impl Into<String>) -> Self {
        Self { t, tone, heading: heading.into(), item: None, lines: Vec::new(), links: Vec::new(), members: Vec::new() }
    }

    pub fn said(t: &'a Messages, text: &str) -> Self {
        Self::new(t, "done", text)
    }

    pub fn refusal(t: &'a Messages, text: impl Into<String>) -> Self {
        Self::new(t, "refused", text)
    }

    pub fn choice(t: &'a Messages, members: Vec<Member>, total: usize) -> Self {
        Self { members, ..Self::new(t, "notice", t.count("members-count", total)) }
    }

    pub fn done(t: &'a Messages, scope: &Scope<'_>, Done { deed, item, remarks }: &Done) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let needs_slip =
            *deed == Deed::Sent || remarks.iter().any(|it| matches!(it, Remark::KeepFor(_) | Remark::SendTo(_)));
        let slip = needs_slip.then(|| Link::new(t.get("slip"), scope.address("/slip").with("unit", item.id())));
        let is_plain = remarks.iter().all(|remark| matches!(remark, Remark::Queued(_)));
        let outcome = Self {
            lines: remarks.iter().map(|remark| wording::remark(t, library, remark, true)).collect(),
            links: Vec::from_iter(slip),
            ..Self::new(t, if is_plain { "done" } else { "notice" }, t.get(format!("deed-{}", deed.name())))
        };
        outcome.about(scope, item)
    }

    pub fn refused(
        t: &'a Messages,
        scope: &Scope<'_>,
        reasons: &[Reason],
        can_confirm: bool,
    ) -> Result<Self, HttpError> {
        let (library, tone) = (scope.own_library()?, if can_confirm { "doubt" } else { "refused" });
        let lines = reasons.iter().map(|reason| wording::reason(t, &scope.libraries.labels, library, reason));
        Ok(Self { lines: lines.collect(), ..Self::new(t, tone, t.get(format!("outcome-{tone}"))) })
    }

    pub fn about(mut self, scope: &Scope<'_>, item: &Item) -> Result<Self, HttpError> {
        self.item = Some((Label::of(self.t, scope, item), wording::item(self.t, scope.own_library()?, item)));
        if self.status() != StatusCode::OK {
            self.links.push(Link::new(self.t.get("why"), scope.inspector(item.copy.id).with("unit", &item.unit.key)));
        }
        Ok(self)
    }

    pub fn with_holder(mut self, scope: &Scope<'_>, holder: Option<Member>) -> Self {
        self.links.extend(holder.map(|it| Link::new(&it.name, scope.path(&format!("/members/{}", it.id)))));
        self
    }

    pub fn status(&self) -> StatusCode {
        if matches!(self.tone, "doubt" | "refused") { StatusCode::CONFLICT } else { StatusCode::OK }
    }
}
