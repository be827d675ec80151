//! The list of late issues, and the letters that claim them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use askama::Template;
use chrono::NaiveDate;

use super::ticked_issues;
use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::holdings::MAX_AT_ONCE;
use crate::libraries::Library;
use crate::serials::claims::volumes_in_arrears;
use crate::serials::{Issue, State, Volume};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, SERIALS, StaffContext};
use crate::web::views::layout::{Layout, Link};

#[derive(Template)]
#[template(path = "staff/serials/late.html")]
struct LatePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    total: usize,
    rows: Vec<Late<'a>>,
}

struct Late<'a> {
    value: String,
    title: Link,
    issue: String,
    place: &'a str,
    supplier: String,
    expected_on: String,
    claims: String,
}

#[derive(Template)]
#[template(path = "staff/serials/claims.html")]
struct ClaimsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    library: &'a Library,
    days: Vec<(Link, bool)>,
    date: String,
    /// For each supplier, the lines about each volume.
    letters: BTreeMap<String, Vec<Vec<String>>>,
}

struct Arrears {
    volumes: Vec<Volume>,
    titles: HashMap<RecordId, Title>,
    /// From 998, for a volume that names none.
    suppliers: HashMap<RecordId, String>,
}

impl Arrears {
    fn load(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let volumes = volumes_in_arrears(db, staff.library.id, staff.keeper.today)?;
        let ids = Vec::from_iter(BTreeSet::from_iter(volumes.iter().map(|volume| volume.copy.record_id)));
        let locals = records::presence(db, &ids, Some(staff.keeper.library.id))?.into_values().flatten();
        let suppliers =
            locals.filter_map(|it| Some((it.record_id, it.reports().first()?.as_field().value('2')?.to_owned())));
        let titles = records::titles(db, &ids)?.into_iter().map(|title| (title.id, title)).collect();
        Ok(Self { volumes, titles, suppliers: suppliers.collect() })
    }

    fn supplier(&self, volume: &Volume) -> String {
        let reported = self.suppliers.get(&volume.copy.record_id).map(String::as_str);
        volume.copy.value('2').or(reported).unwrap_or_default().to_owned()
    }
}

fn dates(t: &Messages, days: impl IntoIterator<Item = NaiveDate>) -> String {
    Vec::from_iter(days.into_iter().map(|day| t.date(day))).join(", ")
}

fn render_late(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let (t, arrears, mut rows) = (staff.t, Arrears::load(staff, db)?, Vec::new());
    for volume in &arrears.volumes {
        let (record, caption) = (volume.copy.record_id, volume.copy.issues().caption);
        let title = arrears.titles.get(&record).map_or("", |title| &title.description.title);
        rows.extend(volume.issues.iter().filter(|issue| volume.is_late(issue, staff.keeper.today)).map(|issue| {
            Late {
                value: format!("{}:{}", volume.copy.id, issue.label),
                title: Link::new(
                    title,
                    staff
                        .scope
                        .address(&format!("/serials/{record}"))
                        .with("volume", volume.name())
                        .with("issue", &issue.label),
                ),
                issue: format!("{}, {caption} {}", volume.name(), issue.label),
                place: staff.department_of(&volume.copy),
                supplier: arrears.supplier(volume),
                expected_on: dates(t, issue.expected_on),
                claims: dates(t, issue.claims.iter().copied()),
            }
        }));
    }
    rows.sort_by_cached_key(|row| (row.supplier.clone(), t.language.alphabet().key(&row.title.text)));
    let ((layout, head), total) = (staff.head(SERIALS, "late-issues"), rows.len());
    rows.truncate(MAX_AT_ONCE);
    Ok(LatePage { t, layout, head, form, total, rows }.render()?)
}

pub fn late(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render_late(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn claim(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let outcome = staff.write(db, |tx| crate::serials::claim_issues(tx, &ticked_issues(&form, "issue-")));
    match staff.noted(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(staff.path("/claims"), "claimed")),
        None => Ok(Reply::invalid(render_late(&staff, db, form)?)),
    }
}

/// The letters of one day, for the issues that have still not come.
pub fn letters(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let (staff, t) = (StaffContext::new(request, scope)?, request.messages());
    let arrears = Arrears::load(&staff, db)?;
    let is_outstanding = |issue: &&Issue| issue.state == State::Expected;
    let days = BTreeSet::from_iter(
        arrears.volumes.iter().flat_map(|it| &it.issues).filter(is_outstanding).flat_map(|it| it.claims.clone()),
    );
    let day = request.parameter("day").and_then(|day| day.parse().ok()).or(days.last().copied());
    let mut letters: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for volume in &arrears.volumes {
        let claimed = Vec::from_iter(
            volume.issues.iter().filter(is_outstanding).filter(|it| day.is_some_and(|day| it.claims.contains(&day))),
        );
        let Some(title) = arrears.titles.get(&volume.copy.record_id).filter(|_| !claimed.is_empty()) else { continue };
        let (it, labels) =
            (&title.description, Vec::from_iter(claimed.iter().map(|issue| issue.label.as_str())).join(", "));
        let issn = it.issn.iter().map(|issn| format!("ISSN {issn}"));
        let description =
            [it.title_area.clone(), it.imprint.clone()].into_iter().chain(issn).filter(|part| !part.is_empty());
        let earlier =
            BTreeSet::from_iter(claimed.iter().flat_map(|it| it.claims.clone()).filter(|own| Some(*own) < day));
        let values = |code| Vec::from_iter(volume.copy.field.as_field().values(code)).join(", ").replace('\\', " ");
        let facts = [
            ("claim-issues", format!("{}, {} {labels}", volume.name(), volume.copy.issues().caption)),
            ("search-department", staff.department_of(&volume.copy).to_owned()),
            ("subfield-1", values('1')),
            ("subfield-3", values('3')),
            ("claim-earlier", dates(t, earlier)),
        ];
        let facts =
            facts.into_iter().filter(|it| !it.1.is_empty()).map(|(label, value)| format!("{}: {value}", t.get(label)));
        letters
            .entry(arrears.supplier(volume))
            .or_default()
            .push([Vec::from_iter(description).join(". – ")].into_iter().chain(facts).collect());
    }
    let (layout, head) = staff.head(SERIALS, "claims");
    let days = days
        .into_iter()
        .rev()
        .take(30)
        .map(|own| (Link::new(t.date(own), format!("?day={own}")), Some(own) == day))
        .collect();
    Ok(ClaimsPage { t, layout, head, library: staff.keeper.library, days, date: dates(t, day), letters }.render()?)
}
