//! The page before saving: what changes, which copies move, and whether someone else was quicker.

use actix_web::http::StatusCode;
use askama::Template;

use super::changes::Changes;
use super::{Fields, tabs};
use crate::accounts::Role;
use crate::db::Connection;
use crate::holdings::classes;
use crate::libraries::{Profile, differences, history, needs_system_administrator, rebase};
use crate::rules::Standing;
use crate::settings::requests::{self, Closing, Request};
use crate::settings::{self, preview};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::copy_list::listed;
use crate::web::views::layout::{Layout, Link};
use crate::wording::{self, Worded};

const MOVES_WITH_EXAMPLES: usize = 30;

/// Settings as someone wants them, and the revision that they started from.
pub struct Proposal {
    pub revision: i64,
    pub base: Profile,
    pub wanted: Profile,
}

#[derive(Template)]
#[template(path = "staff/settings/review.html")]
struct Review<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<(Link, bool)>,
    form: Form,
    asked: Option<(&'a Request, String)>,
    conflict: Option<Conflict<'a>>,
    changes: Changes<'a>,
    moves: Vec<MoveRow>,
    moved: usize,
    role: Role,
    needs_admin: bool,
    has_editor: bool,
}

/// What was saved since the proposal's revision.
struct Conflict<'a> {
    sentence: String,
    changes: Changes<'a>,
    /// Those that the proposal would overwrite.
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

impl Proposal {
    /// From a form's `revision`, and from its `settings` if it comes from the review.
    pub fn sent(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Self, HttpError> {
        let (form, library) = (request.sent(), scope.own_library()?);
        let unreadable = || HttpError::BadRequest(request.messages().get("bad-form").to_owned());
        let revision = form.value("revision").parse().map_err(|_| unreadable())?;
        let base = history::at(db, library.id, revision)?.ok_or_else(unreadable)?.profile;
        let wanted = if form.has("settings") {
            Profile::parse(form.value("settings")).map_err(|_| unreadable())?
        } else {
            base.clone()
        };
        Ok(Self { revision, wanted: Profile { code: base.code.clone(), ..wanted }, base })
    }

    pub fn review(
        self,
        request: &RequestContext,
        scope: &Scope<'_>,
        db: &mut Connection,
        form: Form,
        asked: Option<&Request>,
    ) -> Result<Reply, HttpError> {
        let status = match self.revision == scope.own_library()?.revision {
            false => StatusCode::CONFLICT,
            true if form.errors.is_empty() => StatusCode::OK,
            true => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Ok(Reply::Html(status, self.render(request, scope, db, form, asked)?))
    }

    /// Shows the proposal's changes made over the current settings, so that nobody's are lost.
    pub fn render(
        self,
        request: &RequestContext,
        scope: &Scope<'_>,
        db: &mut Connection,
        mut form: Form,
        asked: Option<&Request>,
    ) -> Result<String, HttpError> {
        let (t, library) = (request.messages(), scope.own_library()?);
        let (current, wanted) = (&library.profile, rebase(&self.base, &self.wanted, &library.profile));
        form.set("revision", library.revision);
        form.set("settings", wanted.to_toml()?);
        let moves = moves(request, scope, db, &wanted)?;
        let title = asked.map_or_else(
            || t.get("review").to_owned(),
            |asked| t.with("request-number", "number", asked.id.to_string()),
        );
        let page = Review {
            t,
            layout: Layout::new(request, scope, title),
            tabs: tabs(request, scope),
            form,
            asked: asked.map(|asked| (asked, request.time(asked.requested_at))),
            conflict: if self.revision == library.revision { None } else { self.conflict(request, scope, db)? },
            changes: Changes::between(t, scope, current, &wanted),
            moved: moves.iter().map(|row| row.copies).sum(),
            moves,
            role: request.signed_in()?.user.role,
            needs_admin: needs_system_administrator(current, &wanted),
            has_editor: request.segment("section").is_some(),
        };
        Ok(page.render()?)
    }

    fn conflict<'a>(
        &self,
        request: &'a RequestContext,
        scope: &Scope<'_>,
        db: &mut Connection,
    ) -> Result<Option<Conflict<'a>>, HttpError> {
        let (t, library) = (request.messages(), scope.own_library()?);
        let current = &library.profile;
        let clashes = differences(&self.base, current).into_iter();
        let clashes = clashes
            .filter(|setting| setting.differs(&self.base, &self.wanted) && setting.differs(current, &self.wanted));
        let overwritten = clashes.map(|setting| super::changes::name(t, scope, setting)).collect();
        Ok(history::at(db, library.id, library.revision)?.map(|last| {
            let who = last.actor.as_deref().unwrap_or(t.get("command-line"));
            Conflict {
                sentence: t.format("conflict-by", &[("who", who.into()), ("time", request.time(last.made_at).into())]),
                changes: Changes::between(t, scope, &self.base, current),
                overwritten,
            }
        }))
    }
}

