//! A member's loans, reservations, debts and history, as both they and the desk are shown them.

use askama::Template;

use super::layout::Link;
use super::listing::shown_title;
use crate::catalogue::{Title, records};
use crate::circulation::history::PastLoan;
use crate::circulation::{Account, Agent, Desk, Item, Wish, fines, privacy};
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::Member;
use crate::rules::{Channel, LoanStatus, Money, Status};
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::wording::{self, Tone, Worded};

#[derive(Template)]
#[template(path = "borrowing/label.html")]
pub struct Label {
    title: Link,
    part: String,
    particulars: Vec<String>,
}

impl Label {
    pub fn of_title(t: &Messages, scope: &Scope<'_>, title: &Title, part: &str) -> Self {
        let particulars = Vec::from_iter(Some(title.description.byline()).filter(|byline| !byline.is_empty()));
        Self { title: Link::new(shown_title(t, title), scope.record(title.id)), part: part.to_owned(), particulars }
    }

    pub fn of(t: &Messages, scope: &Scope<'_>, item: &Item) -> Self {
        let mut label = Self::of_title(t, scope, &item.title, &item.part_label());
        label.particulars.push(t.with("accession-number", "number", item.number()));
        label
    }
}

#[derive(Template)]
#[template(path = "borrowing/account.html")]
pub struct Tables<'a> {
    t: &'a Messages,
    is_at_desk: bool,
    /// The block, the expiry or the debt that stands in the member's way.
    obstacle: Option<String>,
    debt: Option<String>,
    loans: Vec<LoanRow>,
    wishes: Vec<WishRow<'a>>,
}

struct LoanRow {
    label: Label,
    unit: String,
    status: Worded,
    late: Option<String>,
    /// Until when, or why not.
    renewal: Result<String, String>,
    is_loan: bool,
}

struct WishRow<'a> {
    id: i64,
    label: Label,
    status: Worded,
    pick_up: Option<&'a str>,
    is_for_reading_room: bool,
}

impl<'a> Tables<'a> {
    pub fn load(
        t: &'a Messages,
        scope: &Scope<'_>,
        db: &mut Connection,
        desk: &Desk<'a>,
        member: &Member,
    ) -> Result<Self, HttpError> {
        let (account, library) = (Account::load(db, desk, member)?, desk.library);
        let worded = |reason: &_| wording::reason(t, &scope.libraries.labels, library, reason);
        let loans = account.borrowed.iter().map(|it| LoanRow {
            label: Label::of(t, scope, &it.item),
            unit: it.item.id().to_string(),
            status: match it.item.loan().filter(|_| scope.is_public()) {
                Some(loan) => wording::status(t, Status::Taken(loan), None),
                None => wording::item(t, library, &it.item),
            },
            late: it.item.due().filter(|&due| due < desk.today).map(|_| match it.fine {
                Money::ZERO => t.get("late").to_owned(),
                fine => t.with("late-fine", "amount", wording::money(t, library, fine)),
            }),
            renewal: it.renewal.as_ref().map(|&due| t.with("renewal-until", "date", t.date(due))).map_err(worded),
            is_loan: it.item.purpose().is_some(),
        });
        let wishes = account.wishes.iter().filter_map(|wish| {
            let (reservation, policy) = (&wish.reservation, library.policy());
            let pick_up = reservation.pick_up(policy).or_else(|| wish.item.as_ref()?.department(policy));
            Some(WishRow {
                id: reservation.id,
                label: Label::of_title(t, scope, account.titles.get(&reservation.record)?, &reservation.part_label),
                status: progress(t, wish),
                pick_up: pick_up.map(|department| department.name.as_str()),
                is_for_reading_room: reservation.channel() == Channel::ReadingRoom,
            })
        });
        Ok(Self {
            t,
            is_at_desk: !scope.is_public(),
            obstacle: desk.standing(member, account.debt).unwrap_or_else(Some).as_ref().map(worded),
            debt: (account.debt > Money::ZERO).then(|| wording::money(t, library, account.debt)),
            loans: loans.collect(),
            wishes: wishes.collect(),
        })
    }

    fn renewable(&self) -> usize {
        self.loans.iter().filter(|loan| loan.renewal.is_ok()).count()
    }
}

fn progress(t: &Messages, wish: &Wish) -> Worded {
    match (wish.place, wish.item.as_ref().and_then(Item::loan)) {
        (Some(place), _) => Worded::new(Tone::Reserved, t.count("queue-place", place)),
        (None, Some(loan)) if loan.status != LoanStatus::Reserved => Worded::new(
            Tone::Free,
            t.with("wish-ready", "date", loan.date.map(|date| t.date(date)).unwrap_or_default()),
        ),
        _ => Worded::new(Tone::Preparing, t.get("wish-preparing")),
    }
}

#[derive(Template)]
#[template(path = "borrowing/ledger.html")]
pub struct Ledger<'a> {
    t: &'a Messages,
    /// Date, what for, and amount.
    rows: Vec<[String; 3]>,
}

impl<'a> Ledger<'a> {
    pub fn load(t: &'a Messages, scope: &Scope<'_>, db: &mut Connection, member: &Member) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let rows = fines::ledger(db, member.id)?.into_iter().map(|charge| {
            let actor = charge.actor.as_deref().filter(|_| !scope.is_public()).unwrap_or_default();
            let parts = [t.get(format!("charge-{}", charge.kind)), &charge.title, &charge.note, actor];
            let what = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ");
            [t.date(charge.made_on), what, wording::money(t, library, charge.amount())]
        });
        Ok(Self { t, rows: rows.collect() })
    }
}

#[derive(Template)]
#[template(path = "borrowing/history.html")]
pub struct History<'a> {
    t: &'a Messages,
    /// Each with the days on which it was lent and returned.
    rows: Vec<(Label, String, String)>,
}

impl<'a> History<'a> {
    pub fn load(
        t: &'a Messages,
        scope: &Scope<'_>,
        db: &mut Connection,
        loans: &[PastLoan],
    ) -> Result<Self, HttpError> {
        let titles = records::titles(db, &Vec::from_iter(loans.iter().map(|loan| loan.record)))?;
        let rows = loans.iter().filter_map(|loan| {
            let label =
                Label::of_title(t, scope, titles.iter().find(|title| title.id == loan.record)?, &loan.part_label);
            Some((label, loan.lent_on.map(|date| t.date(date)).unwrap_or_default(), t.date(loan.returned_on)))
        });
        Ok(Self { t, rows: rows.collect() })
    }
}

/// Everything that the library knows of a member.
pub fn data_file(db: &mut Connection, library: &Library, member: &Member) -> Result<Reply, HttpError> {
    let data = db.snapshot(|db| {
        let mut data = privacy::export(db, &Desk::new(library, Agent::Reader), member)?;
        data["proposals"] = crate::acquisitions::proposals::export(db, member)?;
        anyhow::Ok(data)
    })?;
    Ok(Reply::file("polica.json", "application/json", serde_json::to_vec_pretty(&data)?))
}
