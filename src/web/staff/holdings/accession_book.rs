//! The accession book, to read and to print.

use std::collections::HashMap;

use askama::Template;
use chrono::Datelike;

use crate::catalogue::records;
use crate::db::{Connection, CopyId};
use crate::formats::marc::Description;
use crate::holdings::accession_book::{self, Range};
use crate::holdings::{Copy, Refusal, copies};
use crate::rules::Q;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext, typed_date};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::{Layout, Link};
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const ENTRIES_ON_A_PAGE: usize = 1000;
const FILTERS: [&str; 4] = ["first_day", "last_day", "first_number", "last_number"];

#[derive(Template)]
#[template(path = "staff/holdings/accession_book.html")]
struct BookPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    controls: Vec<Control>,
    total: usize,
    entries: Vec<Entry>,
    pager: Pager<'a>,
}

struct Entry {
    number: Link,
    date: String,
    description: String,
    call_number: String,
    acquisition: String,
    remarks: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let paging = Paging::new(request, ENTRIES_ON_A_PAGE)?;
    let mut form = filter_form(&staff);
    let range = read_range(&form);
    let mut total = 0;
    let mut ids = Vec::new();
    if let Some(range) = staff.or_form_error(&mut form, range)? {
        total = accession_book::count(db, staff.library.id, &range)?;
        ids = accession_book::page(db, staff.library.id, &range, paging.offset(), paging.size)?;
    }
    let (layout, head) = staff.head(HOLDINGS, "accession-book");
    let page = BookPage {
        t,
        layout,
        head,
        form,
        controls: vec![
            Control::new("first_day", t.get("book-first-day"), ControlKind::Date),
            Control::new("last_day", t.get("book-last-day"), ControlKind::Date),
            Control::text("first_number", t.get("book-first-number")),
            Control::text("last_number", t.get("book-last-number")),
        ],
        total,
        entries: load_entries(&staff, db, &ids)?,
        pager: paging.pager(request, total, "")?,
    };
    Ok(page.render()?)
}

/// Until staff have sent the filters, the book shows this year.
fn filter_form(staff: &StaffContext<'_>) -> Form {
    let mut form = Form::default();
    for name in FILTERS {
        form.set(name, staff.request.parameter(name).unwrap_or_default());
    }
    if staff.request.parameters("first_day").next().is_none() && FILTERS.iter().all(|name| !form.is_on(name)) {
        form.set("first_day", format!("{}-01-01", staff.today.year()));
    }
    form
}

fn read_range(form: &Form) -> Result<Range, Refusal> {
    let number = |name| Some(form.trimmed(name)).filter(|number| !number.is_empty());
    Ok(Range {
        first_number: number("first_number"),
        last_number: number("last_number"),
        first_day: typed_date("first_day", form.value("first_day"))?,
        last_day: typed_date("last_day", form.value("last_day"))?,
    })
}

fn load_entries(staff: &StaffContext<'_>, db: &mut Connection, ids: &[CopyId]) -> Result<Vec<Entry>, HttpError> {
    let copies = copies::by_ids(db, staff.library.id, ids)?;
    let record_ids: Vec<_> = copies.values().map(|copy| copy.record_id).collect();
    let descriptions: HashMap<_, _> =
        records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title.description)).collect();
    let in_order = ids.iter().filter_map(|id| copies.get(id));
    Ok(in_order.filter_map(|copy| Some(entry(staff, copy, descriptions.get(&copy.record_id)?))).collect())
}

fn entry(staff: &StaffContext<'_>, copy: &Copy, description: &Description) -> Entry {
    let t = staff.t;
    let value = |code| copy.value(code).unwrap_or_default();
    let date = |code| copy.date(code).map_or_else(|| value(code).to_owned(), |date| t.date(date));
    let volume = joined(&[value('h'), value('j'), value('k')], ", ").replace('\\', " ");
    let method = t.find(&format!("method-{}", value('v'))).unwrap_or(value('v'));
    let status = match Q::parse(value('q')) {
        Some(q) if q != Q::EMPTY => wording::q_label(t, &staff.scope.libraries.labels, q),
        _ => String::new(),
    };
    let notes = copy.field.as_field().values('r').collect::<Vec<_>>().join("; ");
    Entry {
        number: Link::new(copy.name(), staff.holdings_path(copy.record_id)),
        date: date('o'),
        description: joined(&[&description.title_area, &description.edition, &description.imprint, &volume], ". – "),
        call_number: copy.call_number().map(|number| number.label()).unwrap_or_default(),
        acquisition: joined(&[method, value('2'), value('3')], ", "),
        remarks: joined(&[&status, &date('t'), &notes], ", "),
    }
}

fn joined(parts: &[&str], separator: &str) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(separator)
}
