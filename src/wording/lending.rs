//! What the desk has to say: refusals, remarks and amounts.

use super::{Worded, bar, explanation_of, row, status};
use crate::circulation::{Item, Reason, Remark};
use crate::libraries::Library;
use crate::libraries::labels::CodeLabels;
use crate::rules::{Audience, LendingBar, Money, Status};
use crate::support::i18n::Messages;

pub fn money(t: &Messages, library: &Library, amount: Money) -> String {
    t.money(amount, &library.profile.prices.currency)
}

/// Its status at the desk.
pub fn item(t: &Messages, library: &Library, item: &Item) -> Worded {
    match (item.row(library.policy(), Audience::Desk), item.loan()) {
        (Some(own), _) => row(t, &own, Audience::Desk),
        (None, Some(loan)) => status(t, Status::Taken(loan), None),
        (None, None) => Worded::plain(t.get("q-9")),
    }
}

pub fn reason(t: &Messages, labels: &CodeLabels, library: &Library, reason: &Reason) -> String {
    let detail = match reason {
        Reason::UnknownCopy(cause) => return t.message(&cause.message()),
        Reason::NotReservable(cause) => return t.with("reserve-barred", "reason", bar(t, *cause)),
        Reason::WhichUnit(text) | Reason::Blocked(text) => text.clone(),
        Reason::Expired(date) | Reason::Shortens(date) => t.date(*date),
        Reason::Debt(amount) => money(t, library, *amount),
        Reason::LoanLimit(most) | Reason::RenewalLimit(most) | Reason::ReservationLimit(most) => most.to_string(),
        Reason::Conditional(p, q) | Reason::Barred(LendingBar::Table(p, q)) => {
            let named = explanation_of(t, labels, *q, *p).join("; ");
            if named.is_empty() { t.get("settings-pq").to_owned() } else { named }
        }
        _ => String::new(),
    };
    t.with(&format!("refusal-{}", reason.code()), "detail", detail)
}

/// `names_members` is for the desk. A kiosk must not show who waits for a copy.
pub fn remark(t: &Messages, library: &Library, remark: &Remark, names_members: bool) -> String {
    let who = |member: &crate::members::Member| format!("{} ({})", member.name, member.card);
    match remark {
        Remark::Restricted(written) => t.with("remark-restricted", "value", written),
        Remark::Charged(amount, member) => {
            let charged = t.with("remark-charged", "amount", money(t, library, *amount));
            if names_members { format!("{charged} – {}", who(member)) } else { charged }
        }
        Remark::KeepFor(member) if names_members => t.with("remark-keep-for", "member", who(member)),
        Remark::KeepFor(_) => t.get("refusal-set-aside").to_owned(),
        Remark::SendTo(code) => {
            t.with("remark-send-to", "department", library.policy().department(code).map_or(code, |it| &it.name))
        }
        Remark::Queued(Some(place)) => t.count("queue-place", place),
        Remark::LossMayBeCharged => t.get("remark-loss-charged").to_owned(),
        Remark::Queued(None) => t.get("remark-set-aside").to_owned(),
    }
}
