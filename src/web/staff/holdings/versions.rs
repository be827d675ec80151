//! A record's versions: what each changed, any two compared, and the restoring of one.

use askama::Template;
use serde::Deserialize;

use crate::accounts::Role;
use crate::catalogue::versions::{self, Version};
use crate::cataloguing;
use crate::db::Connection;
use crate::formats::marc::Record;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const VERSIONS_ON_A_PAGE: usize = 20;

#[derive(Template)]
#[template(path = "staff/holdings/versions.html")]
struct VersionsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    /// Of the version in force.
    latest: i64,
    is_held: bool,
    may_restore: bool,
    from: i64,
    to: i64,
    /// The two versions that were chosen, whole.
    comparison: Option<Vec<Line>>,
    rows: Vec<VersionRow>,
    pager: Pager<'a>,
}

struct VersionRow {
    number: i64,
    time: String,
    /// Who made it, and how.
    origin: Vec<String>,
    /// What it changed in the one before it. The first version is listed whole.
    lines: Vec<Line>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    Removed,
    Added,
    Kept,
}

struct Line {
    change: Change,
    text: String,
}

/// All the lines of both, by their tags. Of one tag, the removed ones come first.
fn compare(before: &Record, after: &Record) -> Vec<Line> {
    let added = after.lines_not_in(before);
    let mut lines: Vec<_> =
        before.lines_not_in(after).into_iter().map(|text| Line { change: Change::Removed, text }).collect();
    for text in after.lines().lines().map(str::to_owned) {
        lines.push(Line { change: if added.contains(&text) { Change::Added } else { Change::Kept }, text });
    }
    lines.sort_by_cached_key(|line| (!line.text.starts_with("LDR"), line.text.chars().take(3).collect::<String>()));
    lines
}

impl VersionRow {
    fn new(staff: &StaffContext<'_>, version: &Version, before: Option<&Version>) -> Self {
        let t = staff.t;
        let marc = version.seen_by(staff.library.id);
        let mut lines = compare(&before.map_or_else(|| marc.clone(), |before| before.seen_by(staff.library.id)), &marc);
        lines.retain(|line| before.is_none() || line.change != Change::Kept);
        let library = version.described_by.and_then(|id| staff.scope.libraries.get(id).ok());
        let mut origin: Vec<_> = library.map(|library| library.profile.name.clone()).into_iter().collect();
        if let Some(source) = version.source {
            origin.push(version.actor.clone().unwrap_or_else(|| t.get("command-line").to_owned()));
            origin.push(t.get(format!("version-{}", <&str>::from(source))).to_owned());
        }
        Self { number: version.number, time: staff.request.time(version.made_at), origin, lines }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Deserialize)]
struct RestoreForm {
    restore: i64,
    seen: i64,
}

pub fn restore(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let id = staff.title(db, request.record_id()?)?.id;
    let sent: RestoreForm = request.read_form()?;
    let outcome = staff.write_shared(db, |tx| cataloguing::restore_version(tx, id, sent.restore, sent.seen));
    let mut form = request.sent();
    if staff.or_form_error(&mut form, outcome)?.is_none() {
        return Ok(Reply::invalid(db.snapshot(|db| render(&staff, db, form))?));
    }
    request.app.index.wait_briefly(db)?;
    Ok(Reply::done(request.path(), "version-restored"))
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let request = staff.request;
    let library = staff.library.id;
    let title = staff.title(db, request.record_id()?)?;
    let latest = StaffContext::found(cataloguing::current_version(db, library, title.id), "missing-record")?.number;
    // What a record said before is the business of those who hold it.
    let is_held = cataloguing::is_held_by(db, library, title.id)?;
    let paging = Paging::new(request, VERSIONS_ON_A_PAGE)?;

    // With one more, which the last on the page is compared with.
    let numbers: Vec<_> = (1..=latest).rev().skip(paging.offset()).take(paging.size + 1).collect();
    let shown = if is_held { versions::numbered(db, title.id, &numbers)? } else { Vec::new() };
    let row = |(index, version)| VersionRow::new(staff, version, shown.get(index + 1));
    let rows = shown.iter().enumerate().take(paging.size).map(row).collect();

    let chosen = |name| {
        request.parameter(name).and_then(|number| number.parse().ok()).filter(|number| (1..=latest).contains(number))
    };
    let mut comparison = None;
    if let Some((from, to)) = chosen("from").zip(chosen("to")).filter(|_| is_held) {
        let both = versions::numbered(db, title.id, &[from, to])?;
        let seen =
            |number| both.iter().find(|version| version.number == number).map(|version| version.seen_by(library));
        comparison = seen(from).zip(seen(to)).map(|(before, after)| compare(&before, &after));
    }
    let (layout, head) = staff.head_of(&title, "versions");
    let page = VersionsPage {
        t: staff.t,
        layout,
        head,
        form,
        latest,
        is_held,
        may_restore: request.signed_in()?.user.role >= Role::LibraryAdmin,
        from: chosen("from").unwrap_or(latest - 1),
        to: chosen("to").unwrap_or(latest),
        comparison,
        rows,
        pager: paging.pager(request, if is_held { usize::try_from(latest)? } else { 0 }, "")?,
    };
    Ok(page.render()?)
}
