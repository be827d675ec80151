//! What the desk says after a scan.

use actix_web::http::StatusCode;
use askama::Template;
use strum::IntoStaticStr;

use crate::circulation::{Action, Alert, Blocks, Item, Outcome};
use crate::members::Member;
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
    buttons: Vec<Choice>,
    /// How a question is answered by keyboard.
    advice: &'a str,
    /// What later scans mean depends on the answer, so the desk's script keeps them back.
    holds_later_scans: bool,
}

/// A button's value and its text.
#[derive(PartialEq)]
pub struct Choice {
    pub act: String,
    pub label: String,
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
            buttons: Vec::new(),
            advice: t.get("confirm-advice"),
            holds_later_scans: false,
        }
    }

    pub fn success(t: &'a Messages, text: &str) -> Self {
        Self::new(t, Severity::Done, text)
    }

    pub fn notice(t: &'a Messages, text: impl Into<String>) -> Self {
        Self::new(t, Severity::Notice, text)
    }

    pub fn refusal(t: &'a Messages, text: impl Into<String>) -> Self {
        Self::new(t, Severity::Refused, text)
    }

    pub fn question(t: &'a Messages, text: impl Into<String>, buttons: Vec<Choice>, advice: &'a str) -> Self {
        Self { buttons, advice, ..Self::new(t, Severity::Question, text) }
    }

    pub fn holding_later_scans(self) -> Self {
        Self { holds_later_scans: true, ..self }
    }

    pub fn with_line(mut self, line: String) -> Self {
        self.lines.push(line);
        self
    }

    pub fn with_link(mut self, link: Link) -> Self {
        self.links.push(link);
        self
    }

    pub fn with_button(mut self, button: Choice) -> Self {
        if !self.buttons.contains(&button) {
            self.buttons.push(button);
        }
        self
    }

    /// Says that the member who was open is no longer, and offers to go on with them.
    pub fn after_closing(self, previous: Option<&Member>) -> Self {
        let Some(member) = previous else { return self };
        let t = self.t;
        let button =
            Choice { act: format!("member:{}", member.id), label: t.with("desk-go-on-with", "member", &member.name) };
        self.with_line(t.get("desk-member-closed").to_owned()).with_button(button)
    }

    /// In one line, for the list of failures.
    pub fn cause(&self) -> String {
        let colon = if self.lines.is_empty() || self.heading.ends_with(['.', '?']) { "" } else { ":" };
        format!("{}{colon} {}", self.heading, self.lines.join(" ")).trim_end().to_owned()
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
        if alerts.iter().any(|alert| matches!(alert, Alert::Queued(_) | Alert::Unfillable(_))) {
            feedback.links.push(Link::new(t.get("queue"), scope.path(&format!("/queues/{}", item.record()))));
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
