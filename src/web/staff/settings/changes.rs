//! The differences between two versions of a library's settings, in words.

use askama::Template;

use crate::libraries::{Profile, Setting, differences};
use crate::rules::{Department, Material};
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
            let (mut before, mut after) = (value(t, setting, before), value(t, setting, after));
            // Of a long list, only the lines that differ, unless just their order does.
            let same: Vec<_> = before.iter().filter(|line| after.contains(line)).cloned().collect();
            if same.len() != before.len() || same.len() != after.len() {
                [&mut before, &mut after].into_iter().for_each(|lines| lines.retain(|line| !same.contains(line)));
            }
            Change { name: name(t, scope, setting), before, after }
        };
        Self { t, rows: differences(before, after).into_iter().map(change).collect() }
    }
}

pub fn periods_row_name(t: &Messages, material: Option<Material>) -> String {
    t.get(material.map_or_else(|| "periods-default".to_owned(), |it| format!("material-{}", it.name()))).to_owned()
}

pub fn name(t: &Messages, scope: &Scope<'_>, setting: Setting) -> String {
    match setting {
        Setting::Cell(p, q) => wording::position(t, &scope.libraries.labels, p, q),
        Setting::Periods(material) => format!("{}: {}", t.get("settings-periods"), periods_row_name(t, material)),
        plain => t.get(format!("setting-{}", plain.key().replace('_', "-"))).to_owned(),
    }
}

fn value(t: &Messages, setting: Setting, profile: &Profile) -> Vec<String> {
    let (policy, contact) = (&profile.policy, &profile.contact);
    let switch = |is_on| vec![t.get(if is_on { "yes" } else { "no" }).to_owned()];
    let text = |text: &Option<String>| Vec::from_iter(text.clone());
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
        Setting::Departments => policy.departments.iter().map(|it| department(t, it)).collect(),
        Setting::Items => toml::to_string(&profile.items).unwrap_or_default().lines().map(str::to_owned).collect(),
        Setting::TextbookLocations => policy.textbook_locations.clone(),
        Setting::Calendar => super::calendar::lines(t, &profile.calendar),
        Setting::Categories => profile.categories.iter().map(|it| super::categories::line(t, it)).collect(),
        Setting::Prices => super::prices::lines(t, &profile.prices),
        Setting::P1LoanPeriod => text(&policy.p1_loan_period.map(|length| wording::period(t, length))),
        Setting::Periods(material) => {
            let terms =
                policy.periods.get(&material).into_iter().flat_map(|row| [row.loan, row.renewal, row.reservation]);
            let names = ["periods-loan", "periods-renewal", "periods-reservation"];
            names
                .into_iter()
                .zip(terms)
                .map(|(name, term)| format!("{}: {}", t.get(name), wording::term(t, term)))
                .collect()
        }
        Setting::Cell(p, q) => vec![wording::cell(t, policy.pq.get(p, q))],
    }
}

fn department(t: &Messages, department: &Department) -> String {
    let traits = [
        (!department.circulation, "department-without-circulation"),
        (!department.web_reservations, "department-without-reservations"),
        (department.bookmobile, "department-bookmobile"),
    ];
    let traits: String =
        traits.into_iter().filter(|&(holds, _)| holds).map(|(_, it)| format!("; {}", t.get(it))).collect();
    format!("{} {} [{}]{traits}", department.code, department.name, department.locations.join(", "))
}
