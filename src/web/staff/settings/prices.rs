//! The price list of fines and fees.

use askama::Template;

use super::fields::Fields;
use super::section::{Section, material_row_label, material_row_name, material_rows};
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::{Money, Prices};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "prices", title: "setting-prices", fill, read, render };

#[derive(Template)]
#[template(path = "staff/settings/prices.html")]
struct PriceFields<'a> {
    t: &'a Messages,
    form: &'a Form,
    /// The name and the label of each daily price.
    daily: Vec<(&'static str, &'a str)>,
}

/// Each with the name of its field.
pub fn single_prices(prices: &Prices) -> [(&'static str, Option<Money>); 5] {
    let Prices { most, lost, membership, reminder, card, .. } = *prices;
    [("most", most), ("lost", lost), ("membership", membership), ("reminder", reminder), ("card", card)]
}

fn fill(Profile { prices, .. }: &Profile, form: &mut Form) {
    let written = |price: Option<&Money>| price.map(Money::to_string).unwrap_or_default();
    for row in material_rows() {
        form.set(material_row_name(row), written(prices.overdue.get(&row)));
    }
    for (name, price) in single_prices(prices) {
        form.set(name, written(price.as_ref()));
    }
    form.switch("lost_adds_price", prices.lost_adds_price);
    form.set("currency", &prices.currency);
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    let mut prices = Prices::default();
    for row in material_rows() {
        if let Some(price) = fields.optional(material_row_name(row), values::amount) {
            prices.overdue.insert(row, price);
        }
    }
    prices.most = fields.optional("most", values::amount);
    prices.lost = fields.optional("lost", values::amount);
    prices.lost_adds_price = fields.form.is_on("lost_adds_price");
    prices.membership = fields.optional("membership", values::amount);
    prices.reminder = fields.optional("reminder", values::amount);
    prices.card = fields.optional("card", values::amount);
    prices.currency = fields.required("currency", values::code).unwrap_or_default();
    profile.prices = prices;
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let t = request.messages();
    let daily = material_rows().map(|row| (material_row_name(row), material_row_label(t, row))).collect();
    Ok(PriceFields { t, form, daily }.render()?)
}
