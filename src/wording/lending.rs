//! What the desk has to say: refusals, alerts and amounts.

use super::codes::explanation_of;
use super::statuses::{Worded, bar, row, status};
use crate::circulation::payments::{LossCharge, MoneyError};
use crate::circulation::{Alert, Item, Reason};
use crate::libraries::Library;
use crate::libraries::labels::CodeLabels;
use crate::members::cash_book::Method;
use crate::rules::{Audience, LendingBlock, Money, Status};
use crate::support::i18n::Messages;

pub fn money(t: &Messages, library: &Library, amount: Money) -> String {
    t.money(amount, &library.profile.prices.currency)
}

/// Its status at the desk.
pub fn item(t: &Messages, library: &Library, item: &Item) -> Worded {
    match (item.row(library.policy(), Audience::Desk), item.dated_status()) {
        (Some(shown), _) => row(t, &shown, Audience::Desk),
        (None, Some(dated)) => status(t, Status::Taken(dated), None),
        (None, None) => Worded::plain(t.get("q-9")),
    }
}

pub fn reason(t: &Messages, labels: &CodeLabels, library: &Library, reason: &Reason) -> String {
    let detail = match reason {
        Reason::UnknownCopy(cause) => return t.message(&cause.message()),
        Reason::NotReservable(cause) => return t.with("reserve-barred", "reason", bar(t, *cause)),
        Reason::WhichUnit(text) | Reason::Blocked(text) => text.clone(),
        Reason::Expired(date) | Reason::Shortens(date) | Reason::BeforeLoan(date) => t.date(*date),
        Reason::Debt(amount) => money(t, library, *amount),
        Reason::LoanLimit(limit) | Reason::RenewalLimit(limit) | Reason::ReservationLimit(limit) => limit.to_string(),
        Reason::Conditional(p, q) | Reason::Barred(LendingBlock::Table(p, q)) => {
            let named = explanation_of(t, labels, *q, *p).join("; ");
            if named.is_empty() { t.get("settings-pq").to_owned() } else { named }
        }
        _ => String::new(),
    };
    t.with(&format!("refusal-{}", reason.code()), "detail", detail)
}

/// `names_members` is for the desk. A kiosk must not show who waits for a copy.
pub fn alert(t: &Messages, library: &Library, alert: &Alert, names_members: bool) -> String {
    let who = |member: &crate::members::Member| member.name_and_card();
    match alert {
        Alert::Restricted(written) => t.with("remark-restricted", "value", written),
        Alert::Charged(amount, member) => {
            let charged = t.with("remark-charged", "amount", money(t, library, *amount));
            if names_members { format!("{charged} – {}", who(member)) } else { charged }
        }
        Alert::KeepFor(member) if names_members => t.with("remark-keep-for", "member", who(member)),
        Alert::KeepFor(_) => t.get("refusal-set-aside").to_owned(),
        Alert::SendTo(code) => t.with(
            "remark-send-to",
            "department",
            library.policy().department(code).map_or(code, |department| &department.name),
        ),
        Alert::Queued(Some(place)) => t.count("queue-place", place),
        Alert::Unfillable(members) => {
            let names: Vec<_> = members.iter().filter(|_| names_members).map(who).collect();
            t.with("remark-unfillable", "members", names.join(", "))
        }
        Alert::NoPrice => t.get("remark-no-price").to_owned(),
        Alert::LossCharged(loss) if names_members => t.format(
            "remark-loss-charged-to",
            &[("member", who(&loss.member).into()), ("amount", money(t, library, loss.charged).into())],
        ),
        Alert::LossCharged(_) | Alert::LossMayBeCharged => t.get("remark-loss-charged").to_owned(),
        Alert::Queued(None) => t.get("remark-set-aside").to_owned(),
    }
}

/// A failure stays an error.
pub fn money_error(t: &Messages, error: MoneyError) -> anyhow::Result<&str> {
    Ok(t.get(match error {
        MoneyError::DebtChanged => "flaw-debt-changed",
        MoneyError::MoreThanOwed => "flaw-more-than-owed",
        MoneyError::MoreThanPaid => "flaw-more-than-paid",
        MoneyError::GivenBack => "flaw-given-back",
        MoneyError::Failed(error) => return Err(error),
    }))
}

/// `None` is a payment from before the cash book.
pub fn method(t: &Messages, method: Option<Method>) -> &str {
    t.get(format!("method-{}", method.map_or("unknown", Method::name)))
}

/// What is waived and what is refunded, by these two messages.
pub fn giving_back(t: &Messages, library: &Library, loss: &LossCharge, waive: &str, refund: &str) -> String {
    let parts =
        [(waive, loss.to_waive), (refund, loss.to_refund)].into_iter().filter(|&(_, amount)| amount > Money::ZERO);
    parts.map(|(message, amount)| t.with(message, "amount", money(t, library, amount))).collect::<Vec<_>>().join(" · ")
}
