//! Words the values that the templates of acquisitions show.

use std::cell::Cell;
use std::fmt::Display;

use chrono::NaiveDate;

use super::choices::Choice;
use crate::acquisitions::funds::Funds;
use crate::acquisitions::limits::money;
use crate::acquisitions::model::{Amounts, ExchangeRate, LineKind, OrderLine, Subscription};
use crate::acquisitions::order_lines::LineSummary;
use crate::acquisitions::proposals::Proposal;
use crate::db::FundId;
use crate::rules::{Money, Percent, Price};
use crate::web::http::form::Form;
use crate::web::staff::context::StaffContext;

pub struct View<'a> {
    staff: &'a StaffContext<'a>,
    /// The button of a refused form.
    sent_act: String,
    /// The rows that were ticked in a refused form.
    sent_ticks: Vec<String>,
    tables_begun: Cell<usize>,
}

/// The parts that are not empty, for a remark beside a value.
pub fn aside<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

impl<'a> View<'a> {
    pub fn new(staff: &'a StaffContext<'a>, form: &Form) -> Self {
        let sent_ticks = form.numbered("tick-").into_iter().map(str::to_owned).collect();
        Self { staff, sent_act: form.value("act").to_owned(), sent_ticks, tables_begun: Cell::new(0) }
    }

    /// `acts` are separated by spaces.
    pub fn was_sent(&self, acts: impl AsRef<str>) -> bool {
        acts.as_ref().split_whitespace().any(|act| act == self.sent_act)
    }

    pub fn was_ticked(&self, value: impl Display) -> bool {
        self.sent_ticks.contains(&value.to_string())
    }

    /// The value of a row's checkbox, which is empty if the row has none.
    pub fn tick(&self, is_offered: bool, value: impl Display) -> String {
        if is_offered { value.to_string() } else { String::new() }
    }

    /// Counts a table, so that the ids of its rows differ from those of the page's other tables.
    pub fn begin_table(&self) -> &'static str {
        self.tables_begun.set(self.tables_begun.get() + 1);
        ""
    }

    pub fn row_id(&self, position: impl Display) -> String {
        format!("row-{}-{position}", self.tables_begun.get())
    }

    pub fn path(&self, below: impl AsRef<str>) -> String {
        self.staff.path(below)
    }

    pub fn href(&self, list: impl Display, id: impl Display) -> String {
        self.staff.path(format!("/{list}/{id}"))
    }

    /// Empty for a proposer who is no member.
    pub fn member_href(&self, proposal: &Proposal) -> String {
        proposal.member_id.map(|member| self.href("members", member)).unwrap_or_default()
    }

    /// The message that explains a label, if there is one.
    pub fn advice(&self, label: impl Display) -> Option<&str> {
        self.staff.t.find(&format!("{label}-advice"))
    }

    /// A value that is none of the choices must not be lost by opening the form.
    pub fn lacks(&self, choices: &[Choice], value: impl AsRef<str>) -> bool {
        !value.as_ref().is_empty() && choices.iter().all(|choice| choice.value != value.as_ref())
    }

    pub fn pair(&self, first: impl AsRef<str>, second: impl AsRef<str>) -> String {
        aside([first.as_ref(), second.as_ref()])
    }

    pub fn money(&self, amount: &Money) -> String {
        money(self.staff.t, self.staff.library, *amount)
    }

    /// Empty for zero.
    pub fn nonzero(&self, amount: &Money) -> String {
        if *amount == Money::ZERO { String::new() } else { self.money(amount) }
    }

    pub fn foreign_money(&self, amount: &Money, exchange: &ExchangeRate) -> String {
        self.staff.t.money(amount, exchange.currency_or(&self.staff.library.profile.prices.currency))
    }

    /// A price's discount and VAT.
    pub fn rates(&self, price: &Price) -> String {
        let t = self.staff.t;
        let worded = |id, rate: Percent| {
            if rate == Percent::default() { String::new() } else { t.with(id, "rate", t.decimal(rate)) }
        };
        self.pair(worded("price-less", price.discount), worded("price-plus", price.vat))
    }

    pub fn date(&self, day: &NaiveDate) -> String {
        self.staff.t.date(*day)
    }

    pub fn optional_date(&self, day: &Option<NaiveDate>) -> String {
        day.map(|day| self.date(&day)).unwrap_or_default()
    }

    pub fn period(&self, subscription: &Subscription) -> String {
        format!("{} – {}", self.date(&subscription.begins_on), self.date(&subscription.ends_on))
    }

    /// What stands beside a line's title: a book's author and imprint, or a serial's ISSN and year.
    pub fn about_line(&self, line: &OrderLine) -> String {
        if line.is_serial() {
            about_serial(&line.standard_number, line.subscription.as_ref())
        } else {
            self.pair(&line.author, &line.imprint)
        }
    }

    pub fn about_summary(&self, summary: &LineSummary) -> String {
        let line = &summary.line;
        if line.kind == LineKind::Serial {
            about_serial(&line.standard_number, summary.subscription.as_ref())
        } else {
            self.pair(&line.author, &line.imprint)
        }
    }
}

fn about_serial(issn: &str, subscription: Option<&Subscription>) -> String {
    aside([issn, &subscription.map(|subscription| subscription.year.to_string()).unwrap_or_default()])
}

/// What one fund bears of an order or an invoice.
pub struct FundAmount {
    pub id: FundId,
    pub label: String,
    pub amount: Money,
}

pub fn fund_amounts(funds: &Funds, amounts: &Amounts) -> Vec<FundAmount> {
    let rows =
        amounts.iter().filter_map(|(&id, &amount)| Some(FundAmount { id, label: funds.find(id)?.label(), amount }));
    rows.collect()
}
