//! A library's copies, filtered by status, department, p and q.

use std::collections::HashMap;

use anyhow::Result;
use askama::Template;

use crate::catalogue::records;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::copy_list::{Filter, Group, ListedCopy, Query, Selection};
use crate::holdings::{Copy, classes, copies};
use crate::libraries::Library;
use crate::rules::{Audience, Headline, LocalHoldings, P, Q};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Choice, Layout, Select};
use crate::web::views::listing::shown_title;
use crate::web::views::pager::{Pager, Paging};
use crate::wording::{self, Worded};

const COPIES_ON_A_PAGE: usize = 100;
/// In an address, a subfield that is not set; an empty parameter means any.
pub const NOT_SET: &str = "none";

#[derive(Template)]
#[template(path = "staff/copy_list.html")]
struct CopyListPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    filters: Vec<Select<'a>>,
    status: &'a str,
    groups: Vec<GroupLink>,
    total: usize,
    rows: Vec<CopyRow>,
    export: Address,
    pager: Pager<'a>,
}

struct GroupLink {
    status: Worded,
    count: usize,
    href: Address,
    is_chosen: bool,
}

/// One copy, as the list and its export show it.
pub struct CopyRow {
    pub id: CopyId,
    pub record: RecordId,
    pub title: String,
    pub byline: String,
    pub number: String,
    pub call_number: String,
    pub department: String,
    pub marks: [String; 3],
    /// One, or for a volume with units that are taken, one for each with its label.
    pub statuses: Vec<(String, Worded)>,
}

pub struct Filtered {
    pub query: Query,
    total: usize,
    unfiltered_total: usize,
    counts: Vec<(Group, usize)>,
}

impl Filtered {
    pub fn load(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let subfield = |name| request.parameter(name).map(|value| if value == NOT_SET { "" } else { value });
        let filter = Filter {
            department: scope.department.map(|department| department.code.as_str()),
            p: subfield("p"),
            q: subfield("q"),
        };
        let classes = classes::count_by_class(db, library.id)?;
        let selection = Selection::new(library.policy(), &classes, &filter);
        let counts = selection.counts();
        let unfiltered_total = selection.total();
        let (query, total) = match request.parameter("status") {
            None => (selection.query(None), unfiltered_total),
            Some(name) => match counts.iter().find(|(group, _)| group_name(*group) == name) {
                Some(&(group, count)) => (selection.query(Some(group)), count),
                None => (Query::default(), 0),
            },
        };
        Ok(Self { query, total, unfiltered_total, counts })
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let paging = Paging::new(request, COPIES_ON_A_PAGE)?;
    let filtered = Filtered::load(request, scope, db)?;
    let status = request.parameter("status");
    let link = |name: Option<String>, worded, count| GroupLink {
        status: worded,
        count,
        is_chosen: name.as_deref() == status,
        href: request.address().without("page").with_optional("status", name),
    };
    let all = link(None, Worded::plain(t.get("filter-all-statuses")), filtered.unfiltered_total);
    let groups =
        filtered.counts.iter().map(|&(group, count)| link(Some(group_name(group)), worded_group(t, group), count));
    let copies = filtered.query.load(db, library.id, paging.offset(), paging.size)?;
    let mut layout = Layout::new(request, scope, t.get("copy-list"));
    let department = std::mem::take(&mut layout.form.part);
    let page = CopyListPage {
        t,
        layout,
        scope,
        filters: [department]
            .into_iter()
            .chain(code_filters(request, scope))
            .filter(|select| !select.options.is_empty())
            .collect(),
        status: status.unwrap_or_default(),
        groups: [all].into_iter().chain(groups).collect(),
        total: filtered.total,
        rows: rows(t, db, library, &copies)?,
        export: request.address().without("page").at(scope.path("/copies.csv")),
        pager: paging.pager(request, filtered.total, "")?,
    };
    Ok(page.render()?)
}

fn code_filters<'a>(request: &'a RequestContext, scope: &Scope<'_>) -> [Select<'a>; 2] {
    let t = request.messages();
    let labels = &scope.libraries.labels;
    let select = |name, label, codes: Vec<(&str, String)>| {
        let choice = |(code, label): (&str, String)| {
            let (value, label) = if code.is_empty() { (NOT_SET, label) } else { (code, format!("{code} – {label}")) };
            Choice { is_chosen: request.parameter(name) == Some(value), value: value.to_owned(), label }
        };
        Select { name, label: t.get(label), any: t.get("filter-any"), options: codes.into_iter().map(choice).collect() }
    };
    [
        select("p", "axis-p", P::all().map(|p| (p.code(), wording::p_label(t, labels, p))).collect()),
        select("q", "axis-q", Q::all().map(|q| (q.code(), wording::q_label(t, labels, q))).collect()),
    ]
}

