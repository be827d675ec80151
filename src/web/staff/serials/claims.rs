//! The list of late issues, and the letters that claim them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use askama::Template;
use chrono::NaiveDate;

use super::ticked::{issue_value, ticked_issues};
use crate::catalogue::{Title, records};
use crate::db::{Connection, RecordId};
use crate::holdings::MAX_AT_ONCE;
use crate::libraries::Library;
use crate::serials::claims::volumes_in_arrears;
use crate::serials::{self, Issue, IssueState, Volume};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, SERIALS, StaffContext};
use crate::web::views::layout::{Layout, Link};

/// Days whose letters can be chosen.
const MAX_DAYS_LISTED: usize = 30;

#[derive(Template)]
#[template(path = "staff/serials/late.html")]
struct LatePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    total: usize,
    rows: Vec<LateRow<'a>>,
}

struct LateRow<'a> {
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
    /// One letter for each supplier.
    letters: BTreeMap<String, Vec<ClaimedVolume>>,
}

/// What a letter says of one volume.
struct ClaimedVolume {
    description: String,
    details: Vec<String>,
}

/// The volumes that have late or claimed issues, with their titles.
struct Arrears {
    volumes: Vec<Volume>,
    titles: HashMap<RecordId, Title>,
    /// From 998, for a volume that names no supplier.
    suppliers: HashMap<RecordId, String>,
}

impl Arrears {
    fn load(staff: &StaffContext<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let volumes = volumes_in_arrears(db, staff.library.id, staff.today)?;
        let mut ids: Vec<_> = volumes.iter().map(|volume| volume.copy.record_id).collect();
        ids.dedup();
        let mut suppliers = HashMap::new();
        for local in records::local_records(db, &ids, Some(staff.library.id))?.into_values().flatten() {
            if let Some(supplier) = local.reports().first().and_then(|report| report.as_field().value('2')) {
                suppliers.insert(local.record_id, supplier.to_owned());
            }
        }
        let titles = records::titles(db, &ids)?.into_iter().map(|title| (title.id, title)).collect();
        Ok(Self { volumes, titles, suppliers })
    }

    fn supplier(&self, volume: &Volume) -> String {
        let reported = self.suppliers.get(&volume.copy.record_id).map(String::as_str);
        volume.copy.value('2').or(reported).unwrap_or_default().to_owned()
    }
}

pub fn late(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render_late(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn claim(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let mut form = request.sent();
    let outcome = staff.write(db, |tx| serials::claim_issues(tx, &ticked_issues(&form)));
    match staff.or_form_error(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(staff.path("/claims"), "claimed")),
        None => Ok(Reply::invalid(render_late(&staff, db, form)?)),
    }
}

/// The letters of one day, for the issues that have still not come.
pub fn letters(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let t = staff.t;
    let arrears = Arrears::load(&staff, db)?;
    let claim_days: BTreeSet<_> =
        arrears.volumes.iter().flat_map(expected_issues).flat_map(|issue| &issue.claims).copied().collect();
    let shown_day = request.parameter("day").and_then(|day| day.parse().ok()).or(claim_days.last().copied());

    let mut letters: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for volume in &arrears.volumes {
        if let Some(day) = shown_day
            && let Some(title) = arrears.titles.get(&volume.copy.record_id)
            && let Some(claimed) = claimed_volume(&staff, title, volume, day)
        {
            letters.entry(arrears.supplier(volume)).or_default().push(claimed);
        }
    }
    let link = |day| (Link::new(t.date(day), format!("?day={day}")), Some(day) == shown_day);
    let days = claim_days.into_iter().rev().take(MAX_DAYS_LISTED).map(link).collect();
    let (layout, head) = staff.head(SERIALS, "claims");
    Ok(ClaimsPage { t, layout, head, library: staff.library, days, date: dates(t, shown_day), letters }.render()?)
}

fn render_late(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let arrears = Arrears::load(staff, db)?;
    let title_of =
        |volume: &Volume| arrears.titles.get(&volume.copy.record_id).map_or("", |title| &title.description.title);
    let mut volumes: Vec<_> = arrears.volumes.iter().collect();
    volumes.sort_by_cached_key(|volume| (arrears.supplier(volume), t.language.alphabet().key(title_of(volume))));
    let mut late = Vec::new();
    for volume in volumes {
        late.extend(
            volume.issues.iter().filter(|issue| volume.is_late(issue, staff.today)).map(|issue| (volume, issue)),
        );
    }
    let row = |&(volume, issue): &(&Volume, &Issue)| {
        let check_in = staff.scope.address(&format!("/serials/{}", volume.copy.record_id));
        LateRow {
            value: issue_value(volume.copy.id, &issue.label),
            title: Link::new(title_of(volume), check_in.with("volume", volume.name()).with("issue", &issue.label)),
            issue: issue_name(volume, &issue.label),
            place: staff.department_of(&volume.copy),
            supplier: arrears.supplier(volume),
            expected_on: dates(t, issue.expected_on),
            claims: dates(t, issue.claims.iter().copied()),
        }
    };
    let rows = late.iter().take(MAX_AT_ONCE).map(row).collect();
    let (layout, head) = staff.head(SERIALS, "late-issues");
    Ok(LatePage { t, layout, head, form, total: late.len(), rows }.render()?)
}

/// `None` if none of the volume's expected issues was claimed on that day.
fn claimed_volume(staff: &StaffContext<'_>, title: &Title, volume: &Volume, day: NaiveDate) -> Option<ClaimedVolume> {
    let t = staff.t;
    let claimed: Vec<_> = expected_issues(volume).filter(|issue| issue.claims.contains(&day)).collect();
    if claimed.is_empty() {
        return None;
    }
    let mut description = vec![title.description.title_area.clone(), title.description.imprint.clone()];
    description.extend(title.description.issn.iter().map(|issn| format!("ISSN {issn}")));
    description.retain(|part| !part.is_empty());

    let labels: Vec<_> = claimed.iter().map(|issue| issue.label.as_str()).collect();
    let earlier: BTreeSet<_> =
        claimed.iter().flat_map(|issue| &issue.claims).copied().filter(|&other| other < day).collect();
    let subfield = |code| volume.copy.field.as_field().values(code).collect::<Vec<_>>().join(", ").replace('\\', " ");
    let details = [
        ("claim-issues", issue_name(volume, &labels.join(", "))),
        ("search-department", staff.department_of(&volume.copy).to_owned()),
        ("subfield-1", subfield('1')),
        ("subfield-3", subfield('3')),
        ("claim-earlier", dates(t, earlier)),
    ];
    let details = details.into_iter().filter(|(_, value)| !value.is_empty());
    Some(ClaimedVolume {
        description: description.join(". – "),
        details: details.map(|(message, value)| format!("{}: {value}", t.get(message))).collect(),
    })
}

fn expected_issues(volume: &Volume) -> impl Iterator<Item = &Issue> {
    volume.issues.iter().filter(|issue| issue.state == IssueState::Expected)
}

/// For example `2026, Letn. 37, št. 2`.
fn issue_name(volume: &Volume, label: &str) -> String {
    format!("{}, {} {label}", volume.name(), volume.copy.issues().caption)
}

fn dates(t: &Messages, days: impl IntoIterator<Item = NaiveDate>) -> String {
    days.into_iter().map(|day| t.date(day)).collect::<Vec<_>>().join(", ")
}
