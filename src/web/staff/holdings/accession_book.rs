//! The accession book, to read and to print.

use std::collections::HashMap;

use askama::Template;
use chrono::Datelike;

use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::accession_book::{self, Range};
use crate::holdings::{Copy, Refusal, copies};
use crate::rules::Q;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext, typed_date};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::{Layout, Link};
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const ENTRIES_ON_A_PAGE: usize = 1000;
const FIELDS: [&str; 4] = ["first_day", "last_day", "first_number", "last_number"];

#[derive(Template)]
#[template(path = "staff/holdings/accession_book.html")]
struct BookPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    controls: Vec<Control>,
    total: usize,
    /// The number, then date, description, call number, acquisition and remarks.
    entries: Vec<(Link, [String; 5])>,
    pager: Pager<'a>,
}

fn range(form: &Form) -> Result<Range, Refusal> {
    let [first_number, last_number] =
        [FIELDS[2], FIELDS[3]].map(|name| Some(form.trimmed(name)).filter(|it| !it.is_empty()));
    let [first_day, last_day] = [FIELDS[0], FIELDS[1]].map(|name| typed_date(name, form.value(name)));
    Ok(Range { first_number, last_number, first_day: first_day?, last_day: last_day? })
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (staff, t, paging, mut form) = (
        StaffContext::new(request, scope)?,
        request.messages(),
        Paging::new(request, ENTRIES_ON_A_PAGE)?,
        Form::default(),
    );
    FIELDS.into_iter().for_each(|name| form.set(name, request.parameter(name).unwrap_or_default()));
    if request.parameters(FIELDS[0]).next().is_none() && FIELDS.iter().all(|name| !form.is_on(name)) {
        form.set(FIELDS[0], format!("{}-01-01", staff.keeper.today.year()));
    }
    let (library, range) = (staff.keeper.library.id, range(&form));
    let all = staff
        .noted(&mut form, range)?
        .map(|range| accession_book::entries(db, library, &range))
        .transpose()?
        .unwrap_or_default();
    let ids = Vec::from_iter(all.iter().copied().skip(paging.offset()).take(paging.size));
    let copies = copies::by_ids(db, library, &ids)?;
    let titles = records::titles(db, &Vec::from_iter(copies.values().map(|copy| copy.record_id)))?;
    let titles: HashMap<_, _> = titles.into_iter().map(|title| (title.id, title.description)).collect();

    let joined =
        |parts: &[&str], between| Vec::from_iter(parts.iter().copied().filter(|it| !it.is_empty())).join(between);
    let entry = |copy: &Copy| {
        let (it, value) = (titles.get(&copy.record_id)?, |code| copy.value(code).unwrap_or_default());
        let date = |code| copy.date(code).map_or_else(|| value(code).to_owned(), |date| t.date(date));
        let part = joined(&[value('h'), value('j'), value('k')], ", ").replace('\\', " ");
        let method = t.find(&format!("method-{}", value('v'))).unwrap_or(value('v'));
        let status =
            Q::parse(value('q')).filter(|&q| q != Q::EMPTY).map(|q| wording::q_label(t, &scope.libraries.labels, q));
        let notes = Vec::from_iter(copy.field.as_field().values('r')).join("; ");
        let cells = [
            date('o'),
            joined(&[&it.title_area, &it.edition, &it.imprint, &part], ". – "),
            copy.call_number().map(|number| number.label()).unwrap_or_default(),
            joined(&[method, value('2'), value('3')], ", "),
            joined(&[&status.unwrap_or_default(), &date('t'), &notes], ", "),
        ];
        Some((Link::new(copy.name(), staff.path(format!("/holdings/{}", copy.record_id))), cells))
    };
    let kind = |name: &str| if name.ends_with("day") { Kind::Date } else { Kind::Text };
    let (layout, head) = staff.head(HOLDINGS, "accession-book");
    let page = BookPage {
        t,
        layout,
        head,
        form,
        controls: FIELDS
            .map(|name| Control::new(name, t.get(format!("book-{}", name.replace('_', "-"))), kind(name)))
            .into(),
        total: all.len(),
        entries: ids.iter().filter_map(|id| entry(copies.get(id)?)).collect(),
        pager: paging.pager(request, all.len(), "")?,
    };
    Ok(page.render()?)
}
