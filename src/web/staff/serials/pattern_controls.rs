//! The controls of the pattern editor.

use strum::VariantArray;

use super::pattern_form::{BASES, Chronology, LEVELS, MAX_EXCEPTIONS, level_number};
use crate::rules::Calendar;
use crate::rules::patterns::{Frequency, WEEKDAYS};
use crate::support::i18n::Messages;
use crate::web::http::form::Form;
use crate::web::views::control::{Control, ControlKind};

/// Blank rows after the last exception.
const SPARE_EXCEPTIONS: usize = 2;

pub fn timing(t: &Messages) -> Vec<Control> {
    let frequencies = Frequency::CODED.map(|(_, code, _)| code);
    let chronologies = Chronology::VARIANTS.iter().map(|chronology| chronology.name());
    vec![
        Control::select("frequency", t.get("record-frequency"), options(t, "frequency", frequencies)),
        Control::new("starts_on", t.get("pattern-starts"), ControlKind::Date),
        Control::select("chronology", t.get("pattern-chronology"), options(t, "chronology", chronologies)),
        Control::text("change", t.get("pattern-change")).hint(t.get("pattern-change-advice")),
    ]
}

/// A row for each of the first three levels, and for any further one that is in use.
pub fn levels(t: &Messages, form: &Form) -> Vec<Vec<Control>> {
    let shown = LEVELS.chars().filter(|&code| code < 'd' || form.is_on(format!("caption-{code}")));
    shown.map(|code| level(t, code)).collect()
}

fn level(t: &Messages, code: char) -> Vec<Control> {
    let label = t.with("pattern-caption", "level", level_number(code).to_string());
    let mut controls = vec![
        Control::new(format!("caption-{code}"), label, ControlKind::suggesting(t.get("captions").split(", "))),
        Control::text(format!("first-{code}"), t.get("pattern-first")),
    ];
    // The top level of a numbering has no level above it to fill.
    if !"ag".contains(code) {
        let continuity = options(t, "continuity", ["r", "c"]);
        controls.push(Control::text(format!("units-{code}"), t.get("pattern-units")));
        controls.push(Control::select(format!("continuity-{code}"), t.get("pattern-continuity"), continuity));
    }
    controls
}

pub fn weekdays(t: &Messages) -> Vec<Control> {
    let days = WEEKDAYS.into_iter().zip(Calendar::WEEKDAYS);
    days.map(|(code, name)| Control::new(code, t.get(format!("weekday-{name}")), ControlKind::Switch)).collect()
}

pub fn exceptions(t: &Messages, form: &Form) -> Vec<Vec<Control>> {
    let used = (0..MAX_EXCEPTIONS).rfind(|row| form.is_on(format!("codes-{row}"))).map_or(0, |last| last + 1);
    let exception = |row| {
        vec![
            Control::select(format!("effect-{row}"), t.get("pattern-effect"), options(t, "effect", ["c", "o", "p"])),
            Control::select(format!("basis-{row}"), t.get("pattern-basis"), options(t, "basis", BASES)),
            Control::text(format!("codes-{row}"), t.get("pattern-codes")),
        ]
    };
    (0..(used + SPARE_EXCEPTIONS).min(MAX_EXCEPTIONS)).map(exception).collect()
}

pub fn others(t: &Messages) -> Vec<Control> {
    vec![
        Control::text("grace_days", t.get("pattern-grace")).hint(t.get("pattern-grace-advice")),
        Control::text("note", t.get("subfield-n")),
    ]
}

/// Each value with its message `{prefix}-{value}`.
fn options<'t, V: std::fmt::Display>(
    t: &'t Messages,
    prefix: &str,
    values: impl IntoIterator<Item = V>,
) -> Vec<(String, &'t str)> {
    values.into_iter().map(|value| (value.to_string(), t.get(format!("{prefix}-{value}")))).collect()
}
