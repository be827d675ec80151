//! "Inventariziraj": the ticked copies, or all that have no number, and as many new ones as have come.

use askama::Template;
use serde::Deserialize;

use super::chosen::{self, Selection};
use super::rows::CopyRow;
use super::subfields;
use crate::db::{Connection, CopyId};
use crate::holdings::accession::{AccessionRequest, Source, accession_copies, blank_copy, check_accession};
use crate::holdings::counters::{self, Counter, Target};
use crate::holdings::{Copy, Part, Refusal};
use crate::rules::RecordKind;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext, typed_count, typed_date};
use crate::web::views::control::{Control, ControlKind, Group};
use crate::web::views::layout::Layout;

/// In a list of counters, the value of "whichever suits".
const SUITING: &str = "suiting";

#[derive(Template)]
#[template(path = "staff/holdings/accession.html")]
struct AccessionPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    /// Why these copies cannot be accessioned.
    refusal: Option<String>,
    /// The page of counters, if the library has none for accession numbers.
    counters_path: Option<String>,
    rows: Vec<CopyRow>,
    groups: [Group<'a>; 3],
}

/// The form also has a field for each part of a copy, named by [`Part::name`].
#[derive(Default, Deserialize)]
#[serde(default)]
struct AccessionForm {
    /// Ids, with spaces between.
    copies: String,
    new_copies: String,
    date: String,
    accession: String,
    call: String,
    loan: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let record = request.record_id()?;
    let mut form = request.sent();
    let outcome = read_request(&staff, &request.read_form()?, &form)
        .and_then(|accession| staff.write(db, |tx| accession_copies(tx, record, &accession)));
    let Some(copies) = staff.or_form_error(&mut form, outcome)? else {
        return Ok(Reply::invalid(render(&staff, db, Some(form))?));
    };
    let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
    Ok(chosen::back_to_title(&staff, record, &ids, "accessioned"))
}

fn read_request(staff: &StaffContext<'_>, sent: &AccessionForm, form: &Form) -> Result<AccessionRequest, Refusal> {
    let mut request = AccessionRequest {
        copies: sent.copies.split(' ').filter_map(|id| id.parse().ok()).map(CopyId).collect(),
        new_copies: typed_count("new_copies", &sent.new_copies)?.unwrap_or(0),
        date: typed_date("date", &sent.date)?,
        accession_numbers: read_source(&sent.accession),
        running_number: read_source(&sent.call),
        loan_numbers: read_source(&sent.loan),
        ..AccessionRequest::default()
    };
    for part in Part::elements().chain(other_parts(staff)) {
        let name = part.name();
        let value = subfields::values(&name, part, form.value(&name))?.into_iter().next().unwrap_or_default();
        // A field is shown empty also where the copies differ, so only one that staff emptied clears the part.
        if value.is_empty() && !form.is_on(format!("was-{name}")) {
            continue;
        }
        match part {
            Part::Element(code) => request.call_number.push((code, value)),
            Part::Subfield(code) => request.subfields.push((code, value)),
        }
    }
    Ok(request)
}

fn read_source(value: &str) -> Source {
    match value {
        SUITING => Source::Suiting,
        id => id.parse().map_or(Source::Nowhere, Source::Counter),
    }
}

fn other_parts(staff: &StaffContext<'_>) -> impl Iterator<Item = Part> {
    let codes = if staff.may_change_status { "puqv23" } else { "puv23" };
    codes.chars().map(Part::Subfield)
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, sent: Option<Form>) -> Result<String, HttpError> {
    let t = staff.t;
    let Selection { title, all, ticked } = Selection::load(staff, db)?;
    let is_ready = |copy: &&Copy| {
        !copy.holding.facts.numbered && !copy.holding.facts.is_written_off() && check_accession(&title, copy).is_ok()
    };
    let copies = if ticked.is_empty() { all.iter().filter(is_ready).cloned().collect() } else { ticked };
    let mut counters = counters::of_library(db, staff.library.id)?;
    counters.retain(|counter| counter.is_active);
    let has_counter = |target| counters.iter().any(|counter| counter.target == target);

    let mut numbers = Vec::new();
    if copies.is_empty() {
        numbers.push(Control::text("new_copies", t.get("copies-to-add")));
    } else if title.facts.kind != RecordKind::Serial {
        numbers.push(Control::text("new_copies", t.get("accession-more")));
    }
    numbers.extend(Target::ALL.map(|target| source_control(t, &counters, target)));
    numbers.push(Control::new("date", t.get("subfield-o"), ControlKind::Date));
    let control = |part| subfields::control(staff, Some(&title), part);
    let refusal = copies.iter().chain([&blank_copy(title.id)]).find_map(|copy| check_accession(&title, copy).err());
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = AccessionPage {
        t,
        layout,
        head,
        form: sent.unwrap_or_else(|| filled_form(staff, &all, &copies, has_counter(Target::Loan))),
        refusal: refusal.map(|cause| t.message(&cause)),
        counters_path: (!has_counter(Target::Accession)).then(|| staff.path("/counters")),
        rows: copies.iter().map(|copy| CopyRow::new(staff, &title, copy)).collect(),
        groups: [
            Group { legend: t.get("accession-numbers"), controls: numbers },
            Group { legend: t.get("subfield-d"), controls: Part::elements().map(control).collect() },
            Group { legend: t.get("copy-other"), controls: other_parts(staff).map(control).collect() },
        ],
    };
    Ok(page.render()?)
}

fn source_control(t: &Messages, counters: &[Counter], target: Target) -> Control {
    let mut options = Vec::new();
    if target != Target::Accession {
        options.push((String::new(), t.get("counter-not-used").to_owned()));
    }
    options.push((SUITING.to_owned(), t.get("counter-suiting").to_owned()));
    for counter in counters.iter().filter(|counter| counter.target == target) {
        let next = counter.next().unwrap_or_else(|| t.get("counter-is-exhausted").to_owned());
        options.push((counter.id.to_string(), format!("{} ({next})", counter.name)));
    }
    Control::select(target.name(), t.get(format!("target-{}", target.name())), options)
}

/// Shows what `copies` have in common. If only new ones are to be made, the call number of the title's last copy.
fn filled_form(staff: &StaffContext<'_>, all: &[Copy], copies: &[Copy], has_loan_counter: bool) -> Form {
    let mut form = Form::default();
    for part in Part::elements().chain(other_parts(staff)) {
        let value = match part {
            Part::Element(code) if copies.is_empty() && code != 'd' => {
                all.last().map(|copy| subfields::shown(copy, part))
            }
            _ => common_value(copies, part),
        };
        let value = value.filter(|value| !value.contains('\n')).unwrap_or_default();
        form.switch(format!("was-{}", part.name()), !copies.is_empty() && !value.is_empty());
        form.set(part.name(), value);
    }
    form.set("copies", copies.iter().map(|copy| copy.id.to_string()).collect::<Vec<_>>().join(" "));
    form.set("new_copies", usize::from(copies.is_empty() && all.iter().all(|copy| !copy.holding.is_volume)));
    form.set("date", staff.today);
    form.set(Target::Accession.name(), SUITING);
    form.set(Target::Loan.name(), if has_loan_counter { SUITING } else { "" });
    form
}

fn common_value(copies: &[Copy], part: Part) -> Option<String> {
    let (first, others) = copies.split_first()?;
    let value = subfields::shown(first, part);
    others.iter().all(|copy| subfields::shown(copy, part) == value).then_some(value)
}
