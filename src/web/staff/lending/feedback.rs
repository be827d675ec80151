//! What the desk says after a scan.

use actix_web::http::StatusCode;
use askama::Template;
use strum::IntoStaticStr;

use crate::circulation::{Action, Alert, Blocks, Item, Outcome};
use crate::members::{Matches, Member};
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::Link;
use crate::wording::{self, Worded};

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr)]
enum Severity {
    #[strum(serialize = "done")]
    Done,
    /// Done, with something more to know or do.
    #[strum(serialize = "notice")]
    Notice,
    /// Not done until the librarian confirms it.
    #[strum(serialize = "doubt")]
    Question,
    #[strum(serialize = "refused")]
    Refused,
}

impl Severity {
    fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Template)]
#[template(path = "staff/lending/feedback.html")]
pub struct Feedback<'a> {
    t: &'a Messages,
    severity: Severity,
    heading: String,
    item: Option<(Label, Worded)>,
    unknown_card: Option<String>,
    lines: Vec<String>,
    links: Vec<Link>,
    /// The members who match a typed name.
    members: Vec<Member>,
}

impl<'a> Feedback<'a> {
    fn new(t: &'a Messages, severity: Severity, heading: impl Into<String>) -> Self {
        Self {
            t,
            severity,
            heading: heading.into(),
            item: None,
            unknown_card: None,
            lines: Vec::new(),
            links: Vec::new(),
            members: Vec::new(),
        }
    }

    pub fn success(t: &'a Messages, text: &str) -> Self {
        Self::new(t, Severity::Done, text)
    }

    pub fn refusal(t: &'a Messages, text: impl Into<String>) -> Self {
        Self::new(t, Severity::Refused, text)
    }

    pub fn choice(t: &'a Messages, matches: Matches) -> Self {
        Self { members: matches.members, ..Self::new(t, Severity::Notice, t.count("members-count", matches.total)) }
    }

    pub fn outcome(t: &'a Messages, scope: &Scope<'_>, outcome: &Outcome) -> Result<Self, HttpError> {
        let Outcome { action, item, alerts } = outcome;
        let library = scope.own_library()?;
        let is_plain = alerts.iter().all(|alert| matches!(alert, Alert::Queued(_)));
        let severity = if is_plain { Severity::Done } else { Severity::Notice };
        let mut feedback = Self::new(t, severity, t.get(format!("deed-{}", action.name())));
        feedback.lines = alerts.iter().map(|alert| wording::alert(t, library, alert, true)).collect();
        if *action == Action::Transferred
            || alerts.iter().any(|alert| matches!(alert, Alert::KeepFor(_) | Alert::SendTo(_)))
        {
            feedback.links.push(Link::new(t.get("slip"), scope.address("/slip").with("unit", item.id())));
        }
        feedback.about(scope, item)
    }

    pub fn blocked(t: &'a Messages, scope: &Scope<'_>, blocks: &Blocks) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let severity = if blocks.can_override { Severity::Question } else { Severity::Refused };
        let lines = blocks.reasons.iter().map(|reason| wording::reason(t, &scope.libraries.labels, library, reason));
        Ok(Self { lines: lines.collect(), ..Self::new(t, severity, t.get(format!("outcome-{}", severity.name()))) })
    }

    pub fn about(mut self, scope: &Scope<'_>, item: &Item) -> Result<Self, HttpError> {
        self.item = Some((Label::of(self.t, scope, item), wording::item(self.t, scope.own_library()?, item)));
        self.unknown_card = item.unknown_card().map(str::to_owned);
        if self.status() != StatusCode::OK {
            self.links.push(Link::new(self.t.get("why"), scope.inspector(item.copy.id).with("unit", &item.unit.key)));
        }
        Ok(self)
    }

    pub fn with_member(mut self, scope: &Scope<'_>, member: Option<Member>) -> Self {
        self.links.extend(member.map(|member| Link::new(&member.name, scope.path(&format!("/members/{}", member.id)))));
        self
    }

    pub fn status(&self) -> StatusCode {
        match self.severity {
            Severity::Done | Severity::Notice => StatusCode::OK,
            Severity::Question | Severity::Refused => StatusCode::CONFLICT,
        }
    }
}
