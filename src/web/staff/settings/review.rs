//! The page before saving: what changes, which copies move, and whether someone else was quicker.

use actix_web::http::StatusCode;
use askama::Template;

use super::changes::{Changes, setting_name};
use super::tabs::tabs;
use crate::accounts::Role;
use crate::db::Connection;
use crate::holdings::Copy;
use crate::libraries::{Profile, history, needs_system_administrator};
use crate::members::Selection;
use crate::rules::ShelfAvailability;
use crate::settings::Draft;
use crate::settings::preview::{Move, Preview};
use crate::settings::requests::Request;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};
use crate::web::views::listing::shown_title;
use crate::web::views::nav::NavLink;
use crate::wording::{self, Worded};

#[derive(Template)]
#[template(path = "staff/settings/review.html")]
struct ReviewPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<NavLink>,
    form: Form,
    reviewed: Option<ReviewedRequest<'a>>,
    conflict: Option<Conflict<'a>>,
    changes: Changes<'a>,
    moves: Vec<MoveRow>,
    /// Copies, in all moves together.
    moved: usize,
    /// Leads to the members who would be erased.
    to_erase: Option<Link>,
    role: Role,
    needs_admin: bool,
    /// The draft came from a form, to which one can go back.
    has_editor: bool,
}

struct ReviewedRequest<'a> {
    requested_by: &'a str,
    requested_at: String,
    note: &'a str,
}

/// What was saved since the draft's revision.
struct Conflict<'a> {
    sentence: String,
    changes: Changes<'a>,
    /// The names of those settings that the draft would overwrite.
    overwritten: Vec<String>,
}

struct MoveRow {
    from: Worded,
    to: Worded,
    /// When the move changes whether readers can reserve.
    reservation: Option<String>,
    copies: usize,
    taken: usize,
    examples: Vec<Link>,
}

/// The page, with a status that tells a conflict or a mistake in the form.
pub fn reply(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    draft: &Draft,
    form: Form,
    reviewed: Option<&Request>,
) -> Result<Reply, HttpError> {
    let status = if draft.is_behind(scope.own_library()?) {
        StatusCode::CONFLICT
    } else if form.errors.is_empty() {
        StatusCode::OK
    } else {
        StatusCode::UNPROCESSABLE_ENTITY
    };
    Ok(Reply::Html(status, render(request, scope, db, draft, form, reviewed)?))
}

/// Shows the draft's changes made over the current settings, and its form sends those.
pub fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    draft: &Draft,
    mut form: Form,
    reviewed: Option<&Request>,
) -> Result<String, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let wanted = draft.rebased_on(library);
    form.set("revision", library.revision);
    form.set("settings", wanted.to_toml()?);
    let preview = Preview::load(db, library, &wanted.policy)?;
    let title = match reviewed {
        Some(reviewed) => t.with("request-number", "number", reviewed.id.to_string()),
        None => t.get("review").to_owned(),
    };
    let page = ReviewPage {
        t,
        layout: Layout::new(request, scope, title),
        tabs: tabs(request, scope),
        form,
        reviewed: reviewed.map(|reviewed| ReviewedRequest {
            requested_by: &reviewed.requested_by,
            requested_at: request.time(reviewed.requested_at),
            note: &reviewed.note,
        }),
        conflict: conflict(request, scope, db, draft)?,
        changes: Changes::between(t, scope, &library.profile, &wanted),
        moves: preview.moves.iter().map(|change| move_row(t, scope, &preview, change)).collect(),
        moved: preview.moves.iter().map(|change| change.copies).sum(),
        to_erase: to_erase(request, scope, db, &wanted)?,
        role: request.signed_in()?.user.role,
        needs_admin: needs_system_administrator(&library.profile, &wanted),
        has_editor: request.segment("section").is_some(),
    };
    Ok(page.render()?)
}

fn to_erase(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    wanted: &Profile,
) -> Result<Option<Link>, HttpError> {
    let library = scope.own_library()?;
    let changed = wanted.retention_months.filter(|&months| library.profile.retention_months != Some(months));
    let Some(months) = changed else { return Ok(None) };
    let selection = Selection::all(library.id, clock::today(), request.language.alphabet()).past_retention(months);
    let text = request.messages().count("retention-preview", selection.page(db, 0, 0)?.total);
    Ok(Some(Link::new(text, scope.address("/members").with("inactive", months).with("clear", "on"))))
}

fn conflict<'a>(
    request: &'a RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    draft: &Draft,
) -> Result<Option<Conflict<'a>>, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    if !draft.is_behind(library) {
        return Ok(None);
    }
    let Some(latest) = history::at(db, library.id, library.revision)? else { return Ok(None) };
    let who = latest.actor.as_deref().unwrap_or(t.get("command-line"));
    Ok(Some(Conflict {
        sentence: t.format("conflict-by", &[("who", who.into()), ("time", request.time(latest.made_at).into())]),
        changes: Changes::between(t, scope, &draft.base, &library.profile),
        overwritten: draft.overwrites(library).into_iter().map(|setting| setting_name(t, scope, setting)).collect(),
    }))
}

fn move_row(t: &Messages, scope: &Scope<'_>, preview: &Preview, change: &Move) -> MoveRow {
    let worded = |standing: &Option<ShelfAvailability>| match standing {
        Some(standing) => wording::status(t, standing.status, standing.whereabouts.as_ref()),
        None => Worded::plain(t.get("not-shown")),
    };
    let is_reservable =
        |standing: &Option<ShelfAvailability>| standing.as_ref().is_some_and(|standing| standing.is_reservable);
    let reservation = match (is_reservable(&change.from), is_reservable(&change.to)) {
        (false, true) => Some(t.get("move-reservable").to_owned()),
        (true, false) => Some(t.get("move-not-reservable").to_owned()),
        _ => None,
    };
    let example = |copy: &Copy| {
        let title = shown_title(t, preview.titles.get(&copy.record_id)?);
        let mut text = format!("{} {title}", copy.accession_number().unwrap_or_default());
        if copy.holding.is_volume && !copy.year().is_empty() {
            text += &format!(" ({})", copy.year());
        }
        Some(Link::new(text, scope.inspector(copy.id)))
    };
    MoveRow {
        from: worded(&change.from),
        to: worded(&change.to),
        reservation,
        copies: change.copies,
        taken: change.taken,
        examples: change.examples.iter().filter_map(example).collect(),
    }
}
