//! Whether a copy is available for one of DAIA's services, from its status on the page.

use serde_json::{Value, json};

use crate::catalogue::Title;
use crate::holdings::Copy;
use crate::libraries::Library;
use crate::rules::{Audience, Comment, LoanStatus, Mode, PeriodSource, Purpose, Row, Status};
use crate::services::listing::taken_until;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::wording;

/// DAIA's name for each purpose of a loan.
pub const SERVICES: [(&str, Purpose); 3] =
    [("presentation", Purpose::ReadingRoom), ("loan", Purpose::Home), ("interloan", Purpose::Interlibrary)];

const UNKNOWN_DATE: &str = "unknown";

#[derive(Default)]
pub struct Service {
    pub is_available: bool,
    pub limitations: Vec<Value>,
    /// When it may be available again. `None` if it is not expected to be.
    pub expected: Option<String>,
}

impl Service {
    /// `None` when nobody knows.
    pub fn of(t: &Messages, library: &Library, title: &Title, row: &Row<'_, Copy>, purpose: Purpose) -> Option<Self> {
        let is_presentation = purpose == Purpose::ReadingRoom;
        Some(match (row.status, limitations(t, library, title, row.copy, purpose)) {
            (Status::OnShelf(shelf), _) if shelf.comment == Comment::ViewOnly && is_presentation => {
                Self::limited_by(t.get("comment-view-only"))
            }
            // The desk may still lend it as an exception, which the page does not offer either.
            (Status::OnShelf(shelf), _)
                if purpose == Purpose::Home
                    && matches!(shelf.comment, Comment::ReadingRoom | Comment::ConditionalReadingRoom) =>
            {
                Self::unavailable()
            }
            (Status::OnShelf(shelf), Some(limitations)) if shelf.comment < Comment::ViewOnly => {
                Self::available(limitations)
            }
            // Without circulation nobody knows whether the copy is in, which the limitation says.
            (Status::WithoutCirculation(shelf), _)
                if matches!(shelf.comment, Comment::Home | Comment::ConditionalHome)
                    || (is_presentation && shelf.comment <= Comment::ViewOnly) =>
            {
                Self::limited_by(&wording::row(t, row, Audience::Reader).text())
            }
            (Status::OnShelf(shelf) | Status::WithoutCirculation(shelf), _) => match shelf.comment {
                Comment::InPreparation | Comment::OnOrder | Comment::InPrint => {
                    Self { expected: Some(UNKNOWN_DATE.to_owned()), ..Self::unavailable() }
                }
                Comment::AskLibrary | Comment::Online => return None,
                _ => Self::unavailable(),
            },
            (Status::Taken(loan), Some(limitations)) if loan.status != LoanStatus::Lost => {
                // A copy that waits for a member will be lent by its date, not free.
                let due = taken_until(row.status).filter(|day| *day >= clock::today() && !loan.status.is_reservation());
                let expected = due.map_or_else(|| UNKNOWN_DATE.to_owned(), |day| day.to_string());
                Self { is_available: false, limitations, expected: Some(expected) }
            }
            (Status::Taken(_), _) => Self::unavailable(),
        })
    }

    fn available(limitations: Vec<Value>) -> Self {
        Self { is_available: true, limitations, expected: None }
    }

    fn limited_by(text: &str) -> Self {
        Self::available(vec![json!({ "content": text })])
    }

    fn unavailable() -> Self {
        Self::default()
    }
}

/// `None` when the copy is not lent for this purpose at all.
fn limitations(t: &Messages, library: &Library, title: &Title, copy: &Copy, purpose: Purpose) -> Option<Vec<Value>> {
    let policy = library.policy();
    let material = title.facts.material;
    let terms = policy.lending(material, &copy.holding.facts, purpose).ok()?;

    let mut limitations = Vec::new();
    if terms.mode == Mode::Conditional {
        let message = if purpose == Purpose::ReadingRoom {
            "comment-conditional-reading-room"
        } else {
            "comment-conditional-home"
        };
        limitations.push(limitation("ApprovalRequired", t.get(message)));
    }
    let due_after = |period| library.profile.calendar.due(clock::today(), period);
    let usual_due = policy.periods_for(material).and_then(|periods| periods.loan.period()).map(due_after);
    let has_own_period =
        policy.loan_period(material, terms.marks).is_some_and(|(_, source)| source != PeriodSource::Table);
    if let Some(period) = terms.period
        && has_own_period
        && usual_due.is_some_and(|usual_due| due_after(period) < usual_due)
    {
        limitations.push(limitation("ShortLoan", &t.with("loan-period", "period", wording::period(t, period))));
    }
    Some(limitations)
}

fn limitation(name: &str, content: &str) -> Value {
    json!({ "id": format!("http://purl.org/ontology/dso#{name}"), "content": content })
}
