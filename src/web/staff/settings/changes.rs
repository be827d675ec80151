//! The differences between two versions of a library's settings, in words.

use askama::Template;

use super::prices::single_prices;
use super::section::material_row_label;
use super::{categories, notices};
use crate::libraries::library_file::values;
use crate::libraries::{Profile, Setting, differences};
use crate::rules::{Calendar, Category, Department, Periods, Prices};
use crate::support::i18n::Messages;
use crate::web::http::scope::Scope;
use crate::wording;

#[derive(Template)]
#[template(path = "staff/settings/changes.html")]
pub struct Changes<'a> {
    t: &'a Messages,
    pub rows: Vec<Change>,
}

pub struct Change {
    name: String,
    before: Vec<String>,
    after: Vec<String>,
}

impl<'a> Changes<'a> {
    pub fn between(t: &'a Messages, scope: &Scope<'_>, before: &Profile, after: &Profile) -> Self {
        let change = |setting| {
            Change::new(
                setting_name(t, scope, setting),
                value_lines(t, setting, before),
                value_lines(t, setting, after),
            )
        };
        Self { t, rows: differences(before, after).into_iter().map(change).collect() }
    }
}

impl Change {
    /// Keeps only the lines that differ, unless just their order does.
    fn new(name: String, mut before: Vec<String>, mut after: Vec<String>) -> Self {
        let common: Vec<_> = before.iter().filter(|line| after.contains(line)).cloned().collect();
        if common.len() != before.len() || common.len() != after.len() {
            before.retain(|line| !common.contains(line));
            after.retain(|line| !common.contains(line));
        }
        Self { name, before, after }
    }
}

pub fn setting_name(t: &Messages, scope: &Scope<'_>, setting: Setting) -> String {
    match setting {
        Setting::Cell(p, q) => wording::position(t, &scope.libraries.labels, p, q),
        Setting::Periods(row) => format!("{}: {}", t.get("settings-periods"), material_row_label(t, row)),
        _ => t.get(format!("setting-{}", setting.key().replace('_', "-"))).to_owned(),
    }
}

fn value_lines(t: &Messages, setting: Setting, profile: &Profile) -> Vec<String> {
    let Profile { policy, contact, .. } = profile;
    let switch = |is_on| vec![yes_or_no(t, is_on).to_owned()];
    let text = |text: &Option<String>| text.as_slice().to_vec();
    match setting {
        Setting::Name => vec![profile.name.clone()],
        Setting::Sigla => text(&profile.sigla),
        Setting::Town => text(&contact.town),
        Setting::Address => text(&contact.address),
        Setting::Phone => text(&contact.phone),
        Setting::Email => text(&contact.email),
        Setting::Member => switch(profile.member),
        Setting::Catalogues => profile.catalogues.clone(),
        Setting::Circulation => switch(policy.circulation),
        Setting::WebReservations => switch(policy.web_reservations),
        Setting::SerialReservations => switch(policy.serial_reservations),
        Setting::Departments => policy.departments.iter().map(|department| department_line(t, department)).collect(),
        Setting::Items => toml::to_string(&profile.items).unwrap_or_default().lines().map(str::to_owned).collect(),
        Setting::TextbookLocations => policy.textbook_locations.clone(),
        Setting::Calendar => calendar_lines(t, &profile.calendar),
        Setting::Categories => profile.categories.iter().map(|category| category_line(t, category)).collect(),
        Setting::Prices => price_lines(t, &profile.prices),
        Setting::Notices => {
            let line = |(name, value)| format!("{}: {value}", t.get(format!("notices-{name}")));
            let side = t.get(format!("window-{}", values::window_side(profile.notices.has_window_on_right)));
            notices::written(&profile.notices).into_iter().chain([("window", side.to_owned())]).map(line).collect()
        }
        Setting::RetentionMonths => text(&profile.retention_months.map(|months| months.to_string())),
        Setting::P1LoanPeriod => text(&policy.p1_loan_period.map(|period| wording::period(t, period))),
        Setting::Periods(row) => policy.periods.get(&row).map(|periods| period_lines(t, periods)).unwrap_or_default(),
        Setting::Cell(p, q) => vec![wording::cell(t, policy.pq.get(p, q))],
    }
}

fn yes_or_no(t: &Messages, is_on: bool) -> &str {
    t.get(if is_on { "yes" } else { "no" })
}

fn department_line(t: &Messages, department: &Department) -> String {
    let mut parts = vec![format!("{} {} [{}]", department.code, department.name, department.locations.join(", "))];
    if !department.circulation {
        parts.push(t.get("department-without-circulation").to_owned());
    }
    if !department.web_reservations {
        parts.push(t.get("department-without-reservations").to_owned());
    }
    if department.bookmobile {
        parts.push(t.get("department-bookmobile").to_owned());
    }
    parts.join("; ")
}

fn period_lines(t: &Messages, periods: &Periods) -> Vec<String> {
    let line = |message: &str, term| format!("{}: {}", t.get(message), wording::term(t, term));
    vec![
        line("periods-loan", periods.loan),
        line("periods-renewal", periods.renewal),
        line("periods-reservation", periods.reservation),
    ]
}

fn calendar_lines(t: &Messages, calendar: &Calendar) -> Vec<String> {
    let mut lines = Vec::new();
    for (day, is_closed) in Calendar::WEEKDAYS.into_iter().zip(calendar.closed_weekdays) {
        if is_closed {
            lines.push(t.get(format!("weekday-{day}")).to_owned());
        }
    }
    if let Some(holidays) = calendar.holidays {
        lines.push(t.get(format!("holidays-{}", holidays.code())).to_owned());
    }
    for days in &calendar.closed {
        let first = t.date(*days.start());
        lines.push(if days.start() == days.end() { first } else { format!("{first} – {}", t.date(*days.end())) });
    }
    lines
}

fn category_line(t: &Messages, category: &Category) -> String {
    let mut limits = Vec::new();
    for (column, value) in categories::limits(category) {
        if let Some(value) = value {
            limits.push(format!("{}: {value}", t.get(format!("category-{column}"))));
        }
    }
    limits.push(format!("{}: {}", t.get("category-fines"), yes_or_no(t, !category.is_exempt_from_fines)));
    format!("{} {} ({})", category.code, category.name, limits.join("; "))
}

fn price_lines(t: &Messages, prices: &Prices) -> Vec<String> {
    let mut lines: Vec<_> =
        prices.overdue.iter().map(|(&row, price)| format!("{}: {price}", material_row_label(t, row))).collect();
    for (name, price) in single_prices(prices) {
        lines.extend(price.map(|price| format!("{}: {price}", t.get(format!("price-{name}")))));
    }
    lines.extend(prices.lost_adds_price.then(|| t.get("price-lost-adds-price").to_owned()));
    lines.push(prices.currency.clone());
    lines
}
