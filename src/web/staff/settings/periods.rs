//! The table of periods by material, and ROK_P1.

use askama::Template;

use super::Fields;
use super::changes::periods_row_name;
use super::editor::Section;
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
struct Table<'a> {
    t: &'a Messages,
    form: &'a Form,
    /// A label, and the names of its three fields.
    rows: Vec<(String, [String; 3])>,
}

fn rows() -> impl Iterator<Item = Option<Material>> {
    [None].into_iter().chain(Material::ALL.map(Some))
}

fn names(row: Option<Material>) -> [String; 3] {
    COLUMNS.map(|column| format!("{}-{column}", row.map_or("default", Material::name)))
}

fn fill(profile: &Profile, form: &mut Form) {
    let policy = &profile.policy;
    for row in rows() {
        let periods = if row.is_some() { policy.periods.get(&row).copied() } else { policy.default_periods() };
        let terms = periods.into_iter().flat_map(|it| [it.loan, it.renewal, it.reservation]);
        names(row).into_iter().zip(terms).for_each(|(name, term)| form.set(name, term));
    }
    form.set("p1_loan_period", policy.p1_loan_period.map(|length| Term::For(length).to_string()).unwrap_or_default());
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    let mut table = PeriodTable::new();
    for row in rows() {
        let [loan, renewal, reservation] = names(row).map(|name| fields.optional(&name, values::term));
        // An empty cell follows the default row, so only an x blocks.
        let usual = table.get(&None).copied().unwrap_or(Periods::STANDARD);
        if loan.or(renewal).or(reservation).is_some() {
            table.entry(None).or_insert(usual);
            let (loan, renewal) = (loan.unwrap_or(usual.loan), renewal.unwrap_or(usual.renewal));
            table.insert(row, Periods { loan, renewal, reservation: reservation.unwrap_or(usual.reservation) });
        }
    }
    // The form shows a default row even where the library has none; left as it was, it is no change.
    let (policy, mut without_default) = (&mut profile.policy, table.clone());
    let shown_default = without_default.remove(&None);
    let candidate = Policy { periods: without_default, ..policy.clone() };
    let needs_no_default = !policy.periods.contains_key(&None) && candidate.default_periods() == shown_default;
    policy.periods = if needs_no_default { candidate.periods } else { table };
    policy.p1_loan_period = fields.required("p1_loan_period", values::p1_loan_period).flatten();
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(Table { t, form, rows: rows().map(|row| (periods_row_name(t, row), names(row))).collect() }.render()?)
}
