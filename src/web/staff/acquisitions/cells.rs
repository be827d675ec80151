//! The cells, tables and controls that several sheets show.

use std::collections::HashMap;

use chrono::NaiveDate;

use super::Office;
use super::sheet::Table;
use crate::acquisitions::funds::Fund;
use crate::acquisitions::item::{Exchange, Item};
use crate::acquisitions::ledger::Amounts;
use crate::acquisitions::suppliers::Supplier;
use crate::acquisitions::{Order, OrderState};
use crate::db::Connection;
use crate::rules::{Money, Price};
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::views::control::{Control, Kind};

#[derive(Clone, Default, PartialEq, Eq)]
pub enum Look {
    #[default]
    Plain,
    Amount,
    /// Coloured by this name.
    Stage(&'static str),
    /// Controls, by their names.
    Input(String),
    Switch(String),
    /// In per cent of the longest.
    Bar(i64),
}

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    pub href: Option<String>,
    pub aside: String,
    pub look: Look,
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    pub fn looking(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub fn aside<S: AsRef<str>>(self, parts: impl IntoIterator<Item = S>) -> Self {
        let parts = parts.into_iter().map(|part| part.as_ref().to_owned()).filter(|part| !part.is_empty());
        Self { aside: Vec::from_iter(parts).join(" · "), ..self }
    }

    pub fn control(&self) -> Option<&str> {
        if let Look::Input(name) | Look::Switch(name) = &self.look { Some(name) } else { None }
    }
}

/// The suppliers' names, by id.
pub struct Names(HashMap<i64, String>);

impl Names {
    pub fn of(&self, supplier: impl Into<Option<i64>>) -> &str {
        supplier.into().and_then(|id| self.0.get(&id)).map_or("", String::as_str)
    }
}

impl Office<'_> {
    pub(super) fn link(&self, text: impl ToString, list: &str, id: impl std::fmt::Display) -> Cell {
        Cell { href: Some(self.staff.path(format!("/{list}/{id}"))), ..Cell::text(text) }
    }

    pub(super) fn amount(&self, amount: Money) -> Cell {
        Cell::text(self.buyer.money(amount)).looking(Look::Amount)
    }

    pub(super) fn date(&self, day: impl Into<Option<NaiveDate>>) -> Cell {
        Cell::text(day.into().map(|day| self.t.date(day)).unwrap_or_default())
    }

    pub(super) fn stage(&self, stage: &'static str) -> Cell {
        Cell::text(self.t.get(format!("stage-{stage}"))).looking(Look::Stage(stage))
    }

    /// A serial shows its ISSN where a book has its imprint.
    pub(super) fn item_link(&self, item: &Item) -> Cell {
        let year = item.subscription.as_ref().map(|own| own.year.to_string());
        let facts = if item.is_serial() {
            [&item.number, &year.unwrap_or_default()].map(String::clone)
        } else {
            [&item.author, &item.imprint].map(String::clone)
        };
        self.link(&item.title, "items", item.id).aside(facts)
    }

    pub(super) fn price(&self, price: Price, exchange: &Exchange) -> Cell {
        let (t, own) = (self.t, &self.buyer.library().profile.prices.currency);
        let rates = [("price-less", price.discount), ("price-plus", price.vat)].into_iter().filter(|it| it.1.0 != 0);
        let written = t.money(price.amount, if exchange.currency.is_empty() { own } else { &exchange.currency });
        Cell::text(written).aside(rates.map(|(id, rate)| t.with(id, "rate", t.decimal(rate)))).looking(Look::Amount)
    }

    pub(super) fn names(&self, db: &mut Connection) -> Result<Names, HttpError> {
        Ok(Names(self.buyer.all::<Supplier>(db)?.into_iter().map(|it| (it.id, it.name)).collect()))
    }

    pub(super) fn split(&self, db: &mut Connection, amounts: &Amounts) -> Result<Table, HttpError> {
        let funds = self.buyer.all::<Fund>(db)?;
        let row =
            |fund: &Fund| Some(vec![self.link(fund.label(), "funds", fund.id), self.amount(*amounts.get(&fund.id)?)]);
        Ok(Table::new("split", &["fund", "amount"], funds.iter().filter_map(row)))
    }

    pub(super) fn documents(&self, db: &mut Connection, about: &str) -> Result<Table, HttpError> {
        let documents = self.buyer.documents_about(db, about)?.into_iter();
        let rows = documents
            .map(|it| vec![self.link(it.heading, "documents", it.id), self.date(it.made_on), self.date(it.mailed_on)]);
        Ok(Table::new("documents", &["document", "column-date", "mailed-on"], rows))
    }

