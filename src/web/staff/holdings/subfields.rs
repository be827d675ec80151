//! The subfields of 996 and 997 as controls of a form, and back.

use crate::catalogue::Title;
use crate::formats::marc::FieldBuf;
use crate::holdings::{Copy, Part, Refusal, line, stored_date};
use crate::rules::{P, Q};
use crate::web::http::form::Form;
use crate::web::staff::context::{StaffContext, typed_date};
use crate::web::views::control::{Control, ControlKind};
use crate::wording;

pub fn label(staff: &StaffContext<'_>, part: Part) -> String {
    match part {
        Part::Subfield(code) => staff.t.get(format!("subfield-{code}")).to_owned(),
        Part::Element(code) => staff.t.get(format!("element-{code}")).to_owned(),
    }
}

/// With a `title`, its UDC numbers are suggested for the call number.
pub fn control(staff: &StaffContext<'_>, title: Option<&Title>, part: Part) -> Control {
    let t = staff.t;
    let labels = &staff.scope.libraries.labels;
    let udc = title.map(|title| title.description.udc.clone()).unwrap_or_default();
    let mut hint = t.find(&format!("subfield-advice-{}", part.name())).unwrap_or_default().to_owned();
    let kind = match part {
        Part::Subfield('p') => {
            ControlKind::Select(P::all().map(|p| option(p.code(), &wording::p_label(t, labels, p))).collect())
        }
        Part::Subfield('q') => {
            ControlKind::Select(Q::all().map(|q| option(q.code(), &wording::q_label(t, labels, q))).collect())
        }
        Part::Subfield('v') => {
            let methods = ["a", "b", "c", "d"].map(|code| option(code, t.get(format!("method-{code}"))));
            ControlKind::Select([option("", t.get("not-set"))].into_iter().chain(methods).collect())
        }
        Part::Subfield('o' | 't') => ControlKind::Date,
        Part::Subfield('9' | 'n' | 'r') => ControlKind::Lines,
        Part::Element('l') => {
            let mut locations = Vec::new();
            for department in &staff.library.policy().departments {
                locations
                    .extend(department.locations.iter().map(|location| (location.clone(), department.name.clone())));
            }
            ControlKind::Suggesting(locations)
        }
        Part::Element('u') if !udc.is_empty() => {
            hint = t.with("udc-of-record", "udc", udc.join("; "));
            ControlKind::suggesting(udc)
        }
        _ => ControlKind::Text,
    };
    Control::new(part.name(), label(staff, part), kind).hint(hint)
}

/// A value of a list of choices, and a label that shows its code.
fn option(code: &str, name: &str) -> (String, String) {
    (code.to_owned(), if code.is_empty() { name.to_owned() } else { format!("{code} – {name}") })
}

/// Like [`control`], but plain text where the copy repeats the subfield or has an unreadable date, so that saving the
/// form loses nothing.
pub fn control_for(staff: &StaffContext<'_>, title: &Title, copy: &Copy, part: Part) -> Control {
    let control = control(staff, Some(title), part);
    match (part, &control.kind) {
        _ if part.of(copy).len() > 1 => Control { kind: ControlKind::Lines, ..control },
        (Part::Subfield(code), ControlKind::Date) if copy.date(code).is_none() && copy.value(code).is_some() => {
            Control { kind: ControlKind::Text, ..control }
        }
        _ => control,
    }
}

/// What the part's control holds for a copy.
pub fn shown(copy: &Copy, part: Part) -> String {
    let values = part.of(copy);
    match part {
        Part::Subfield(code @ ('o' | 't')) if values.len() == 1 => {
            copy.date(code).map_or_else(|| values.concat(), |date| date.to_string())
        }
        _ => values.join("\n"),
    }
}

/// What was typed in the field `name`, a value a line.
pub fn values(name: &str, part: Part, typed: &str) -> Result<Vec<String>, Refusal> {
    let value = |typed: &str| match part {
        Part::Subfield('o' | 't') => Ok(typed_date(name, typed)?.map(stored_date).unwrap_or_default()),
        _ => line(name, typed),
    };
    typed.lines().filter(|typed| !typed.trim().is_empty()).map(value).collect()
}

/// The copy's field with those of the parts that the form has changed.
pub fn edited(copy: &Copy, parts: &[Part], form: &Form) -> Result<FieldBuf, Refusal> {
    let mut field = copy.field.clone();
    for &part in parts {
        let name = part.name();
        let typed = form.value(&name);
        if form.has(&name) && !typed.trim().lines().eq(shown(copy, part).lines()) {
            field = part.set(&field, &values(&name, part, typed)?);
        }
    }
    Ok(field)
}
