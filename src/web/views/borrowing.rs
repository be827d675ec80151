//! A member's loans, reservations, debts and history, as both they and the desk are shown them.

use askama::Template;

use super::layout::Link;
use super::listing::shown_title;
use crate::acquisitions::proposals;
use crate::catalogue::{Title, records};
use crate::circulation::history::PastLoan;
use crate::circulation::{self, Account, AccountReservation, Item, privacy};
use crate::db::{Connection, ReservationId};
use crate::libraries::Library;
use crate::members::{Member, charges};
use crate::rules::{Channel, LoanStatus, Money, Status};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::wording::{self, Tone, Worded};

/// A title with its link, part and author.
#[derive(Template)]
#[template(path = "borrowing/label.html")]
pub struct Label {
    title: Link,
    part: String,
    particulars: Vec<String>,
}

impl Label {
    pub fn of_title(t: &Messages, scope: &Scope<'_>, title: &Title, part: &str) -> Self {
        let byline = title.description.byline();
        Self {
            title: Link::new(shown_title(t, title), scope.record(title.id)),
            part: part.to_owned(),
            particulars: if byline.is_empty() { Vec::new() } else { vec![byline] },
        }
    }

    pub fn of(t: &Messages, scope: &Scope<'_>, item: &Item) -> Self {
        let mut label = Self::of_title(t, scope, &item.title, &item.part_label());
        label.particulars.push(t.with("accession-number", "number", item.number()));
        label
    }
}

#[derive(Template)]
#[template(path = "borrowing/account.html")]
pub struct AccountTables<'a> {
    t: &'a Messages,
    is_at_desk: bool,
    /// The block, the expiry or the debt that stands in the member's way.
    block: Option<String>,
    debt: Option<(Money, String)>,
    /// The fines of late loans, which become a debt only with the return or renewal.
    coming_fines: Option<String>,
    has_payment_buttons: bool,
    loans: Vec<LoanRow>,
    reservations: Vec<ReservationRow<'a>>,
}

struct LoanRow {
    label: Label,
    unit: String,
    status: Worded,
    late: Option<String>,
    /// Until when it can be renewed, or why it cannot.
    renewal: Result<String, String>,
    is_loan: bool,
}

struct ReservationRow<'a> {
    id: ReservationId,
    label: Label,
    status: Worded,
    pick_up: Option<&'a str>,
    is_for_reading_room: bool,
    is_unfillable: bool,
    /// For staff, the page of its queue.
    queue: Option<String>,
}

impl<'a> AccountTables<'a> {
    pub fn load(t: &'a Messages, scope: &Scope<'a>, db: &mut Connection, member: &Member) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let policy = library.policy();
        let today = clock::today();
        let account = Account::load(db, library, today, member)?;
        let worded = |reason: &_| wording::reason(t, &scope.libraries.labels, library, reason);
        let loans = account.loans.iter().map(|loan| LoanRow {
            label: Label::of(t, scope, &loan.item),
            unit: loan.item.id().to_string(),
            status: match loan.item.dated_status() {
                Some(dated) if scope.is_public() => wording::status(t, Status::Taken(dated), None),
                _ => wording::item(t, library, &loan.item),
            },
            late: loan.item.is_overdue(today).then(|| match loan.fine {
                Money::ZERO => t.get("late").to_owned(),
                fine => t.with("late-fine", "amount", wording::money(t, library, fine)),
            }),
            renewal: loan.renewal.as_ref().map(|&due| t.with("renewal-until", "date", t.date(due))).map_err(worded),
            is_loan: loan.item.is_on_loan(),
        });
        let reservations = account.reservations.iter().filter_map(|open| {
            let reservation = &open.reservation;
            let pick_up = reservation.pick_up(policy).or_else(|| open.set_aside.as_ref()?.department(policy));
            Some(ReservationRow {
                id: reservation.id,
                label: Label::of_title(t, scope, account.titles.get(&reservation.record)?, &reservation.part_label),
                status: progress(t, open),
                pick_up: pick_up.map(|department| department.name.as_str()),
                is_for_reading_room: reservation.channel == Channel::ReadingRoom,
                is_unfillable: reservation.is_unfillable,
                queue: (!scope.is_public()).then(|| scope.path(&format!("/queues/{}", reservation.record))),
            })
        });
        let fines: Money = account.loans.iter().map(|loan| loan.fine).sum();
        let amounts = [("amount", fines), ("total", fines + account.debt)];
        let amounts = amounts.map(|(name, amount)| (name, wording::money(t, library, amount).into()));
        Ok(Self {
            t,
            is_at_desk: !scope.is_public(),
            block: circulation::member_block(library, today, member, account.debt).as_ref().map(worded),
            debt: (account.debt > Money::ZERO).then(|| (account.debt, wording::money(t, library, account.debt))),
            coming_fines: (fines > Money::ZERO).then(|| t.format("coming-fines", &amounts)),
            has_payment_buttons: false,
            loans: loans.collect(),
            reservations: reservations.collect(),
        })
    }

    pub fn with_payment_buttons(self) -> Self {
        Self { has_payment_buttons: true, ..self }
    }

    fn renewable(&self) -> usize {
        self.loans.iter().filter(|loan| loan.renewal.is_ok()).count()
    }
}