    pub(super) fn control(&self, name: &str, label: &str, kind: Kind) -> Control {
        let hint = self.t.find(&format!("{label}-advice")).unwrap_or_default();
        Control::new(name, self.t.get(label), kind).hint(hint)
    }

    pub(super) fn text(&self, name: &str, label: &str) -> Control {
        self.control(name, label, Kind::Text)
    }

    pub(super) fn select(
        &self,
        name: &str,
        label: &str,
        options: impl IntoIterator<Item = (String, String)>,
    ) -> Control {
        self.control(name, label, Kind::Select(options.into_iter().collect()))
    }

    pub(super) fn unset(&self) -> (String, String) {
        (String::new(), self.t.get("not-set").to_owned())
    }

    /// In the reader's alphabet.
    pub(super) fn suppliers(&self, db: &mut Connection) -> Result<Vec<Supplier>, HttpError> {
        let mut all = self.buyer.all::<Supplier>(db)?;
        all.sort_by_cached_key(|it| self.t.language.alphabet().key(&it.name));
        Ok(all)
    }

    pub(super) fn supplier_options(&self, db: &mut Connection) -> Result<Vec<(String, String)>, HttpError> {
        Ok(self.suppliers(db)?.into_iter().map(|it| (it.id.to_string(), it.name)).collect())
    }

    /// Those of open years, this year's first.
    pub(super) fn open_funds(&self, db: &mut Connection) -> Result<Vec<Fund>, HttpError> {
        let (mut funds, closed) = (self.buyer.all::<Fund>(db)?, self.buyer.closed_years(db)?);
        funds.retain(|fund| !closed.contains(&fund.year));
        funds.sort_by_key(|fund| (fund.year.abs_diff(chrono::Datelike::year(&self.buyer.keeper.today)), fund.year));
        Ok(funds)
    }

    pub(super) fn fund_options(&self, db: &mut Connection) -> Result<Vec<(String, String)>, HttpError> {
        Ok(self.open_funds(db)?.iter().map(|fund| (fund.id.to_string(), fund.label())).collect())
    }

    /// Where items can be put: an order that is being drawn up, or a supplier's next one.
    pub(super) fn targets(&self, db: &mut Connection) -> Result<Control, HttpError> {
        let (t, names, orders) = (self.t, self.names(db)?, self.buyer.all::<Order>(db)?);
        let drafts = orders.iter().filter(|order| order.state == OrderState::Draft);
        let drafts = drafts.map(|it| (format!("order-{}", it.id), format!("{}, {}", it.number, names.of(it.supplier))));
        let suppliers = self.supplier_options(db)?.into_iter().map(|(id, name)| (format!("supplier-{id}"), name));
        let own = (String::new(), t.get("target-own-supplier").to_owned());
        Ok(self.select("target", "order", [own].into_iter().chain(drafts).chain(suppliers)))
    }

    pub(super) fn price_controls(&self) -> [Control; 3] {
        [self.text("amount", "item-amount"), self.text("discount", "price-discount"), self.text("vat", "price-vat")]
    }

    pub(super) fn exchange_controls(&self) -> [Control; 2] {
        [self.text("currency", "exchange-currency"), self.text("rate", "exchange-rate")]
    }

    /// Sets the fields whose names end in `suffix`.
    pub(super) fn fill_price(&self, form: &mut Form, suffix: &str, price: Price) {
        let written = [
            (price.amount.0, price.amount.to_string()),
            (price.discount.0, price.discount.to_string()),
            (price.vat.0, price.vat.to_string()),
        ];
        for (name, (number, text)) in ["amount", "discount", "vat"].into_iter().zip(written) {
            form.set(format!("{name}{suffix}"), if number == 0 { String::new() } else { self.t.decimal(text) });
        }
    }

    pub(super) fn rate(&self, exchange: &Exchange) -> String {
        let rate = format!("{}.{:06}", exchange.millionths / 1_000_000, exchange.millionths % 1_000_000);
        if exchange.currency.is_empty() {
            String::new()
        } else {
            self.t.decimal(rate.trim_end_matches('0').trim_end_matches('.'))
        }
    }

    pub(super) fn fill_exchange(&self, form: &mut Form, exchange: &Exchange) {
        form.set("currency", &exchange.currency);
        form.set("rate", self.rate(exchange));
    }
}
