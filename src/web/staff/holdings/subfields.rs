//! The subfields of 996 and 997 as controls of a form, and back.

use crate::catalogue::Title;
use crate::formats::marc::FieldBuf;
use crate::holdings::batch::Part;
use crate::holdings::{CallNumber, Copy, Refusal, line, stored_date};
use crate::rules::{Department, P, Q};
use crate::web::http::form::Form;
use crate::web::staff::context::{StaffContext, typed_date};
use crate::web::views::control::{Control, Kind};
use crate::wording;

pub fn label(staff: &StaffContext<'_>, part: Part) -> String {
    match part {
        Part::Subfield(code) => staff.t.get(format!("subfield-{code}")).to_owned(),
        Part::Element(code) => staff.t.get(format!("element-{code}")).to_owned(),
    }
}

pub fn elements() -> impl Iterator<Item = Part> {
    CallNumber::CODES.chars().map(Part::Element)
}

/// `title` lends its UDC.
pub fn control(staff: &StaffContext<'_>, title: Option<&Title>, part: Part) -> Control {
    let (t, labels, policy) = (staff.t, &staff.scope.libraries.labels, staff.keeper.library.policy());
    let coded =
        |code: &str, name: String| (code.to_owned(), if code.is_empty() { name } else { format!("{code} – {name}") });
    let udc = title.map(|title| title.description.udc.clone()).unwrap_or_default();
    let mut hint = t.find(&format!("subfield-advice-{}", part.name())).unwrap_or_default().to_owned();
    let kind = match part {
        Part::Subfield('p') => {
            Kind::Select(P::all().map(|p| coded(p.code(), wording::p_label(t, labels, p))).collect())
        }
        Part::Subfield('q') => {
            Kind::Select(Q::all().map(|q| coded(q.code(), wording::q_label(t, labels, q))).collect())
        }
        Part::Subfield('v') => {
            let methods = ["a", "b", "c", "d"].map(|code| coded(code, t.get(format!("method-{code}")).to_owned()));
            Kind::Select([coded("", t.get("not-set").to_owned())].into_iter().chain(methods).collect())
        }
        Part::Subfield('o' | 't') => Kind::Date,
        Part::Subfield('9' | 'n' | 'r') => Kind::Lines,
        Part::Element('l') => {
            let of = |it: &Department| Vec::from_iter(it.locations.iter().map(|own| (own.clone(), it.name.clone())));
            Kind::Suggesting(policy.departments.iter().flat_map(of).collect())
        }
        Part::Element('u') if !udc.is_empty() => {
            hint = t.with("udc-of-record", "udc", udc.join("; "));
            Kind::suggesting(udc)
        }
        _ => Kind::Text,
    };
    Control::new(part.name(), label(staff, part), kind).hint(hint)
}

/// For a copy whose subfield is repeated, or holds a date that cannot be read, so that nothing is lost.
pub fn control_for(staff: &StaffContext<'_>, title: &Title, copy: &Copy, part: Part) -> Control {
    let control = control(staff, Some(title), part);
    match (part, &control.kind) {
        _ if part.of(copy).len() > 1 => Control { kind: Kind::Lines, ..control },
        (Part::Subfield(code), Kind::Date) if copy.date(code).is_none() && copy.value(code).is_some() => {
            Control { kind: Kind::Text, ..control }
        }
        _ => control,
    }
}

pub fn shown(copy: &Copy, part: Part) -> String {
    match part {
        Part::Subfield(code @ ('o' | 't')) if part.of(copy).len() == 1 => {
            copy.date(code).map_or_else(|| part.of(copy).concat(), |date| date.to_string())
        }
        _ => part.of(copy).join("\n"),
    }
}

/// What was typed under `name`, a value a line.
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
        let (name, before) = (part.name(), shown(copy, part));
        if form.has(&name) && !form.value(&name).trim().lines().eq(before.lines()) {
            field = part.set(&field, &values(&name, part, form.value(&name))?);
        }
    }
    Ok(field)
}