fn progress(t: &Messages, open: &AccountReservation) -> Worded {
    match (open.place, open.set_aside.as_ref().and_then(Item::dated_status)) {
        (Some(place), _) => Worded::new(Tone::Reserved, t.count("queue-place", place)),
        (None, Some(dated)) if dated.status != LoanStatus::Reserved => {
            let deadline = dated.date.map(|date| t.date(date)).unwrap_or_default();
            Worded::new(Tone::Free, t.with("wish-ready", "date", deadline))
        }
        _ => Worded::new(Tone::Preparing, t.get("wish-preparing")),
    }
}

#[derive(Template)]
#[template(path = "borrowing/ledger.html")]
pub struct Ledger<'a> {
    t: &'a Messages,
    rows: Vec<LedgerRow>,
}

struct LedgerRow {
    date: String,
    subject: String,
    /// For staff.
    receipt: Option<String>,
    amount: String,
}

impl<'a> Ledger<'a> {
    pub fn load(t: &'a Messages, scope: &Scope<'_>, db: &mut Connection, member: &Member) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let rows = charges::ledger(db, member.id)?.into_iter().map(|charge| {
            let actor = charge.actor.as_deref().filter(|_| !scope.is_public()).unwrap_or_default();
            let mut subject = vec![t.get(format!("charge-{}", charge.kind.name())), &charge.title, &charge.note, actor];
            subject.retain(|part| !part.is_empty());
            LedgerRow {
                date: t.date(charge.made_on),
                subject: subject.join(" · "),
                receipt: charge
                    .cash_entry_id
                    .filter(|_| !scope.is_public())
                    .map(|id| scope.path(&format!("/receipts/{id}"))),
                amount: wording::money(t, library, charge.amount()),
            }
        });
        Ok(Self { t, rows: rows.collect() })
    }
}

#[derive(Template)]
#[template(path = "borrowing/history.html")]
pub struct History<'a> {
    t: &'a Messages,
    rows: Vec<HistoryRow>,
}

struct HistoryRow {
    label: Label,
    lent_on: String,
    returned_on: String,
}

impl<'a> History<'a> {
    pub fn load(
        t: &'a Messages,
        scope: &Scope<'_>,
        db: &mut Connection,
        loans: &[PastLoan],
    ) -> Result<Self, HttpError> {
        let record_ids: Vec<_> = loans.iter().map(|loan| loan.record).collect();
        let titles = records::titles(db, &record_ids)?;
        let rows = loans.iter().filter_map(|loan| {
            let title = titles.iter().find(|title| title.id == loan.record)?;
            Some(HistoryRow {
                label: Label::of_title(t, scope, title, &loan.part_label),
                lent_on: loan.lent_on.map(|date| t.date(date)).unwrap_or_default(),
                returned_on: t.date(loan.returned_on),
            })
        });
        Ok(Self { t, rows: rows.collect() })
    }
}

/// Everything that the library knows of a member.
pub fn data_file(db: &mut Connection, library: &Library, member: &Member) -> Result<Reply, HttpError> {
    let data = db.snapshot(|db| {
        let mut data = privacy::export(db, library, member)?;
        data["proposals"] = proposals::export(db, member)?;
        anyhow::Ok(data)
    })?;
    Ok(Reply::file("polica.json", "application/json", serde_json::to_vec_pretty(&data)?))
}
