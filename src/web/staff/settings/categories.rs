//! The kinds of member, and their limits.

use askama::Template;

use super::fields::Fields;
use super::section::{Section, row_count};
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::Category;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "categories", title: "setting-categories", fill, read, render };
const COLUMNS: [&str; 8] = ["code", "name", "loans", "reservations", "renewals", "months", "debt", "fee"];

#[derive(Template)]
#[template(path = "staff/settings/categories.html")]
struct CategoryFields<'a> {
    t: &'a Messages,
    form: &'a Form,
    rows: usize,
}

/// Each limit with the name of its column.
pub fn limits(category: &Category) -> [(&'static str, Option<String>); 6] {
    let count = |count: Option<u16>| count.map(|count| count.to_string());
    [
        ("loans", count(category.loans)),
        ("reservations", count(category.reservations)),
        ("renewals", count(category.renewals)),
        ("months", count(category.months)),
        ("debt", category.debt.map(|debt| debt.to_string())),
        ("fee", category.fee.map(|fee| fee.to_string())),
    ]
}

/// With an empty row at the end, for one more.
fn fill(profile: &Profile, form: &mut Form) {
    for (row, category) in profile.categories.iter().chain([&Category::default()]).enumerate() {
        form.set(format!("code-{row}"), &category.code);
        form.set(format!("name-{row}"), &category.name);
        for (column, limit) in limits(category) {
            form.set(format!("{column}-{row}"), limit.unwrap_or_default());
        }
        form.switch(format!("fines-{row}"), !category.is_exempt_from_fines);
    }
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    let mut categories = Vec::new();
    for row in 0..row_count(fields.form) {
        let field = |column: &str| format!("{column}-{row}");
        if COLUMNS.iter().all(|column| fields.form.trimmed(&field(column)).is_empty())
            || fields.form.is_on(field("remove"))
        {
            continue;
        }
        let loans = fields.optional(&field("loans"), values::count);
        let reservations = fields.optional(&field("reservations"), values::count);
        let renewals = fields.optional(&field("renewals"), values::count);
        let months = fields.optional(&field("months"), values::count);
        categories.push(Category {
            code: fields.required(&field("code"), |code| values::category_code(code, &categories)).unwrap_or_default(),
            name: fields.required(&field("name"), values::text).unwrap_or_default(),
            loans,
            reservations,
            renewals,
            months,
            debt: fields.optional(&field("debt"), values::amount),
            fee: fields.optional(&field("fee"), values::amount),
            is_exempt_from_fines: !fields.form.is_on(field("fines")),
        });
    }
    profile.categories = categories;
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    Ok(CategoryFields { t: request.messages(), form, rows: row_count(form) }.render()?)
}
