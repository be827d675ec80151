//! Comments, statuses and sentences, as the specification words them.

use askama::Template;

use super::codes::period;
use crate::rules::{
    Absence, Audience, Comment, DatedStatus, Department, Headline, LoanStatus, LocalComment, Q, ReservationBlock, Row,
    RowLabel, Shelf, Status, SummaryLine, UnionComment, Whereabouts,
};
use crate::services::listing::TitleStatus;
use crate::support::i18n::Messages;

/// The colour of a status's mark. The specification gives some statuses none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Free,
    Conditional,
    Lent,
    Reserved,
    Preparing,
    Barred,
}

impl Tone {
    fn class(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Free => "free",
            Self::Conditional => "conditional",
            Self::Lent => "lent",
            Self::Reserved => "reserved",
            Self::Preparing => "preparing",
            Self::Barred => "barred",
        }
    }

    fn of(comment: Comment) -> Self {
        match comment {
            Comment::Home | Comment::ReadingRoom => Self::Free,
            Comment::ConditionalHome | Comment::ConditionalReadingRoom => Self::Conditional,
            Comment::InPreparation => Self::Preparing,
            Comment::NotForLoan => Self::Barred,
            _ => Self::Plain,
        }
    }
}

/// A status as one run of text, with its main words set off.
#[derive(Clone, Debug, Template)]
#[template(path = "parts/status.html")]
pub struct Worded {
    tone: Tone,
    /// Circles mark holdings in the union catalogue, squares the status of copies.
    is_round: bool,
    before: String,
    main: String,
    after: String,
}

impl Worded {
    pub fn new(tone: Tone, main: impl Into<String>) -> Self {
        Self { tone, is_round: false, before: String::new(), main: main.into(), after: String::new() }
    }

    pub fn plain(text: &str) -> Self {
        Self::new(Tone::Plain, text)
    }

    pub fn text(&self) -> String {
        format!("{}{}{}", self.before, self.main, self.after)
    }

    fn followed_by(self, separator: &str, text: &str) -> Self {
        Self { after: format!("{}{separator}{text}", self.after), ..self }
    }
}

impl Headline {
    /// Stable, for programs.
    pub fn code(self) -> &'static str {
        match self {
            Self::OnShelf(comment) => comment.name(),
            Self::WithoutCirculation(_) => "without-circulation",
            Self::Lent => "lent",
            Self::Reserved => "reserved",
        }
    }
}

impl LocalComment {
    pub fn code(self) -> &'static str {
        match self {
            Self::SeeHost => "see-host",
            Self::SeeVolumes => "see-volumes",
            Self::NoHoldings => "no-holdings",
            Self::Best(headline) => headline.code(),
        }
    }
}

impl UnionComment {
    pub fn code(self) -> &'static str {
        match self {
            Self::SeeHost => "see-host",
            Self::NoHoldings => "no-holdings",
            Self::HeldWithoutCirculation => "without-circulation",
            Self::Best(comment) => comment.name(),
        }
    }
}

impl Comment {
    /// A stable name for addresses and scripts.
    pub fn name(self) -> &'static str {
        self.message().trim_start_matches("comment-")
    }

    fn message(self) -> &'static str {
        match self {
            Self::Home => "comment-home",
            Self::ReadingRoom => "comment-reading-room",
            Self::ConditionalHome => "comment-conditional-home",
            Self::ConditionalReadingRoom => "comment-conditional-reading-room",
            Self::ViewOnly => "comment-view-only",
            Self::InPreparation => "comment-in-preparation",
            Self::OnOrder => "comment-on-order",
            Self::NotForLoan => "comment-not-for-loan",
            Self::Online => "comment-online",
            Self::InPrint => "comment-in-print",
            Self::ForExchange => "comment-for-exchange",
            Self::Wanted => "comment-wanted",
            Self::AskLibrary => "comment-ask-library",
        }
    }
}

pub fn title_status(t: &Messages, status: TitleStatus) -> Worded {
    match status {
        TitleStatus::Local(comment) => local_comment(t, comment),
        TitleStatus::Union(comment) => union_comment(t, comment),
    }
}

/// Stable, for programs.
pub fn title_status_code(status: TitleStatus) -> &'static str {
    match status {
        TitleStatus::Local(comment) => comment.code(),
        TitleStatus::Union(comment) => comment.code(),
    }
}

