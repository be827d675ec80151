//! "Inventariziraj": the ticked copies, or all that have no number, and as many new ones as have come.

use askama::Template;

use super::rows::CopyRow;
use super::{chosen, subfields};
use crate::catalogue::Title;
use crate::db::{Connection, CopyId};
use crate::formats::marc::FieldBuf;
use crate::holdings::accession::{self, AccessionRequest, Source};
use crate::holdings::batch::Part;
use crate::holdings::counters::{self, Target};
use crate::holdings::{Copy, Refusal};
use crate::rules::Kind as RecordKind;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext, typed_count, typed_date};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;

const SUITING: &str = "suiting";

#[derive(Template)]
#[template(path = "staff/holdings/accession.html")]
struct AccessionPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    obstacle: Option<String>,
    /// Where to set one up, if there is no counter.
    counters: Option<String>,
    rows: Vec<CopyRow>,
    groups: [(&'a str, Vec<Control>); 3],
}

fn other_parts(staff: &StaffContext<'_>) -> impl Iterator<Item = Part> {
    (if staff.keeper.may_change_status { "puqv23" } else { "puv23" }).chars().map(Part::Subfield)
}

fn candidates(staff: &StaffContext<'_>, db: &mut Connection) -> Result<(Title, Vec<Copy>, Vec<Copy>), HttpError> {
    let (title, all, ticked) = chosen::load(staff, db)?;
    let is_ready = |it: &&Copy| {
        !it.holding.facts.numbered
            && !it.holding.facts.is_written_off()
            && accession::check_accession(&title, it).is_ok()
    };
    let copies = if ticked.is_empty() { all.iter().filter(is_ready).cloned().collect() } else { ticked };
    Ok((title, all, copies))
}

/// As the first copy has it; for new ones, the call number of the title's last.
fn filled(staff: &StaffContext<'_>, all: &[Copy], copies: &[Copy], has_counter: impl Fn(Target) -> bool) -> Form {
    let mut form = Form::default();
    let shared = |part: Part| {
        let values = Vec::from_iter(copies.iter().map(|copy| subfields::shown(copy, part)));
        let like = all.last().filter(|_| copies.is_empty() && matches!(part, Part::Element(code) if code != 'd'));
        values
            .first()
            .filter(|first| values.iter().all(|it| it == *first))
            .cloned()
            .or(like.map(|it| subfields::shown(it, part)))
    };
    for part in subfields::elements().chain(other_parts(staff)) {
        let value = shared(part).filter(|it| !it.contains('\n')).unwrap_or_default();
        form.set(format!("was-{}", part.name()), if copies.is_empty() { "" } else { &value });
        form.set(part.name(), value);
    }
    form.set("copies", Vec::from_iter(copies.iter().map(|copy| copy.id.to_string())).join(" "));
    form.set("new_copies", usize::from(copies.is_empty() && all.iter().all(|copy| !copy.holding.is_volume)));
    form.set("date", staff.keeper.today);
    form.set(Target::Accession.name(), SUITING);
    form.set(Target::Loan.name(), if has_counter(Target::Loan) { SUITING } else { "" });
    form
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Option<Form>) -> Result<String, HttpError> {
    let (t, (title, all, copies)) = (staff.t, candidates(staff, db)?);
    let counters = counters::of_library(db, staff.keeper.library.id)?;
    let active = |target: Target| counters.iter().filter(move |it| it.is_active && it.target == target);
    let source = |target: Target| {
        let none = (target != Target::Accession).then(|| (String::new(), t.get("counter-not-used").to_owned()));
        let named = active(target).map(|it| {
            (
                it.id.to_string(),
                format!("{} ({})", it.name, it.next().unwrap_or_else(|| t.get("counter-is-exhausted").to_owned())),
            )
        });
        let options = none.into_iter().chain([(SUITING.to_owned(), t.get("counter-suiting").to_owned())]).chain(named);
        Control::select(target.name(), t.get(format!("target-{}", target.name())), options)
    };
    let more = Control::text("new_copies", t.get(if copies.is_empty() { "copies-to-add" } else { "accession-more" }));
    let numbers = Target::ALL.map(source).into_iter().chain([Control::new("date", t.get("subfield-o"), Kind::Date)]);
    let takes_new = title.facts.kind != RecordKind::Serial || copies.is_empty();
    let control = |part| subfields::control(staff, Some(&title), part);
    let blank = [Copy::new(CopyId(0), title.id, FieldBuf::new("996", " 1", []))];
    let obstacle = copies.iter().chain(&blank).find_map(|copy| accession::check_accession(&title, copy).err());
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = AccessionPage {
        t,
        layout,
        head,
        form: form.unwrap_or_else(|| filled(staff, &all, &copies, |target| active(target).next().is_some())),
        obstacle: obstacle.map(|cause| t.message(&cause)),
        counters: active(Target::Accession).next().is_none().then(|| staff.path("/counters")),
        rows: copies.iter().map(|copy| CopyRow::new(staff, &title, copy)).collect(),
        groups: [
            (t.get("accession-numbers"), takes_new.then_some(more).into_iter().chain(numbers).collect()),
            (t.get("subfield-d"), subfields::elements().map(control).collect()),
            (t.get("copy-other"), other_parts(staff).map(control).collect()),
        ],
    };
    Ok(page.render()?)
}

/// A field that was left as it was shown changes no stored copy, since they may differ in it.
fn read(staff: &StaffContext<'_>, form: &Form) -> Result<AccessionRequest, Refusal> {
    let source = |target: Target| match form.value(target.name()) {
        SUITING => Source::Suiting,
        id => id.parse().map_or(Source::Nowhere, Source::Counter),
    };
    let mut order = AccessionRequest {
        copies: form.value("copies").split(' ').filter_map(|id| id.parse().ok()).map(CopyId).collect(),
        new_copies: typed_count("new_copies", form.value("new_copies"))?.unwrap_or(0),
        date: typed_date("date", form.value("date"))?,
        accession_numbers: source(Target::Accession),
        running_number: source(Target::Call),
        loan_numbers: source(Target::Loan),
        ..AccessionRequest::default()
    };
    for part in subfields::elements().chain(other_parts(staff)) {
        let name = part.name();
        let value = subfields::values(&name, part, form.value(&name))?.into_iter().next().unwrap_or_default();
        match part {
            _ if value.is_empty() && !form.is_on(format!("was-{name}")) => {}
            Part::Element(code) => order.call_number.push((code, value)),
            Part::Subfield(code) => order.subfields.push((code, value)),
        }
    }
    Ok(order)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form, record) = (StaffContext::new(request, scope)?, request.sent(), request.record_id()?);
    let outcome = read(&staff, &form)
        .and_then(|order| staff.write(db, |tx| crate::holdings::accession::accession_copies(tx, record, &order)));
    match staff.noted(&mut form, outcome)? {
        Some(done) => Ok(chosen::back_to(&staff, record, &Vec::from_iter(done.iter().map(|it| it.id)), "accessioned")),
        None => Ok(Reply::invalid(render(&staff, db, Some(form))?)),
    }
}
