//! The kinds of member, and their limits.

use askama::Template;

use super::Fields;
use super::editor::Section;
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
const COLUMNS: [&str; 7] = ["code", "name", "loans", "reservations", "renewals", "months", "debt"];

#[derive(Template)]
#[template(path = "staff/settings/categories.html")]
struct Table<'a> {
    t: &'a Messages,
    form: &'a Form,
    rows: usize,
}

fn row_count(form: &Form) -> usize {
    (0..).take_while(|row| form.has(&format!("code-{row}"))).count()
}

fn cells(it: &Category) -> impl Iterator<Item = (&'static str, String)> {
    let counts = [it.loans, it.reservations, it.renewals, it.months].map(|count| count.map(|count| count.to_string()));
    let limits = counts.into_iter().chain([it.debt.map(|debt| debt.to_string())]).map(Option::unwrap_or_default);
    COLUMNS.into_iter().zip([it.code.clone(), it.name.clone()].into_iter().chain(limits))
}

/// With an empty row at the end, for one more.
fn fill(profile: &Profile, form: &mut Form) {
    for (row, category) in profile.categories.iter().chain([&Category::default()]).enumerate() {
        cells(category).for_each(|(column, value)| form.set(format!("{column}-{row}"), value));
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
        let [loans, reservations, renewals, months] = ["loans", "reservations", "renewals", "months"]
            .map(|column| fields.optional(&field(column), values::count));
        categories.push(Category {
            code: fields.required(&field("code"), |code| values::category_code(code, &categories)).unwrap_or_default(),
            name: fields.required(&field("name"), values::text).unwrap_or_default(),
            loans,
            reservations,
            renewals,
            months,
            debt: fields.optional(&field("debt"), values::amount),
            is_exempt_from_fines: !fields.form.is_on(field("fines")),
        });
    }
    profile.categories = categories;
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    Ok(Table { t: request.messages(), form, rows: row_count(form) }.render()?)
}

pub fn line(t: &Messages, category: &Category) -> String {
    let fines = ("fines", t.get(if category.is_exempt_from_fines { "no" } else { "yes" }).to_owned());
    let limits = cells(category).skip(2).chain([fines]).filter(|(_, value)| !value.is_empty());
    let limits: Vec<_> =
        limits.map(|(column, value)| format!("{}: {value}", t.get(format!("category-{column}")))).collect();
    format!("{} {} ({})", category.code, category.name, limits.join("; "))
}
