//! An item as the fields of a form, and back. Copies that are alike stand in one row.

use super::{Office, Typed};
use crate::acquisitions::MAX_AT_ONCE;
use crate::acquisitions::funds::Share;
use crate::acquisitions::item::{Item, Kind, Piece};
use crate::acquisitions::subscriptions::Subscription;
use crate::holdings::Refusal;
use crate::rules::Percent;
use crate::support::message::message;
use crate::web::http::form::Form;

const MAX_LINKS: usize = 50;
/// For one copy.
pub const MAX_FUNDS: usize = 10;

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn rows(form: &Form) -> usize {
    (0..=MAX_AT_ONCE).take_while(|row| form.has(&format!("count-{row}"))).count()
}

pub fn fill_pieces(office: &Office<'_>, form: &mut Form, pieces: &[Piece]) {
    (0..rows(form)).for_each(|row| form.set(format!("count-{row}"), ""));
    for (row, alike) in pieces.chunk_by(|one, other| one.afresh() == other.afresh()).enumerate() {
        let piece = &alike[0];
        form.set(format!("count-{row}"), alike.len());
        for (name, value) in
            [("department", &piece.department), ("purpose", &piece.purpose), ("recipient", &piece.recipient)]
        {
            form.set(format!("{name}-{row}"), value);
        }
        for place in 0..MAX_FUNDS {
            let share = piece.shares.get(place);
            form.set(format!("fund-{row}-{place}"), or_empty(share.map(|it| it.fund)));
            form.set(format!("share-{row}-{place}"), or_empty(share.map(|it| office.t.decimal(it.percent))));
        }
    }
}

pub fn filled(office: &Office<'_>, item: &Item) -> Form {
    let (mut form, own) =
        (Form::default(), item.subscription.clone().unwrap_or_else(|| office.buyer.next_subscription()));
    let texts = [
        ("title", &item.title),
        ("author", &item.author),
        ("imprint", &item.imprint),
        ("number", &item.number),
        ("method", &item.method),
        ("vendor_code", &item.vendor_code),
        ("priority", &item.priority),
        ("note", &item.note),
        ("medium", &own.medium),
        ("impact_factor", &own.impact_factor),
        ("related", &own.related.join(", ")),
        ("previous", &Vec::from_iter(item.previous.iter().map(i64::to_string)).join(", ")),
    ];
    texts.into_iter().for_each(|(name, value)| form.set(name, value));
    for (name, id) in [
        ("record", item.record),
        ("supplier", item.supplier),
        ("parent", item.parent),
        ("priced_with", item.priced_with),
    ] {
        form.set(name, or_empty(id));
    }
    for (name, day) in [
        ("begins", Some(own.begins)),
        ("ends", Some(own.ends)),
        ("first_issue_on", own.first_issue_on),
        ("cancel_by", own.cancel_by),
    ] {
        form.set(name, or_empty(day));
    }
    form.set("year", or_empty(item.subscription.as_ref().map(|own| own.year)));
    form.set("kind", item.kind.name());
    form.switch("makes_no_copies", item.makes_no_copies);
    form.switch("is_unlisted", item.is_unlisted);
    office.fill_price(&mut form, "", item.price);
    office.fill_exchange(&mut form, &item.exchange);
    fill_pieces(office, &mut form, &item.pieces);
    form
}

/// The first fund pays what the others leave.
pub fn shares(typed: &Typed<'_>, row: usize) -> Result<Vec<Share>, Refusal> {
    let (mut shares, mut rest) = (Vec::new(), Percent::WHOLE.0);
    for place in 1..MAX_FUNDS {
        let (name, fund) = (format!("share-{row}-{place}"), typed.number(&format!("fund-{row}-{place}"))?);
        let percent = typed.percent(&name)?;
        rest -= percent.0;
        match fund {
            None if percent.0 == 0 => {}
            Some(fund) if percent.0 > 0 && rest > 0 => shares.push(Share { fund, percent }),
            _ => return Err(Refusal::of(name, message!("share-unclear"))),
        }
    }
    let first = typed.number(&format!("fund-{row}-0"))?.map(|fund| Share { fund, percent: Percent(rest) });
    Ok(first.into_iter().chain(shares).collect())
}

