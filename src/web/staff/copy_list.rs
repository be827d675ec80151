//! A library's copies, filtered by status, department, p and q.

use std::collections::HashMap;

use anyhow::Result;
use askama::Template;

use crate::catalogue::records;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::copy_list::{Filter, Group, Query, Selection};
use crate::holdings::{classes, copies};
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
struct CopyList<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    filters: Vec<Select<'a>>,
    status: &'a str,
    groups: Vec<GroupLink>,
    total: usize,
    rows: Vec<Listed>,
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
pub struct Listed {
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
        let filter =
            Filter { department: scope.department.map(|it| it.code.as_str()), p: subfield("p"), q: subfield("q") };
        let count_by_class = classes::count_by_class(db, library.id)?;
        let selection = Selection::new(library.policy(), &count_by_class, &filter);
        let (counts, unfiltered_total) = (selection.counts(), selection.total());
        let (query, total) =
            match request.parameter("status").map(|name| counts.iter().find(|(it, _)| group_name(*it) == name)) {
                None => (selection.query(None), unfiltered_total),
                Some(Some(&(group, count))) => (selection.query(Some(group)), count),
                Some(None) => (Query::default(), 0),
            };
        Ok(Self { query, total, unfiltered_total, counts })
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (t, paging) = (request.messages(), Paging::new(request, COPIES_ON_A_PAGE)?);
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
    let ids = filtered.query.load(db, paging.offset(), paging.size)?;
    let mut layout = Layout::new(request, scope, t.get("copy-list"));
    let department = std::mem::take(&mut layout.form.part);
    let page = CopyList {
        t,
        layout,
        scope,
        filters: [department]
            .into_iter()
            .chain(code_filters(request, scope))
            .filter(|it| !it.options.is_empty())
            .collect(),
        status: status.unwrap_or_default(),
        groups: [all].into_iter().chain(groups).collect(),
        total: filtered.total,
        rows: listed(t, db, scope.own_library()?, &ids)?,
        export: request.address().without("page").at(scope.path("/copies.csv")),
        pager: paging.pager(request, filtered.total, "")?,
    };
    Ok(page.render()?)
}

fn code_filters<'a>(request: &'a RequestContext, scope: &Scope<'_>) -> [Select<'a>; 2] {
    let (t, labels) = (request.messages(), &scope.libraries.labels);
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
        Group::Held => "held".to_owned(),
        Group::Lost => "lost".to_owned(),
        Group::WrittenOff => "written-off".to_owned(),
        Group::Blank => "blank".to_owned(),
    }
}

fn worded_group(t: &Messages, group: Group) -> Worded {
    match group {
        Group::Shown(headline) => wording::headline(t, headline),
        Group::Held => wording::held(t),
        Group::Lost => wording::lost(t),
        Group::WrittenOff => Worded::plain(t.get("q-9")),
        Group::Blank => Worded::plain(t.get("group-blank")),
    }
}

/// In the order given, without copies that have gone meanwhile.
pub fn listed(
    t: &Messages,
    db: &mut Connection,
    library: &Library,
    wanted: &[(CopyId, RecordId)],
) -> Result<Vec<Listed>> {
    let mut record_ids: Vec<_> = wanted.iter().map(|&(_, record)| record).collect();
    record_ids.sort_unstable();
    record_ids.dedup();
    let (titles, stored) = (records::titles(db, &record_ids)?, copies::of_records(db, library.id, &record_ids)?);
    let by_record = titles.iter().filter_map(|title| {
        let own = stored.get(&title.id)?;
        Some((title.id, (title, own, LocalHoldings::new(library.policy(), Audience::Desk, title.facts, own, None))))
    });
    let by_record: HashMap<_, _> = by_record.collect();

    let row = |&(id, record): &(CopyId, RecordId)| {
        let (title, own, holdings) = by_record.get(&record)?;
        let copy = own.iter().find(|copy| copy.id == id)?;
        let (facts, rows) = (&copy.holding.facts, holdings.rows_of(copy, None));
        let label = |label| if rows.len() > 1 { wording::issue(t, label).to_owned() } else { String::new() };
        let mut statuses: Vec<_> =
            rows.iter().map(|row| (label(row.label), wording::row(t, row, Audience::Desk))).collect();
        if statuses.is_empty() {
            statuses.push((
                String::new(),
                worded_group(t, if facts.is_written_off() { Group::WrittenOff } else { Group::Blank }),
            ));
        }
        let volume = Some(copy.year()).filter(|year| copy.holding.is_volume && !year.is_empty());
        Some(Listed {
            id,
            record,
            title: format!("{}{}", shown_title(t, title), volume.map(|year| format!(" ({year})")).unwrap_or_default()),
            byline: title.description.byline(),
            number: copy.accession_number().unwrap_or_default().to_owned(),
            call_number: copy.call_number().map(|number| number.label()).unwrap_or_default(),
            department: library
                .policy()
                .department_at(facts.location.as_deref())
                .map(|it| it.code.clone())
                .unwrap_or_default(),
            marks: [facts.p.clone(), facts.q.clone(), facts.u.clone()],
            statuses,
        })
    };
    Ok(wanted.iter().filter_map(row).collect())
}
