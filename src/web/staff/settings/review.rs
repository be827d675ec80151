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
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::copy_list::listed;
use crate::web::views::frame::{Frame, Link};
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
    frame: Frame<'a>,
    tabs: Vec<(Link, bool)>,
    form: Form,
    request: Option<(&'a Request, String)>,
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
    pub fn sent(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Self, Failure> {
        let (form, library) = (visit.sent(), scope.own_library()?);
        let unreadable = || Failure::BadRequest(visit.messages().get("bad-form").to_owned());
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
        visit: &Visit,
        scope: &Scope<'_>,
        db: &mut Connection,
        form: Form,
        request: Option<&Request>,
    ) -> Result<Reply, Failure> {
        let status = match self.revision == scope.own_library()?.revision {
            false => StatusCode::CONFLICT,
            true if form.faults.is_empty() => StatusCode::OK,
            true => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Ok(Reply::Html(status, self.render(visit, scope, db, form, request)?))
    }

    /// Shows the proposal's changes made over the current settings, so that nobody's are lost.
    pub fn render(
        self,
        visit: &Visit,
        scope: &Scope<'_>,
        db: &mut Connection,
        mut form: Form,
        request: Option<&Request>,
    ) -> Result<String, Failure> {
        let (t, library) = (visit.messages(), scope.own_library()?);
        let (current, wanted) = (&library.profile, rebase(&self.base, &self.wanted, &library.profile));
        form.set("revision", library.revision);
        form.set("settings", wanted.to_toml()?);
        let moves = moves(visit, scope, db, &wanted)?;
        let title = request.map_or_else(
            || t.get("review").to_owned(),
            |request| t.with("request-number", "number", request.id.to_string()),
        );
        let page = Review {
            t,
            frame: Frame::new(visit, scope, title),
            tabs: tabs(visit, scope),
            form,
            request: request.map(|request| (request, visit.time(request.requested_at))),
            conflict: if self.revision == library.revision { None } else { self.conflict(visit, scope, db)? },
            changes: Changes::between(t, scope, current, &wanted),
            moved: moves.iter().map(|row| row.copies).sum(),
            moves,
            role: visit.signed_in()?.user.role,
            needs_admin: needs_system_administrator(current, &wanted),
            has_editor: visit.segment("section").is_some(),
        };
        Ok(page.render()?)
    }

    fn conflict<'a>(
        &self,
        visit: &'a Visit,
        scope: &Scope<'_>,
        db: &mut Connection,
    ) -> Result<Option<Conflict<'a>>, Failure> {
        let (t, library) = (visit.messages(), scope.own_library()?);
        let current = &library.profile;
        let clashes = differences(&self.base, current).into_iter();
        let clashes = clashes
            .filter(|setting| setting.differs(&self.base, &self.wanted) && setting.differs(current, &self.wanted));
        let overwritten = clashes.map(|setting| super::changes::name(t, scope, setting)).collect();
        Ok(history::at(db, library.id, library.revision)?.map(|last| {
            let who = last.actor.as_deref().unwrap_or(t.get("command-line"));
            Conflict {
                sentence: t.format("conflict-by", &[("who", who.into()), ("time", visit.time(last.made_at).into())]),
                changes: Changes::between(t, scope, &self.base, current),
                overwritten,
            }
        }))
    }
}

fn moves(visit: &Visit, scope: &Scope<'_>, db: &mut Connection, wanted: &Profile) -> Result<Vec<MoveRow>, Failure> {
    let (t, library) = (visit.messages(), scope.own_library()?);
    let worded = |standing: &Option<Standing>| match standing {
        Some(standing) => wording::status(t, standing.status, standing.whereabouts.as_ref()),
        None => Worded::plain(t.get("not-shown")),
    };
    let mut rows = Vec::new();
    for each in preview::moves(&classes::census(db, library.id)?, library.policy(), &wanted.policy) {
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
    visit: &Visit,
    scope: &Scope<'_>,
    db: &mut Connection,
    request: Option<&Request>,
) -> Result<Reply, Failure> {
    let (user, mut form) = (&visit.signed_in()?.user, visit.sent());
    let reply = db.change_catalogue(|db| {
        // Read again under the lock: this is the state that the proposal must still fit.
        let libraries = visit.app.libraries.current(db)?;
        let library = libraries.get(scope.own_library()?.id)?;
        let scope = Scope { libraries: &libraries, library: Some(library), department: None, ..*scope };
        let proposal = Proposal::sent(visit, &scope, db)?;
        let mut fields = Fields { t: visit.messages(), form: &mut form };
        let note = fields.note("note");
        fields.check("note", libraries.check_sigla(&proposal.wanted));
        // A second click on the same button finds its own change already there.
        let is_stale = proposal.revision != library.revision && proposal.wanted != library.profile;
        if is_stale || !form.faults.is_empty() {
            return proposal.review(visit, &scope, db, form, request);
        }

        if form.value("step") == "request" {
            let id = requests::send(db, library, &proposal.wanted, &user.name, &note)?;
            return Ok(Reply::done(scope.path(&format!("/settings/requests/{id}")), "requested"));
        }
        if user.role != Role::Admin && needs_system_administrator(&library.profile, &proposal.wanted) {
            return Err(Failure::Forbidden("forbidden-settings"));
        }
        if let Some(request) = request
            && !request.close(db, Closing::Approved, &user.name, &note)?
        {
            return Ok(Reply::Redirect(visit.path().to_owned()));
        }
        let note =
            request.map_or(note, |request| format!("#{} {}: {}", request.id, request.requested_by, request.note));
        settings::apply(db, &visit.app.libraries, &proposal.wanted, user.actor(), note.trim_end_matches([':', ' ']))?;
        let is_revert = request.is_none() && visit.segment("section").is_none();
        Ok(Reply::done(if is_revert { scope.path("/settings/history") } else { visit.path().to_owned() }, "saved"))
    })?;
    visit.app.index.wait_briefly(db)?;
    Ok(reply)
}
