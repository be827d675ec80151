//! Departments and bookmobiles, their locations, and the textbook fund.

use std::collections::BTreeMap;

use askama::Template;

use super::fields::Fields;
use super::section::{Section, can_edit, row_count};
use crate::db::Connection;
use crate::holdings::classes;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::Department;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "departments", title: "departments", fill, read, render };
const MAX_LOCATIONS_LISTED: usize = 200;

#[derive(Template)]
#[template(path = "staff/settings/departments.html")]
struct DepartmentFields<'a> {
    t: &'a Messages,
    form: &'a Form,
    can_edit: bool,
    rows: usize,
    in_use: Vec<LocationInUse>,
}

/// A location that some copies have.
struct LocationInUse {
    code: String,
    copies: usize,
    /// Whether the saved settings name it.
    is_named: bool,
}

/// With an empty row at the end, for one more.
fn fill(profile: &Profile, form: &mut Form) {
    let blank = Department {
        code: String::new(),
        name: String::new(),
        locations: Vec::new(),
        circulation: true,
        web_reservations: true,
        bookmobile: false,
    };
    for (row, department) in profile.policy.departments.iter().chain([&blank]).enumerate() {
        form.set(format!("code-{row}"), &department.code);
        form.set(format!("name-{row}"), &department.name);
        form.set(format!("locations-{row}"), department.locations.join(", "));
        form.switch(format!("circulation-{row}"), department.circulation);
        form.switch(format!("reservations-{row}"), department.web_reservations);
        form.switch(format!("bookmobile-{row}"), department.bookmobile);
    }
    form.set("textbook_locations", profile.policy.textbook_locations.join(", "));
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    let mut departments = Vec::new();
    for row in 0..row_count(fields.form) {
        let field = |name: &str| format!("{name}-{row}");
        let is_blank = ["code", "name", "locations"].iter().all(|name| fields.form.trimmed(&field(name)).is_empty());
        if is_blank || fields.form.is_on(field("remove")) {
            continue;
        }
        let code =
            fields.required(&field("code"), |code| values::department_code(code, &departments)).unwrap_or_default();
        let stored = profile.policy.department(&code).map_or(&[][..], |stored| &stored.locations);
        let locations = fields.list(&field("locations"), stored, |location| values::location(location, &departments));
        departments.push(Department {
            code,
            name: fields.required(&field("name"), values::text).unwrap_or_default(),
            locations,
            circulation: fields.form.is_on(field("circulation")),
            web_reservations: fields.form.is_on(field("reservations")),
            bookmobile: fields.form.is_on(field("bookmobile")),
        });
    }
    let policy = &mut profile.policy;
    policy.departments = departments;
    policy.textbook_locations = fields.list("textbook_locations", &policy.textbook_locations, values::text);
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let library = scope.own_library()?;
    let can_edit = can_edit(request);
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for counted in classes::count_by_class(db, library.id)? {
        if let Some(location) = counted.class.facts.location.filter(|location| !location.is_empty()) {
            *counts.entry(location).or_default() += counted.copies;
        }
    }
    let policy = library.policy();
    let named: Vec<_> = policy
        .departments
        .iter()
        .flat_map(|department| &department.locations)
        .chain(&policy.textbook_locations)
        .collect();
    let in_use = counts.into_iter().take(MAX_LOCATIONS_LISTED).map(|(location, count)| {
        let is_named = policy.departments.is_empty() || named.contains(&&location);
        LocationInUse { code: location, copies: count, is_named }
    });
    // The empty last row is only for someone who can fill it.
    let rows = row_count(form).saturating_sub(usize::from(!can_edit));
    Ok(DepartmentFields { t: request.messages(), form, can_edit, rows, in_use: in_use.collect() }.render()?)
}