fn union_comment(t: &Messages, comment: UnionComment) -> Worded {
    let (tone, message) = match comment {
        UnionComment::SeeHost => (Tone::Plain, "see-host"),
        UnionComment::NoHoldings => (Tone::Plain, "no-holdings"),
        UnionComment::HeldWithoutCirculation => (Tone::Plain, "held-without-circulation"),
        UnionComment::Best(comment) => (Tone::of(comment), comment.message()),
    };
    Worded { is_round: true, ..Worded::new(tone, t.get(message)) }
}

/// One count in a library's row of the union catalogue. Without circulation it has no coloured mark.
pub fn counted(t: &Messages, line: SummaryLine, circulates: bool) -> Worded {
    let count = t.count(if line.in_volumes { "count-volumes" } else { "count-copies" }, line.count as usize);
    let worded = union_comment(t, UnionComment::Best(line.comment)).followed_by(": ", &count);
    Worded { tone: if circulates { worded.tone } else { Tone::Plain }, ..worded }
}

pub fn local_comment(t: &Messages, comment: LocalComment) -> Worded {
    match comment {
        LocalComment::SeeHost => Worded::new(Tone::Plain, t.get("see-host")),
        LocalComment::SeeVolumes => Worded::new(Tone::Plain, t.get("see-volumes")),
        LocalComment::NoHoldings => Worded::new(Tone::Plain, t.get("no-holdings")),
        LocalComment::Best(best) => headline(t, best),
    }
}

pub fn headline(t: &Messages, headline: Headline) -> Worded {
    match headline {
        Headline::Lent => Worded::new(Tone::Lent, t.get("status-lent")),
        Headline::Reserved => Worded::new(Tone::Reserved, t.get("status-reserved")),
        Headline::OnShelf(comment) => Worded::new(
            Tone::of(comment),
            t.get(match comment {
                Comment::Home => "status-free-home",
                Comment::ReadingRoom => "status-free-reading-room",
                Comment::ConditionalHome => "status-conditional-home",
                Comment::ConditionalReadingRoom => "status-conditional-reading-room",
                other => other.message(),
            }),
        ),
        Headline::WithoutCirculation(comment) => Worded::new(Tone::Plain, t.get("no-circulation")).followed_by(
            "; ",
            t.get(match comment {
                Comment::Home | Comment::ConditionalHome => "copies-for-home",
                Comment::ReadingRoom | Comment::ConditionalReadingRoom | Comment::ViewOnly => "copies-for-reading-room",
                Comment::InPreparation => "copies-in-preparation",
                Comment::OnOrder => "copies-on-order",
                Comment::NotForLoan => "copies-not-for-loan",
                other => other.message(),
            }),
        ),
    }
}

/// The column "Status izvoda".
pub fn status(t: &Messages, status: Status, whereabouts: Option<&Whereabouts>) -> Worded {
    let before = match whereabouts {
        Some(Whereabouts::Bookmobile(code)) => t.with("on-bookmobile", "code", code) + " ",
        Some(Whereabouts::OtherDepartment(code)) => t.with("in-department", "code", code) + " ",
        None => String::new(),
    };
    let main = Worded { before, ..headline(t, status.row_headline()) };
    match status {
        Status::Taken(loan) => taken(t, main, loan),
        Status::WithoutCirculation(shelf) => Worded::new(Tone::Plain, t.get("no-circulation"))
            .followed_by(" ", &format!("({})", without_circulation(t, shelf))),
        Status::OnShelf(Shelf { comment: Comment::InPreparation, q, .. }) => {
            main.followed_by(" – ", &preparation(t, q))
        }
        Status::OnShelf(Shelf { period: Some(length), .. }) => {
            main.followed_by(", ", &t.with("loan-period", "period", period(t, length)))
        }
        Status::OnShelf(_) => main,
    }
}

