//! An order line as the fields of the editor, and back. Copies that are alike stand in one row of a grid.

use chrono::Datelike;
use serde::Deserialize;

use super::fields;
use crate::acquisitions::limits::MAX_AT_ONCE;
use crate::acquisitions::model::{LineKind, OrderLine, OrderedCopy, Share, Subscription};
use crate::db::{OrderLineId, RecordId};
use crate::holdings::{Refusal, line};
use crate::libraries::Library;
use crate::rules::Percent;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::form::{Form, checkbox};

/// Earlier lines, or related titles.
const MAX_LINKS: usize = 50;
/// The most funds that can share the cost of one copy.
pub const MAX_FUNDS: usize = 10;

/// All but the price and the grid of copies.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct LineFields {
    kind: String,
    record: String,
    supplier: String,
    title: String,
    author: String,
    imprint: String,
    number: String,
    method: String,
    currency: String,
    rate: String,
    #[serde(deserialize_with = "checkbox")]
    makes_no_copies: bool,
    #[serde(deserialize_with = "checkbox")]
    is_unlisted: bool,
    vendor_code: String,
    priority: String,
    note: String,
    parent: String,
    priced_with: String,
    previous: String,
    begins: String,
    ends: String,
    year: String,
    first_issue_on: String,
    cancel_by: String,
    medium: String,
    impact_factor: String,
    related: String,
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// How many rows of copies the form has, including empty ones.
pub fn row_count(form: &Form) -> usize {
    (0..=MAX_AT_ONCE).take_while(|row| form.has(&format!("count-{row}"))).count()
}

pub fn filled(t: &Messages, line: &OrderLine) -> Form {
    let mut form = Form::default();
    form.set("kind", line.kind.name());
    form.set("record", or_empty(line.record));
    form.set("supplier", or_empty(line.supplier));
    form.set("title", &line.title);
    form.set("author", &line.author);
    form.set("imprint", &line.imprint);
    form.set("number", &line.standard_number);
    form.set("method", &line.method);
    fields::prefill_price(t, &mut form, "", line.price);
    form.set("currency", &line.exchange.currency);
    form.set("rate", fields::shown_rate(t, &line.exchange));
    form.switch("makes_no_copies", line.makes_no_copies);
    form.switch("is_unlisted", line.is_unlisted);
    form.set("vendor_code", &line.vendor_code);
    form.set("priority", &line.priority);
    form.set("note", &line.note);
    form.set("parent", or_empty(line.parent));
    form.set("priced_with", or_empty(line.priced_with));
    form.set("previous", line.predecessors.iter().map(OrderLineId::to_string).collect::<Vec<_>>().join(", "));
    fill_copies(t, &mut form, &line.copies);

    let next_year = Subscription::for_year(clock::today().year() + 1);
    let subscription = line.subscription.as_ref().unwrap_or(&next_year);
    form.set("year", or_empty(line.subscription.as_ref().map(|stored| stored.year)));
    form.set("begins", subscription.begins_on);
    form.set("ends", subscription.ends_on);
    form.set("first_issue_on", or_empty(subscription.first_issue_on));
    form.set("cancel_by", or_empty(subscription.cancel_by));
    form.set("medium", &subscription.medium);
    form.set("impact_factor", &subscription.impact_factor);
    form.set("related", subscription.related.join(", "));
    form
}

/// Replaces the rows of the grid.
pub fn fill_copies(t: &Messages, form: &mut Form, copies: &[OrderedCopy]) {
    for row in 0..row_count(form) {
        form.set(format!("count-{row}"), "");
    }
    for (row, alike) in copies.chunk_by(|one, other| one.duplicate() == other.duplicate()).enumerate() {
        let copy = &alike[0];
        form.set(format!("count-{row}"), alike.len());
        form.set(format!("department-{row}"), &copy.department);
        form.set(format!("purpose-{row}"), &copy.purpose);
        form.set(format!("recipient-{row}"), &copy.recipient);
        for column in 0..MAX_FUNDS {
            let share = copy.shares.get(column);
            form.set(format!("fund-{row}-{column}"), or_empty(share.map(|share| share.fund)));
            form.set(format!("share-{row}-{column}"), or_empty(share.map(|share| t.decimal(share.percent))));
        }
    }
}

