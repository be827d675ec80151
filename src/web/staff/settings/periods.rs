//! The table of periods by material, and the loan period of copies with p = 1 (ROK_P1).

use askama::Template;

use super::fields::Fields;
use super::section::{Section, material_row_label, material_row_name, material_rows};
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::{Material, PeriodTable, Periods, Policy, Term};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "periods", title: "settings-periods", fill, read, render };
const COLUMNS: [&str; 3] = ["loan", "renewal", "reservation"];

#[derive(Template)]
#[template(path = "staff/settings/periods.html")]
struct PeriodFields<'a> {
    t: &'a Messages,
    form: &'a Form,
    rows: Vec<PeriodRow<'a>>,
}

struct PeriodRow<'a> {
    label: &'a str,
    /// The names of its fields, one for each of [`COLUMNS`].
    names: [String; 3],
}

fn field_name(row: Option<Material>, column: &str) -> String {
    format!("{}-{column}", material_row_name(row))
}

fn fill(Profile { policy, .. }: &Profile, form: &mut Form) {
    for row in material_rows() {
        let periods = if row.is_some() { policy.periods.get(&row).copied() } else { policy.default_periods() };
        let Some(periods) = periods else { continue };
        form.set(field_name(row, "loan"), periods.loan);
        form.set(field_name(row, "renewal"), periods.renewal);
        form.set(field_name(row, "reservation"), periods.reservation);
    }
    form.set("p1_loan_period", policy.p1_loan_period.map(|period| Term::For(period).to_string()).unwrap_or_default());
}

fn read(fields: &mut Fields<'_>, Profile { policy, .. }: &mut Profile) {
    let table = read_table(fields);
    // The form shows a default row even where the library has none; left as it was, it is no change.
    let mut without_default = Policy { periods: table.clone(), ..policy.clone() };
    let sent_default = without_default.periods.remove(&None);
    let needs_no_default = !policy.periods.contains_key(&None) && without_default.default_periods() == sent_default;
    policy.periods = if needs_no_default { without_default.periods } else { table };
    policy.p1_loan_period = fields.required("p1_loan_period", values::p1_loan_period).flatten();
}

fn read_table(fields: &mut Fields<'_>) -> PeriodTable {
    let mut table = PeriodTable::new();
    for row in material_rows() {
        let loan = fields.optional(&field_name(row, "loan"), values::term);
        let renewal = fields.optional(&field_name(row, "renewal"), values::term);
        let reservation = fields.optional(&field_name(row, "reservation"), values::term);
        if loan.is_none() && renewal.is_none() && reservation.is_none() {
            continue;
        }
        // An empty cell follows the default row, so only an x blocks.
        let default = *table.entry(None).or_insert(Periods::STANDARD);
        let periods = Periods {
            loan: loan.unwrap_or(default.loan),
            renewal: renewal.unwrap_or(default.renewal),
            reservation: reservation.unwrap_or(default.reservation),
        };
        table.insert(row, periods);
    }
    table
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let t = request.messages();
    let row =
        |row| PeriodRow { label: material_row_label(t, row), names: COLUMNS.map(|column| field_name(row, column)) };
    Ok(PeriodFields { t, form, rows: material_rows().map(row).collect() }.render()?)
}