pub fn pieces(office: &Office<'_>, typed: &Typed<'_>) -> Result<Vec<Piece>, Refusal> {
    let mut pieces = Vec::new();
    for row in 0..rows(typed.0) {
        let [count, department, purpose, recipient] =
            ["count", "department", "purpose", "recipient"].map(|name| format!("{name}-{row}"));
        let (alike, code) = (typed.count::<usize>(&count)?, typed.line(&department)?);
        if alike > MAX_AT_ONCE - pieces.len() {
            return Err(Refusal::of(count, message!("pieces-count", limit = MAX_AT_ONCE)));
        }
        if alike > 0 && !code.is_empty() && office.buyer.library().policy().department(&code).is_none() {
            return Err(Refusal::of(department, message!("missing-department")));
        }
        if alike > 0 {
            let (purpose, recipient, shares) = (typed.line(&purpose)?, typed.line(&recipient)?, shares(typed, row)?);
            pieces.extend(vec![Piece { department: code, purpose, recipient, shares, copies: Vec::new() }; alike]);
        }
    }
    Ok(pieces)
}

fn listed(typed: &Typed<'_>, name: &str) -> Result<Vec<String>, Refusal> {
    let values =
        Vec::from_iter(typed.line(name)?.split([',', ';', ' ', '#']).filter(|it| !it.is_empty()).map(str::to_owned));
    if values.len() > MAX_LINKS {
        Err(Refusal::of(name, message!("copies-too-many", limit = MAX_LINKS)))
    } else {
        Ok(values)
    }
}

fn subscription(typed: &Typed<'_>) -> Result<Subscription, Refusal> {
    let begins = typed.date("begins")?;
    let year = Some(typed.number("year")?.unwrap_or(chrono::Datelike::year(&begins)))
        .filter(|year| (1900..=2999).contains(year));
    Ok(Subscription {
        year: year.ok_or_else(|| Refusal::of("year", message!("flaw-year")))?,
        begins,
        ends: typed.date("ends")?,
        first_issue_on: typed.optional_date("first_issue_on")?,
        cancel_by: typed.optional_date("cancel_by")?,
        medium: typed.line("medium")?,
        impact_factor: typed.line("impact_factor")?,
        related: listed(typed, "related")?,
        has_lapsed: false,
    })
}

/// `stored` gives what the form does not hold.
pub fn item(office: &Office<'_>, typed: &Typed<'_>, stored: Item) -> Result<Item, Refusal> {
    let kind = Kind::ALL.into_iter().find(|kind| kind.name() == typed.0.value("kind")).unwrap_or_default();
    let previous: Result<_, _> = listed(typed, "previous")?.iter().map(|id| id.parse()).collect();
    Ok(Item {
        kind,
        record: typed.number("record")?,
        supplier: typed.number("supplier")?,
        title: typed.line("title")?,
        author: typed.line("author")?,
        imprint: typed.line("imprint")?,
        number: typed.line("number")?,
        method: typed.line("method")?,
        price: typed.price("")?,
        exchange: typed.exchange(&office.buyer.library().profile.prices.currency)?,
        pieces: pieces(office, typed)?,
        makes_no_copies: typed.is_on("makes_no_copies"),
        is_unlisted: typed.is_on("is_unlisted"),
        vendor_code: typed.line("vendor_code")?,
        priority: typed.line("priority")?,
        note: typed.line("note")?,
        parent: typed.number("parent")?,
        priced_with: typed.number("priced_with")?,
        previous: previous.map_err(|_| Refusal::of("previous", message!("item-link")))?,
        subscription: (kind == Kind::Serial && typed.0.has("begins")).then(|| subscription(typed)).transpose()?,
        ..stored
    })
}