/// As it stands in an address.
fn group_name(group: Group) -> String {
    match group {
        Group::Shown(Headline::OnShelf(comment)) => comment.name().to_owned(),
        Group::Shown(Headline::WithoutCirculation(comment)) => format!("unrecorded-{}", comment.name()),
        Group::Shown(Headline::Lent) => "lent".to_owned(),
        Group::Shown(Headline::Reserved) => "reserved".to_owned(),
        Group::Withheld => "held".to_owned(),
        Group::Lost => "lost".to_owned(),
        Group::WrittenOff => "written-off".to_owned(),
        Group::Blank => "blank".to_owned(),
    }
}

fn worded_group(t: &Messages, group: Group) -> Worded {
    match group {
        Group::Shown(headline) => wording::headline(t, headline),
        Group::Withheld => wording::held(t),
        Group::Lost => wording::lost(t),
        Group::WrittenOff => Worded::plain(t.get("q-9")),
        Group::Blank => Worded::plain(t.get("group-blank")),
    }
}

/// In the order given, without copies that have gone meanwhile.
pub fn rows(t: &Messages, db: &mut Connection, library: &Library, listed: &[ListedCopy]) -> Result<Vec<CopyRow>> {
    let mut record_ids: Vec<_> = listed.iter().map(|copy| copy.record_id).collect();
    record_ids.sort_unstable();
    record_ids.dedup();
    let titles = records::titles(db, &record_ids)?;
    let shelves = copies::of_records(db, library.id, &record_ids)?;
    let mut by_record = HashMap::new();
    for title in &titles {
        let Some(shelf) = shelves.get(&title.id) else { continue };
        let holdings = LocalHoldings::new(library.policy(), Audience::Desk, title.facts, shelf, None);
        by_record.insert(title.id, (title, shelf, holdings));
    }
    let row = |wanted: &ListedCopy| {
        let (title, shelf, holdings) = by_record.get(&wanted.record_id)?;
        let copy = shelf.iter().find(|copy| copy.id == wanted.id)?;
        let facts = &copy.holding.facts;
        let year = if copy.holding.is_volume && !copy.year().is_empty() {
            format!(" ({})", copy.year())
        } else {
            String::new()
        };
        let department = library.policy().department_at(facts.location.as_deref());
        Some(CopyRow {
            id: copy.id,
            record: title.id,
            title: format!("{}{year}", shown_title(t, title)),
            byline: title.description.byline(),
            number: copy.accession_number().unwrap_or_default().to_owned(),
            call_number: copy.call_number().map(|number| number.label()).unwrap_or_default(),
            department: department.map(|department| department.code.clone()).unwrap_or_default(),
            marks: [facts.p.clone(), facts.q.clone(), facts.u.clone()],
            statuses: statuses(t, holdings, copy),
        })
    };
    Ok(listed.iter().filter_map(row).collect())
}

fn statuses(t: &Messages, holdings: &LocalHoldings<'_, Copy>, copy: &Copy) -> Vec<(String, Worded)> {
    let rows = holdings.rows_of(copy, None);
    if rows.is_empty() {
        let group = if copy.holding.facts.is_written_off() { Group::WrittenOff } else { Group::Blank };
        return vec![(String::new(), worded_group(t, group))];
    }
    let label = |label| if rows.len() > 1 { wording::issue(t, label).to_owned() } else { String::new() };
    rows.iter().map(|row| (label(row.label), wording::row(t, row, Audience::Desk))).collect()
}