/// The first fund pays what the others leave.
pub fn read_shares(form: &Form, row: usize) -> Result<Vec<Share>, Refusal> {
    let fund_in = |column: usize| {
        let name = format!("fund-{row}-{column}");
        fields::optional_number(&name, form.value(&name))
    };
    let mut shares = Vec::new();
    let mut rest = Percent::WHOLE.0;
    for column in 1..MAX_FUNDS {
        let fund = fund_in(column)?;
        let name = format!("share-{row}-{column}");
        let percent = fields::percent(&name, form.value(&name))?;
        rest -= percent.0;
        match fund {
            None if percent.0 == 0 => {}
            Some(fund) if percent.0 > 0 && rest > 0 => shares.push(Share { fund, percent }),
            _ => return Err(Refusal::of(name, message!("share-unclear"))),
        }
    }
    if let Some(fund) = fund_in(0)? {
        shares.insert(0, Share { fund, percent: Percent(rest) });
    }
    Ok(shares)
}

fn read_copies(library: &Library, form: &Form) -> Result<Vec<OrderedCopy>, Refusal> {
    let mut copies = Vec::new();
    for row in 0..row_count(form) {
        let field = |name: &str| format!("{name}-{row}");
        let text = |name: &str| line(field(name), form.value(field(name)));
        let count: usize = fields::number(&field("count"), form.value(field("count")))?;
        let department = text("department")?;
        if count > MAX_AT_ONCE - copies.len() {
            return Err(Refusal::of(field("count"), message!("pieces-count", limit = MAX_AT_ONCE)));
        }
        if count == 0 {
            continue;
        }
        if !department.is_empty() && library.policy().department(&department).is_none() {
            return Err(Refusal::of(field("department"), message!("missing-department")));
        }
        let copy = OrderedCopy {
            department,
            purpose: text("purpose")?,
            recipient: text("recipient")?,
            shares: read_shares(form, row)?,
            ..OrderedCopy::default()
        };
        copies.extend(vec![copy; count]);
    }
    Ok(copies)
}

fn read_list(name: &str, typed: &str) -> Result<Vec<String>, Refusal> {
    let typed = line(name, typed)?;
    let values: Vec<String> =
        typed.split([',', ';', ' ', '#']).filter(|value| !value.is_empty()).map(str::to_owned).collect();
    if values.len() > MAX_LINKS {
        return Err(Refusal::of(name, message!("copies-too-many", limit = MAX_LINKS)));
    }
    Ok(values)
}

impl LineFields {
    /// `form` is the same form, for the fields whose names are computed.
    pub fn to_line(&self, id: OrderLineId, library: &Library, form: &Form) -> Result<OrderLine, Refusal> {
        let kind: LineKind = self.kind.parse().unwrap_or_default();
        let predecessors: Result<Vec<OrderLineId>, _> =
            read_list("previous", &self.previous)?.iter().map(|id| id.parse()).collect();
        // A line that has only now become a serial had no such fields, and gets the usual period.
        let has_period = kind == LineKind::Serial && form.has("begins");
        Ok(OrderLine {
            id,
            kind,
            record: fields::optional_number("record", &self.record)?.map(RecordId),
            supplier: fields::optional_number("supplier", &self.supplier)?,
            title: line("title", &self.title)?,
            author: line("author", &self.author)?,
            imprint: line("imprint", &self.imprint)?,
            standard_number: line("number", &self.number)?,
            method: line("method", &self.method)?,
            price: fields::price(form, "")?,
            exchange: fields::exchange_rate(library, &self.currency, &self.rate)?,
            copies: read_copies(library, form)?,
            makes_no_copies: self.makes_no_copies,
            is_unlisted: self.is_unlisted,
            vendor_code: line("vendor_code", &self.vendor_code)?,
            priority: line("priority", &self.priority)?,
            note: line("note", &self.note)?,
            parent: fields::optional_number("parent", &self.parent)?,
            priced_with: fields::optional_number("priced_with", &self.priced_with)?,
            predecessors: predecessors.map_err(|_| Refusal::of("previous", message!("item-link")))?,
            subscription: if has_period { Some(self.to_subscription()?) } else { None },
            ..OrderLine::default()
        })
    }

    fn to_subscription(&self) -> Result<Subscription, Refusal> {
        let begins_on = fields::date("begins", &self.begins)?;
        let year = fields::optional_number("year", &self.year)?.unwrap_or(begins_on.year());
        Ok(Subscription {
            year: fields::check_year("year", year)?,
            begins_on,
            ends_on: fields::date("ends", &self.ends)?,
            first_issue_on: fields::optional_date("first_issue_on", &self.first_issue_on)?,
            cancel_by: fields::optional_date("cancel_by", &self.cancel_by)?,
            medium: line("medium", &self.medium)?,
            impact_factor: line("impact_factor", &self.impact_factor)?,
            related: read_list("related", &self.related)?,
            has_lapsed: false,
        })
    }
}
