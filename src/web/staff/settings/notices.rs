//! When members are written to, and how long those who stay away are kept.

use askama::Template;

use super::fields::Fields;
use super::section::Section;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::values;
use crate::rules::NoticeRules;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::views::control::{Control, ControlKind};

pub const SECTION: Section = Section { name: "notices", title: "settings-notices", fill, read, render };

#[derive(Template)]
#[template(path = "staff/settings/notices.html")]
struct NoticeFields<'a> {
    t: &'a Messages,
    form: &'a Form,
    controls: Vec<Control>,
}

/// Each with the name of its field.
pub fn written(rules: &NoticeRules) -> [(&'static str, String); 4] {
    let overdue: Vec<_> = rules.overdue.iter().map(u16::to_string).collect();
    [
        ("due-soon", rules.due_soon.to_string()),
        ("overdue", overdue.join(", ")),
        ("expiry", rules.expiry.to_string()),
        ("text", rules.text.clone()),
    ]
}

fn fill(profile: &Profile, form: &mut Form) {
    for (name, value) in written(&profile.notices) {
        form.set(name, value);
    }
    form.set("window", values::window_side(profile.notices.has_window_on_right));
    form.set("retention", profile.retention_months.map(|months| months.to_string()).unwrap_or_default());
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    profile.notices = NoticeRules {
        due_soon: fields.optional("due-soon", values::notice_days).unwrap_or(0),
        overdue: fields.optional("overdue", values::reminder_days).unwrap_or_default(),
        expiry: fields.optional("expiry", values::notice_days).unwrap_or(0),
        text: fields.optional("text", values::letter_text).unwrap_or_default(),
        has_window_on_right: fields.optional("window", values::is_window_on_right).unwrap_or_default(),
    };
    profile.retention_months = fields.optional("retention", values::retention_months);
}

fn render(request: &RequestContext, _: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let t = request.messages();
    let sides = ["left", "right"].map(|side| (side, t.get(format!("window-{side}"))));
    let controls = vec![
        Control::text("due-soon", t.get("notices-due-soon")).hint(t.get("notices-never")),
        Control::text("overdue", t.get("notices-overdue")).hint(t.get("notices-overdue-advice")),
        Control::text("expiry", t.get("notices-expiry")).hint(t.get("notices-never")),
        Control::new("text", t.get("notices-text"), ControlKind::Lines),
        Control::select("window", t.get("notices-window"), sides),
    ];
    Ok(NoticeFields { t, form, controls }.render()?)
}
