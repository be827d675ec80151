//! Who stands at a kiosk, and what it is told about them.

use anyhow::Result;

use super::exchange::{Exchange, flag, now};
use crate::accounts::AccountError;
use crate::circulation::{self, Account, Item, Reason};
use crate::db::Connection;
use crate::formats::sip2::Answer;
use crate::members::{self, Member, access};
use crate::rules::{LoanStatus, Money};
use crate::support::clock;

const MAX_LISTED: usize = 200;
/// Where the summary begins in the fixed part of a request for patron information.
const SUMMARY_OFFSET: usize = 21;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AuthError {
    UnknownCard,
    WrongPin,
}

impl AuthError {
    /// For the kiosk's screen.
    pub fn lines(self, exchange: &Exchange<'_>) -> Vec<String> {
        let cause = match self {
            Self::UnknownCard => "refusal-unknown-member",
            Self::WrongPin => "refused-wrong-card",
        };
        [cause, "kiosk-see-desk"].map(|id| exchange.t.get(id).to_owned()).into()
    }
}

pub fn authenticate(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Result<Member, AuthError>> {
    let library = exchange.library.id;
    let card = exchange.field("AA");
    let pin = exchange.kiosk.charset.decode(exchange.request.field("AD"));
    Ok(match members::by_card(db, library, &card)? {
        None => Err(AuthError::UnknownCard),
        Some(member) if !exchange.kiosk.needs_pin => Ok(member),
        // A kiosk asks without a PIN first, which must not count as a wrong guess.
        Some(_) if pin.is_empty() => Err(AuthError::WrongPin),
        Some(_) => match access::verify(db, library, &card, &pin, &format!("kiosk {}", exchange.account)) {
            Ok(member) => Ok(member),
            Err(AccountError::Failed(error)) => return Err(error),
            Err(_) => Err(AuthError::WrongPin),
        },
    })
}

/// A field's id, and one text for each item.
struct ItemList {
    field: &'static str,
    items: Vec<String>,
}

/// Answers "patron status", or with counts and lists "patron information".
pub fn information(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Answer> {
    let member = match authenticate(exchange, db)? {
        Ok(member) => member,
        Err(error) => {
            let is_card_known = error == AuthError::WrongPin;
            let answer = begin(exchange, "YYYY", [0; 6]).with("AE", "").with("BL", flag(is_card_known).to_string());
            return Ok(answer.with("CQ", "N").with_each("AF", error.lines(exchange)));
        }
    };
    let library = exchange.library;
    let account = db.snapshot(|db| Account::load(db, library, clock::today(), &member))?;
    let lists = item_lists(&account);
    let block = circulation::member_block(library, clock::today(), &member, account.debt);
    let loan_limit = library.profile.category(&member.category).loans;
    let open_loans = account.loans.iter().filter(|loan| loan.item.is_on_loan()).count();
    let is_at_limit = loan_limit.is_some_and(|limit| open_loans >= usize::from(limit));

    let mut answer =
        begin(exchange, &status_flags(block.as_ref(), is_at_limit), lists.each_ref().map(|list| list.items.len()))
            .with("AE", &member.name)
            .with("BL", "Y")
            .with("CQ", "Y")
            .with("BH", &library.profile.prices.currency)
            .with("BV", account.debt.to_string())
            .with_each("CB", loan_limit.filter(|_| wants_information(exchange)).map(|limit| format!("{limit:04}")));
    let first: usize = exchange.field("BP").parse().unwrap_or(1);
    let last: usize = exchange.field("BQ").parse().unwrap_or(usize::MAX);
    for (&wanted, list) in exchange.request.fixed.iter().skip(SUMMARY_OFFSET).zip(lists) {
        if wanted == b'Y' {
            answer = answer
                .with_each(list.field, list.items.iter().take(last).skip(first.saturating_sub(1)).take(MAX_LISTED));
        }
    }
    Ok(answer.with_each("AF", block.map(|reason| exchange.reason(&reason))))
}

fn wants_information(exchange: &Exchange<'_>) -> bool {
    exchange.request.code == "63"
}

fn begin(exchange: &Exchange<'_>, flags: &str, counts: [usize; 6]) -> Answer {
    let fixed = if wants_information(exchange) {
        format!("64{flags:14}000{}{}", now(), counts.map(|count| format!("{:04}", count.min(9999))).concat())
    } else {
        format!("24{flags:14}000{}", now())
    };
    exchange.begin(fixed, &["AA"])
}

fn status_flags(block: Option<&Reason>, is_at_limit: bool) -> String {
    let mark = |is_set| if is_set { 'Y' } else { ' ' };
    let no_loans = mark(block.is_some() || is_at_limit);
    let blocked = mark(block.is_some());
    let too_many_loans = mark(is_at_limit);
    let owes_too_much = mark(matches!(block, Some(Reason::Debt(_))));
    // Positions 1 to 3 deny renewals, recalls and holds.
    format!("{no_loans}{blocked}{blocked}{blocked} {too_many_loans}    {owes_too_much}")
}

/// In the order of the request's summary: holds, overdue, charged, fined, recalled, and holds not yet available.
fn item_lists(account: &Account) -> [ItemList; 6] {
    let mut ready = Vec::new();
    let mut awaited = Vec::new();
    for open in &account.reservations {
        match open.set_aside.as_ref().filter(|item| item.status().is_some_and(|status| status != LoanStatus::Reserved))
        {
            Some(item) => ready.push(item.number()),
            None => awaited
                .extend(account.titles.get(&open.reservation.record).map(|title| title.description.title.clone())),
        }
    }
    let loans = || account.loans.iter().filter(|loan| loan.item.is_on_loan());
    let overdue = loans().map(|loan| &loan.item).filter(|item| item.is_overdue(clock::today()));
    let fined = loans().filter(|loan| loan.fine > Money::ZERO);
    [
        ItemList { field: "AS", items: ready },
        ItemList { field: "AT", items: overdue.map(Item::number).collect() },
        ItemList { field: "AU", items: loans().map(|loan| loan.item.number()).collect() },
        ItemList { field: "AV", items: fined.map(|loan| format!("{} {}", loan.item.number(), loan.fine)).collect() },
        ItemList { field: "BU", items: Vec::new() },
        ItemList { field: "CD", items: awaited },
    ]
}
