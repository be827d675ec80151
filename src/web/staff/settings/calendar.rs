//! The days on which the library is closed.

use askama::Template;

use super::fields::Fields;
use super::section::Section;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::{Calendar, Holidays};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "calendar", title: "setting-calendar", fill, read, render };

#[derive(Template)]
#[template(path = "staff/settings/calendar.html")]
struct CalendarFields<'a> {
    t: &'a Messages,
    form: &'a Form,
}

fn fill(Profile { calendar, .. }: &Profile, form: &mut Form) {
    for (day, is_closed) in Calendar::WEEKDAYS.into_iter().zip(calendar.closed_weekdays) {
        form.switch(day, is_closed);
    }
    form.set("holidays", calendar.holidays.map_or("", Holidays::code));
    let closures: Vec<_> = calendar.closed.iter().map(values::written_closure).collect();
    form.set("closed", closures.join("\n"));
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    let week = Calendar::WEEKDAYS.map(|day| fields.form.is_on(day));
    let closed = fields.form.trimmed("closed");
    let lines = closed.lines().map(str::trim).filter(|line| !line.is_empty());
    let closed = lines.enumerate().map(|(earlier, line)| values::closure(line, earlier)).collect();
    profile.calendar = Calendar {
        closed_weekdays: fields.check("week", values::week(week)).unwrap_or_default(),
        holidays: fields.optional("holidays", values::holidays),
        closed: fields.check("closed", closed).unwrap_or_default(),
    };
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    Ok(CalendarFields { t: request.messages(), form }.render()?)
}
