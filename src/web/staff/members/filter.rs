//! The members whom an address selects, for the list and for the pages that it leads to.

use strum::VariantArray;

use crate::db::Connection;
use crate::members::{Expiry, MAX_TEXT_LENGTH, Selection, groups};
use crate::web::http::address::Address;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::staff::context::{Head, MEMBERS, StaffContext};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::Layout;

const PARAMETERS: [&str; 7] = ["find", "group", "category", "expiry", "debt", "inactive", "clear"];
const INACTIVE_MONTHS: [usize; 5] = [3, 6, 12, 24, 36];

pub fn selection<'a>(staff: &StaffContext<'a>) -> Result<Selection<'a>, HttpError> {
    let request = staff.request;
    if PARAMETERS.iter().filter_map(|name| request.parameter(name)).any(|text| text.chars().count() > MAX_TEXT_LENGTH) {
        return Err(HttpError::BadRequest(staff.t.count("bad-query-length", MAX_TEXT_LENGTH)));
    }
    // A filter that were ignored would select too many, perhaps to be erased.
    Ok(Selection {
        text: request.parameter("find").unwrap_or_default(),
        group: request.parameter("group"),
        category: request.parameter("category"),
        expiry: request.parameter("expiry").map(str::parse).transpose().map_err(|_| request.bad_form())?,
        has_debt: request.parameter("debt").is_some(),
        inactive_months: request.parameter("inactive").map(str::parse).transpose().map_err(|_| request.bad_form())?,
        is_clear: request.parameter("clear").is_some(),
        ..Selection::all(staff.library.id, staff.today, request.language.alphabet())
    })
}

/// Another page about the same members.
pub fn address(staff: &StaffContext<'_>, below: &str) -> Address {
    let with_parameter = |address: Address, name| address.with_optional(name, staff.request.parameter(name));
    PARAMETERS.into_iter().fold(Address::new(staff.path(below)), with_parameter)
}

/// The page's title names the group, if one is selected.
pub fn head<'a>(staff: &StaffContext<'a>, selection: &Selection<'_>, page: &str) -> (Layout<'a>, Head) {
    let (mut layout, head) = staff.head(MEMBERS, page);
    if let Some(group) = selection.group {
        layout.title = format!("{}: {group}", layout.title);
    }
    (layout, head)
}

pub fn filled_form(staff: &StaffContext<'_>) -> Form {
    let mut form = Form::default();
    for name in PARAMETERS {
        form.set(name, staff.request.parameter(name).unwrap_or_default());
    }
    form
}

/// A library without groups or categories is not asked about them.
pub fn controls(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Vec<Control>, HttpError> {
    let t = staff.t;
    let groups = groups::all(db, staff.library.id)?.into_iter().map(|group| (group.name.clone(), group.name));
    let categories =
        staff.library.profile.categories.iter().map(|category| (category.code.clone(), category.name.clone()));
    let expiries =
        Expiry::VARIANTS.iter().map(<&str>::from).map(|name| (name.into(), t.get(format!("expiry-{name}")).into()));
    let inactive = INACTIVE_MONTHS.map(|months| (months.to_string(), t.count("inactive-months", months)));
    let choices: [(_, _, Vec<(String, String)>); 4] = [
        ("group", "member-group", groups.collect()),
        ("category", "member-category", categories.collect()),
        ("expiry", "membership", expiries.collect()),
        ("inactive", "last-activity", inactive.into()),
    ];
    let mut controls = Vec::new();
    for (name, label, options) in choices.into_iter().filter(|(.., options)| !options.is_empty()) {
        controls.push(Control::select(
            name,
            t.get(label),
            [(String::new(), "–".to_owned())].into_iter().chain(options),
        ));
    }
    controls.push(Control::new("debt", t.get("with-debt"), ControlKind::Switch));
    if staff.request.parameter("clear").is_some() {
        controls.push(Control::new("clear", t.get("with-nothing-open"), ControlKind::Switch));
    }
    Ok(controls)
}
