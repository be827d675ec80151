//! What a kiosk is told about copies, and what it does with them.

use anyhow::Result;

use super::exchange::{Exchange, end_of_day, flag, now};
use super::patrons;
use crate::availability::reservations;
use crate::circulation::{self, Alert, CheckOut, Item, Outcome, Reason, Refusal, Renew};
use crate::db::Connection;
use crate::formats::sip2::Answer;
use crate::rules::{Audience, Comment, LoanStatus, Material, Purpose, Status};
use crate::wording;

/// A count has four digits.
const MAX_COUNT: usize = 9999;

/// The item that field AB names. The inner error says why there is none.
fn scanned_item(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Result<Item, Refusal>> {
    match Item::by_number(db, exchange.library.id, &exchange.field("AB")) {
        Err(Refusal::Failed(error)) => Err(error),
        found => Ok(found),
    }
}

/// Adds its title, the code of its own department or library, and its media type.
fn describe(exchange: &Exchange<'_>, answer: Answer, item: Option<&Item>) -> Answer {
    let library = exchange.library;
    let department = item.and_then(|item| item.own_department(library.policy()));
    let media_type = item.map(|item| match item.material() {
        Material::Book => "001",
        Material::Serial => "002",
        _ => "000",
    });
    answer
        .with("AJ", item.map(Item::name).unwrap_or_default())
        .with("AQ", department.map_or(library.code(), |department| &department.code))
        .with_each("CK", media_type)
}

fn alert_lines(exchange: &Exchange<'_>, outcome: &Outcome) -> Vec<String> {
    let for_readers = outcome.alerts.iter().filter(|alert| !matches!(alert, Alert::Restricted(_)));
    for_readers.map(|alert| wording::alert(exchange.t, exchange.library, alert, false)).collect()
}

pub fn information(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Answer> {
    let policy = exchange.library.policy();
    let item = match scanned_item(exchange, db)? {
        Ok(item) => item,
        Err(refusal) => {
            let answer = exchange.begin(format!("18010001{}", now()), &["AB"]).with("AJ", "");
            return Ok(answer.with_each("AF", exchange.refusal_lines(refusal)?));
        }
    };
    let row = item.row(policy, Audience::Reader).or_else(|| item.row(policy, Audience::Desk));
    let status = circulation_status(row.as_ref().map(|row| row.status));
    let queue = reservations::of_records(db, exchange.library.id, &[item.record()])?;
    let waiting =
        queue.iter().filter(|reservation| item.is_wanted_by(reservation) && reservation.set_aside().is_none());
    let answer = exchange.begin(format!("18{status}0001{}", now()), &["AB"]);
    Ok(describe(exchange, answer, Some(&item))
        .with("CF", waiting.count().to_string())
        .with_each("AH", item.due().map(end_of_day))
        .with_each("AP", item.department(policy).map(|department| &department.code))
        .with_each("AF", row.map(|row| wording::row(exchange.t, &row, Audience::Reader).text())))
}

fn circulation_status(status: Option<Status>) -> &'static str {
    match status {
        Some(Status::OnShelf(shelf)) if shelf.comment <= Comment::ViewOnly => "03",
        Some(Status::OnShelf(shelf)) if shelf.comment == Comment::OnOrder => "02",
        Some(Status::OnShelf(shelf)) if shelf.comment == Comment::InPreparation => "06",
        Some(Status::Taken(dated)) => match dated.status {
            LoanStatus::Lost => "12",
            LoanStatus::HeldForPreparation => "06",
            status if status.is_reservation() => "08",
            _ => "04",
        },
        _ => "01",
    }
}

/// A checkout of what the member already has renews it, if the kiosk's renewal policy allows.
pub fn check_out_or_renew(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Answer> {
    let is_checkout = exchange.request.code == "11";
    let may_renew = exchange.request.fixed.first() == Some(&b'Y');
    let member = patrons::authenticate(exchange, db)?;
    let item = scanned_item(exchange, db)?;
    let title = item.as_ref().map(Item::name).unwrap_or_default();
    let has_it =
        matches!((&member, &item), (Ok(member), Ok(item)) if item.is_on_loan() && item.member_id() == Some(member.id));

    let outcome = match (member, item) {
        (Err(error), _) => Err(error.lines(exchange)),
        (_, Err(refusal)) => Err(exchange.refusal_lines(refusal)?),
        (Ok(member), Ok(item)) => {
            let unit = &item.id();
            let outcome = exchange.write(db, |tx| {
                if !is_checkout || has_it && may_renew {
                    circulation::renew(tx, &exchange.desk, &Renew { unit, borrower: Some(member.id), until: None })
                } else {
                    let loan = CheckOut { member: member.id, unit, purpose: Purpose::Home, until: None };
                    circulation::check_out(tx, &exchange.desk, &loan)
                }
            });
            match outcome {
                Ok(outcome) => Ok(outcome),
                Err(refusal) => Err(exchange.refusal_lines(refusal)?),
            }
        }
    };
    let is_done = outcome.is_ok();
    let (code, is_renewal) = if is_checkout { ("12", has_it) } else { ("30", is_done) };
    let (due, lines) = match outcome {
        Ok(outcome) => (outcome.item.due(), alert_lines(exchange, &outcome)),
        Err(lines) => (None, lines),
    };
    let fixed = format!("{code}{}{}U{}{}", u8::from(is_done), flag(is_renewal), flag(is_done), now());
    let answer = exchange.begin(fixed, &["AA", "AB"]).with("AJ", title);
    Ok(answer.with("AH", due.map(end_of_day).unwrap_or_default()).with_each("AF", lines))
}

pub fn renew_all(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Answer> {
    let member = match patrons::authenticate(exchange, db)? {
        Ok(member) => member,
        Err(error) => {
            return Ok(exchange.begin(format!("66000000000{}", now()), &[]).with_each("AF", error.lines(exchange)));
        }
    };
    let all = exchange.write(db, |tx| circulation::renew_all(tx, &exchange.desk, &member))?;
    let fixed = format!("661{:04}{:04}{}", all.renewed.len().min(MAX_COUNT), all.refused.len().min(MAX_COUNT), now());
    let answer = exchange.begin(fixed, &[]).with_each("BM", all.renewed.iter().map(Item::number));
    Ok(answer.with_each("BN", all.refused.iter().map(Item::number)))
}

pub fn check_in(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Answer> {
    let item = match scanned_item(exchange, db)? {
        Ok(item) => item,
        Err(refusal) => return refuse_check_in(exchange, None, refusal),
    };
    let outcome = match exchange.write(db, |tx| circulation::check_in_loan(tx, &exchange.desk, &item.id())) {
        Ok(outcome) => outcome,
        Err(refusal) => return refuse_check_in(exchange, Some(&item), refusal),
    };
    let destination = outcome.alerts.iter().find_map(|alert| match alert {
        Alert::SendTo(code) => Some(code),
        _ => None,
    });
    let alert_type = match (outcome.item.is_set_aside(), destination) {
        (true, None) => Some("01"),
        (true, Some(_)) => Some("02"),
        (false, Some(_)) => Some("04"),
        (false, None) => None,
    };
    let answer = exchange.begin(format!("101YU{}{}", flag(alert_type.is_some()), now()), &["AB"]);
    Ok(describe(exchange, answer, Some(&outcome.item))
        .with_each("CV", alert_type)
        .with_each("CT", destination)
        .with_each("AF", alert_lines(exchange, &outcome)))
}

fn refuse_check_in(exchange: &Exchange<'_>, item: Option<&Item>, refusal: Refusal) -> Result<Answer> {
    // A copy that is not on loan belongs inside the gates.
    let resensitize = matches!(refusal, Refusal::Block(Reason::NotOnLoan));
    let answer = exchange.begin(format!("100{}UY{}", flag(resensitize), now()), &["AB"]);
    Ok(describe(exchange, answer, item).with("CV", "99").with_each("AF", exchange.refusal_lines(refusal)?))
}
