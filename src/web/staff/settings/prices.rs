//! The price list for lateness and loss.

use askama::Template;

use super::Fields;
use super::changes::periods_row_name;
use super::editor::Section;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::{Material, Money, Prices};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "prices", title: "setting-prices", fill, read, render };

#[derive(Template)]
#[template(path = "staff/settings/prices.html")]
struct List<'a> {
    t: &'a Messages,
    form: &'a Form,
    /// The name and the label of each daily price.
    daily: Vec<(&'static str, String)>,
}

fn rows() -> impl Iterator<Item = (&'static str, Option<Material>)> {
    [("default", None)].into_iter().chain(Material::ALL.map(|material| (material.name(), Some(material))))
}

fn fill(Profile { prices, .. }: &Profile, form: &mut Form) {
    let daily = rows().map(|(name, material)| (name, prices.overdue.get(&material).copied()));
    for (name, price) in daily.chain([("most", prices.most), ("lost", prices.lost)]) {
        form.set(name, price.as_ref().map(Money::to_string).unwrap_or_default());
    }
    form.set("currency", &prices.currency);
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    profile.prices = Prices {
        overdue: rows()
            .filter_map(|(name, material)| Some((material, fields.optional(name, values::amount)?)))
            .collect(),
        most: fields.optional("most", values::amount),
        lost: fields.optional("lost", values::amount),
        currency: fields.required("currency", values::code).unwrap_or_default(),
    };
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(List { t, form, daily: rows().map(|(name, material)| (name, periods_row_name(t, material))).collect() }
        .render()?)
}

pub fn lines(t: &Messages, prices: &Prices) -> Vec<String> {
    let daily = prices.overdue.iter().map(|(&material, &price)| (periods_row_name(t, material), price));
    let others = [("price-most", prices.most), ("price-lost", prices.lost)];
    let others = others.into_iter().filter_map(|(message, price)| Some((t.get(message).to_owned(), price?)));
    daily.chain(others).map(|(name, price)| format!("{name}: {price}")).chain([prices.currency.clone()]).collect()
}