fn taken(t: &Messages, main: Worded, loan: DatedStatus) -> Worded {
    let date = loan.known_date().map(|date| t.date(date));
    if loan.status.is_reservation() {
        return match date {
            Some(date) => main.followed_by(", ", &t.with("waits-until", "date", date)),
            None => main,
        };
    }
    let destination = match loan.status {
        LoanStatus::Interlibrary => "lent-interlibrary",
        LoanStatus::ReadingRoom if !loan.is_open_ended() => "lent-reading-room",
        _ => "lent-home",
    };
    let lent = main.followed_by(" – ", t.get(destination));
    if loan.date.is_none() {
        return lent;
    }
    lent.followed_by(", ", &t.with("due-date", "date", date.as_deref().unwrap_or(t.get("due-open-ended"))))
}

fn without_circulation(t: &Messages, shelf: Shelf) -> String {
    match shelf.comment {
        Comment::Home | Comment::ConditionalHome => {
            let length = shelf.period.map_or_else(|| t.get("period-unknown").to_owned(), |length| period(t, length));
            t.with("home-loan-period", "period", length)
        }
        Comment::ReadingRoom | Comment::ConditionalReadingRoom | Comment::ViewOnly => {
            t.get("for-reading-room").to_owned()
        }
        Comment::InPreparation => format!("{} – {}", t.get("comment-in-preparation"), preparation(t, shelf.q)),
        Comment::NotForLoan => t.get("loan-impossible").to_owned(),
        other => t.get(other.message()).to_owned(),
    }
}

fn preparation(t: &Messages, q: Q) -> String {
    t.get(format!("q-{q}")).to_owned()
}

/// A copy's row. The desk is told more: where a copy belongs, and that it is withheld (B) or lost (L).
pub fn row<C>(t: &Messages, row: &Row<'_, C>, audience: Audience) -> Worded {
    let public = status(t, row.status, row.whereabouts.as_ref());
    if audience == Audience::Reader {
        return public;
    }
    let is_away = |home: &&Department| row.whereabouts.as_ref().is_some_and(|place| place.code() != home.code);
    let before = match row.department.filter(is_away) {
        Some(home) => {
            let place = public.before.trim_end_matches([':', ' ']);
            format!("{place} ({}): ", t.with("from-department", "code", &home.code))
        }
        None => public.before.clone(),
    };
    let dated = |worded: Worded, separator, message, loan: DatedStatus| match loan.known_date() {
        Some(date) => worded.followed_by(separator, &t.with(message, "date", t.date(date))),
        None => worded,
    };
    let worded = match row.status {
        Status::Taken(loan) if loan.status == LoanStatus::HeldForPreparation => dated(held(t), "; ", "due-date", loan),
        Status::Taken(loan) if loan.status == LoanStatus::Lost => dated(lost(t), " ", "lost-on", loan),
        _ => public,
    };
    Worded { before, ..worded }
}

pub fn held(t: &Messages) -> Worded {
    Worded::new(Tone::Preparing, t.get("status-held"))
}

pub fn lost(t: &Messages) -> Worded {
    headline(t, Headline::Lent).followed_by(" – ", t.get("status-lost"))
}

/// The column "Številka zvezka".
pub fn issue<'a>(t: &'a Messages, label: RowLabel<'a>) -> &'a str {
    match label {
        RowLabel::Unit(unit) if !unit.label.is_empty() => &unit.label,
        RowLabel::Unit(_) | RowLabel::AllIssues => t.get("all-issues"),
        RowLabel::RemainingIssues => t.get("remaining-issues"),
    }
}

pub fn bar(t: &Messages, bar: ReservationBlock) -> &str {
    t.get(match bar {
        ReservationBlock::NoCirculation => "bar-no-circulation",
        ReservationBlock::NoWebReservations => "bar-no-web-reservations",
        ReservationBlock::BlockedByCopy => "bar-blocked-by-copy",
        ReservationBlock::OpenEndedLoan => "bar-open-ended-loan",
        ReservationBlock::MaterialNotReservable => "bar-material",
        ReservationBlock::NotLentFreely => "bar-not-lent-freely",
        ReservationBlock::Lost => "bar-lost",
        ReservationBlock::Textbook => "textbook-fund",
    })
}

pub fn absence(t: &Messages, absence: Absence) -> &str {
    t.get(match absence {
        Absence::PerformedWork => "note-none-performed-work",
        Absence::Online => "note-none-online",
        Absence::InPrint => "note-none-in-print",
        Absence::Unexplained => "note-none",
    })
}