fn moves(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    wanted: &Profile,
) -> Result<Vec<MoveRow>, HttpError> {
    let (t, library) = (request.messages(), scope.own_library()?);
    let worded = |standing: &Option<Standing>| match standing {
        Some(standing) => wording::status(t, standing.status, standing.whereabouts.as_ref()),
        None => Worded::plain(t.get("not-shown")),
    };
    let mut rows = Vec::new();
    for each in preview::moves(&classes::count_by_class(db, library.id)?, library.policy(), &wanted.policy) {
        let examples = if rows.len() < MOVES_WITH_EXAMPLES { each.examples(db)? } else { Vec::new() };
        let examples = listed(t, db, library, &examples)?.into_iter();
        let [could, can] = [&each.from, &each.to].map(|standing| standing.as_ref().is_some_and(|it| it.is_reservable));
        rows.push(MoveRow {
            from: worded(&each.from),
            to: worded(&each.to),
            reservation: (could != can)
                .then(|| t.get(if can { "move-reservable" } else { "move-not-reservable" }).to_owned()),
            copies: each.copies,
            taken: each.taken,
            examples: examples
                .map(|copy| Link::new(format!("{} {}", copy.number, copy.title), scope.inspector(copy.id)))
                .collect(),
        });
    }
    Ok(rows)
}

/// Saves what the review showed, or sends it as a request. Saving approves the request given.
pub fn commit(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    asked: Option<&Request>,
) -> Result<Reply, HttpError> {
    let (user, mut form) = (&request.signed_in()?.user, request.sent());
    let reply = db.change_catalogue(|db| {
        // Read again under the lock: this is the state that the proposal must still fit.
        let libraries = request.app.libraries.current(db)?;
        let library = libraries.get(scope.own_library()?.id)?;
        let scope = Scope { libraries: &libraries, library: Some(library), department: None, ..*scope };
        let proposal = Proposal::sent(request, &scope, db)?;
        let mut fields = Fields { t: request.messages(), form: &mut form };
        let note = fields.note("note");
        fields.check("note", libraries.check_sigla(&proposal.wanted));
        // A second click on the same button finds its own change already there.
        let is_stale = proposal.revision != library.revision && proposal.wanted != library.profile;
        if is_stale || !form.errors.is_empty() {
            return proposal.review(request, &scope, db, form, asked);
        }

        if form.value("step") == "request" {
            let id = requests::send(db, library, &proposal.wanted, &user.name, &note)?;
            return Ok(Reply::done(scope.path(&format!("/settings/requests/{id}")), "requested"));
        }
        if user.role != Role::Admin && needs_system_administrator(&library.profile, &proposal.wanted) {
            return Err(HttpError::Forbidden("forbidden-settings"));
        }
        if let Some(asked) = asked
            && !asked.close(db, Closing::Approved, &user.name, &note)?
        {
            return Ok(Reply::Redirect(request.path().to_owned()));
        }
        let note = asked.map_or(note, |asked| format!("#{} {}: {}", asked.id, asked.requested_by, asked.note));
        settings::apply(db, &request.app.libraries, &proposal.wanted, user.actor(), note.trim_end_matches([':', ' ']))?;
        let is_revert = asked.is_none() && request.segment("section").is_none();
        Ok(Reply::done(if is_revert { scope.path("/settings/history") } else { request.path().to_owned() }, "saved"))
    })?;
    request.app.index.wait_briefly(db)?;
    Ok(reply)
}
