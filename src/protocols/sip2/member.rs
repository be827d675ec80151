//! Who stands at a kiosk, and what it is told about them.

use anyhow::Result;

use super::answers::{Counter, flag, now};
use crate::accounts::Refusal;
use crate::circulation::{Account, Item, Reason};
use crate::db::Connection;
use crate::formats::sip2::Answer;
use crate::members::{self, Member, access};
use crate::rules::{LoanStatus, Money};
use crate::wording;

const MAX_LISTED: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AuthError {
    UnknownCard,
    WrongPin,
}

impl Counter<'_> {
    pub fn member(&self, db: &mut Connection) -> Result<Result<Member, AuthError>> {
        let (library, card, pin) =
            (self.desk.library.id, self.field("AA"), self.kiosk.charset.decode(self.request.field("AD")));
        Ok(match members::by_card(db, library, &card)? {
            None => Err(AuthError::UnknownCard),
            Some(member) if !self.kiosk.needs_pin => Ok(member),
            // A kiosk asks without a PIN first, which is no guess.
            Some(_) if pin.is_empty() => Err(AuthError::WrongPin),
            Some(_) => match access::verify(db, library, &card, &pin, &format!("kiosk {}", self.name)) {
                Err(Refusal::Failed(error)) => return Err(error),
                outcome => outcome.map_err(|_| AuthError::WrongPin),
            },
        })
    }

    pub fn turned_away(&self, auth_error: AuthError) -> Vec<String> {
        let cause = if auth_error == AuthError::WrongPin { "refused-wrong-card" } else { "refusal-unknown-member" };
        [cause, "kiosk-see-desk"].map(|id| self.t.get(id).to_owned()).into()
    }

    /// Patron status, or with its counts and lists patron information.
    pub fn about_member(&self, db: &mut Connection) -> Result<Answer> {
        let (is_full, library) = (self.request.code == "63", self.desk.library);
        let start = |flags: &str, counts: [usize; 6]| {
            let counts = String::from_iter(counts.map(|count| format!("{:04}", count.min(9999))));
            self.begin(
                format!(
                    "{}{flags:14}000{}{}",
                    if is_full { "64" } else { "24" },
                    now(),
                    if is_full { &counts } else { "" }
                ),
                &["AA"],
            )
        };
        let member = match self.member(db)? {
            Ok(member) => member,
            Err(auth_error) => {
                let answer = start("YYYY", [0; 6])
                    .with("AE", "")
                    .with("BL", flag(auth_error == AuthError::WrongPin).to_string());
                return Ok(answer.with("CQ", "N").with_each("AF", self.turned_away(auth_error)));
            }
        };
        let account = db.snapshot(|db| Account::load(db, &self.desk, &member))?;
        let loans = Vec::from_iter(account.borrowed.iter().filter(|it| it.item.purpose().is_some()));
        let is_ready = |item: &&Item| item.status().is_some_and(|status| status != LoanStatus::Reserved);
        let awaited = account.wishes.iter().filter(|wish| !wish.item.iter().any(|it| is_ready(&it)));
        // In the order of the request's summary.
        let lists: [(&str, Vec<String>); 6] = [
            (
                "AS",
                account
                    .wishes
                    .iter()
                    .filter_map(|wish| wish.item.as_ref())
                    .filter(is_ready)
                    .map(Item::number)
                    .collect(),
            ),
            (
                "AT",
                loans
                    .iter()
                    .filter(|it| it.item.due().is_some_and(|due| due < self.desk.today))
                    .map(|it| it.item.number())
                    .collect(),
            ),
            ("AU", loans.iter().map(|it| it.item.number()).collect()),
            (
                "AV",
                loans
                    .iter()
                    .filter(|it| it.fine > Money::ZERO)
                    .map(|it| format!("{} {}", it.item.number(), it.fine))
                    .collect(),
            ),
            ("BU", Vec::new()),
            (
                "CD",
                awaited
                    .filter_map(|wish| Some(account.titles.get(&wish.reservation.record)?.description.title.clone()))
                    .collect(),
            ),
        ];
        let (most, bar) = (
            library.profile.category(&member.category).loans,
            self.desk.standing(&member, account.debt).unwrap_or_else(Some),
        );
        let (is_barred, is_at_limit) = (bar.is_some(), most.is_some_and(|most| loans.len() >= usize::from(most)));
        let owes = matches!(bar, Some(Reason::Debt(_)));
        let flags = [
            is_barred || is_at_limit,
            is_barred,
            is_barred,
            is_barred,
            false,
            is_at_limit,
            false,
            false,
            false,
            false,
            owes,
        ];
        let answer = start(
            &String::from_iter(flags.map(|it| if it { 'Y' } else { ' ' })),
            lists.each_ref().map(|list| list.1.len()),
        );
        let answer = answer
            .with("AE", &member.name)
            .with("BL", "Y")
            .with("CQ", "Y")
            .with("BH", &library.profile.prices.currency)
            .with("BV", account.debt.to_string());
        let answer = answer.with_each("CB", most.filter(|_| is_full).map(|most| format!("{most:04}")));
        let [first, last] =
            [("BP", 1), ("BQ", usize::MAX)].map(|(id, usual)| self.field(id).parse::<usize>().unwrap_or(usual));
        let wanted = self.request.fixed.iter().skip(21).zip(lists).filter(|(asked, _)| **asked == b'Y');
        let answer = wanted.fold(answer, |answer, (_, (id, list))| {
            answer.with_each(id, list.iter().take(last).skip(first.saturating_sub(1)).take(MAX_LISTED))
        });
        Ok(answer.with_each("AF", bar.map(|reason| wording::reason(self.t, self.labels, library, &reason))))
    }
}
