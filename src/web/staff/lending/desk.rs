//! The desk: one field that takes cards, copies and commands.

use std::mem::take;

use actix_web::http::StatusCode;
use askama::Template;

use super::desk_form::{Button, Command, DeskForm};
use super::feedback::Feedback;
use super::modes::{Mode, Options};
use crate::availability::LoanChannel;
use crate::circulation::{self, Desk, Item, Overrides, Reason, Refusal};
use crate::db::{Connection, MemberId, ReservationId};
use crate::holdings::numbers::{MAX_ENTRY_LENGTH, NumberError};
use crate::libraries::Library;
use crate::members::{self, Member};
use crate::rules::{Channel, DatedStatus, Department};
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::web::http::context::{DESK, RequestContext};
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::AccountTables;
use crate::web::views::layout::Layout;

const MAX_MEMBERS_OFFERED: usize = 12;

#[derive(Template)]
#[template(path = "staff/lending/desk.html")]
struct DeskPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    form: DeskForm,
    here: &'a str,
    departments: Vec<&'a Department>,
    feedback: Option<Feedback<'a>>,
    member: Option<(Member, AccountTables<'a>)>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let form = DeskForm {
        member: request.parameter("member").unwrap_or_default().to_owned(),
        mode: request.parameter("mode").and_then(|name| name.parse().ok()).unwrap_or_default(),
        ..DeskForm::default()
    };
    DeskState::new(request, scope, db, form)?.render(db, None)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let mut state = DeskState::new(request, scope, db, request.read_form()?)?;
    let feedback = state.respond(db)?;
    let status = feedback.as_ref().map_or(StatusCode::OK, Feedback::status);
    Ok(Reply::Html(status, db.snapshot(|db| state.render(db, feedback))?))
}

struct DeskState<'a> {
    request: &'a RequestContext,
    scope: &'a Scope<'a>,
    t: &'a Messages,
    library: &'a Library,
    here: Option<&'a str>,
    form: DeskForm,
    member: Option<Member>,
}

type Response<'a> = Result<Option<Feedback<'a>>, HttpError>;

impl<'a> DeskState<'a> {
    fn new(
        request: &'a RequestContext,
        scope: &'a Scope<'a>,
        db: &mut Connection,
        form: DeskForm,
    ) -> Result<Self, HttpError> {
        let library = scope.own_library()?;
        let here = request.remembered(DESK).and_then(|code| library.policy().department(code));
        let here = here.filter(|department| department.circulation).map(|department| department.code.as_str());
        let member = match form.member.parse() {
            Ok(id) => members::find(db, library.id, MemberId(id))?,
            Err(_) => None,
        };
        Ok(Self { request, scope, t: request.messages(), library, here, form, member })
    }

    fn respond(&mut self, db: &mut Connection) -> Response<'a> {
        let entry = take(&mut self.form.entry);
        let pending = take(&mut self.form.pending);
        let accepted = take(&mut self.form.accepted);
        match take(&mut self.form.act) {
            Button::None if !entry.trim().is_empty() => return self.scan(db, entry.trim()),
            Button::None | Button::Confirm if !pending.trim().is_empty() => {
                if let Some(command) = Command::parse(pending.trim()) {
                    return self.run(db, &command, Overrides::Codes(&accepted));
                }
            }
            Button::None | Button::Close => self.switch_member(None),
            Button::OpenMember(id) => self.switch_member(members::find(db, self.library.id, id)?),
            Button::Cancel(reservation) => return self.cancel(db, reservation),
            Button::Run(command) => return self.run(db, &command, Overrides::None),
            Button::Confirm | Button::Dismiss => {}
        }
        Ok(None)
    }

    /// Nothing that was chosen for one member carries over to the next. Only a mode that waited for a card stays.
    fn switch_member(&mut self, member: Option<Member>) {
        let keeps_mode = member.is_some() && self.awaits_card();
        self.form.set_mode(if keeps_mode { self.form.mode } else { Mode::default() });
        self.member = member;
    }

    fn awaits_card(&self) -> bool {
        self.member.is_none() && self.form.mode.needs_member()
    }

    fn scan(&mut self, db: &mut Connection, entry: &str) -> Response<'a> {
        if entry.chars().count() > MAX_ENTRY_LENGTH {
            return Ok(Some(Feedback::refusal(self.t, self.t.count("miss-too-long", MAX_ENTRY_LENGTH))));
        }
        if let Some(mode) = Mode::from_command(entry) {
            self.form.set_mode(mode);
            return Ok(None);
        }
        let unit = match Item::id_by_number(db, self.library.id, entry) {
            Err(Refusal::Failed(error)) => return Err(error.into()),
            found => found,
        };
        // A number that is both a card's and a copy's is the card only while a card is what is missing.
        if (self.awaits_card() || unit.is_err())
            && let Some(member) = members::by_card(db, self.library.id, entry)?
        {
            self.switch_member(Some(member));
            return Ok(None);
        }
        match unit {
            Ok(unit) => self.run(db, &Command { mode: self.form.mode, unit }, Overrides::None),
            Err(Refusal::Block(Reason::UnknownCopy(NumberError::Number(_)))) => self.offer_members(db, entry),
            Err(refusal) => Ok(Some(Feedback::blocked(self.t, self.scope, &refusal.into_blocks()?)?)),
        }
    }

    /// For an entry that is neither a copy's number nor a card, but may be a name.
    fn offer_members(&self, db: &mut Connection, entry: &str) -> Response<'a> {
        if entry.contains(char::is_alphabetic) {
            let matches = members::Selection {
                text: entry,
                ..members::Selection::all(self.library.id, crate::support::clock::today(), self.t.language.alphabet())
            }
            .page(db, 0, MAX_MEMBERS_OFFERED)?;
            if matches.total > 0 {
                return Ok(Some(Feedback::choice(self.t, matches)));
            }
        }
        Ok(Some(Feedback::refusal(self.t, self.t.with("desk-unknown", "entry", entry))))
    }

    fn cancel(&self, db: &mut Connection, reservation: ReservationId) -> Response<'a> {
        let cancelled = self.request.write(db, self.library.id, |tx| {
            let member = self.member.as_ref().ok_or(Reason::UnknownMember)?;
            circulation::cancel_reservation(tx, member.id, reservation)
        });
        Ok(Some(match cancelled {
            Ok(()) => Feedback::success(self.t, self.t.get("done-cancelled")),
            Err(refusal) => Feedback::blocked(self.t, self.scope, &refusal.into_blocks()?)?,
        }))
    }

    fn run(&mut self, db: &mut Connection, command: &Command, overrides: Overrides<'_>) -> Response<'a> {
        let Command { mode, unit } = command;
        let typed_date = self.form.until.trim();
        let until =
            if self.form.open_ended && *mode != Mode::Withhold { DatedStatus::NO_END } else { parse_date(typed_date) };
        if until.is_none() && !typed_date.is_empty() {
            return self.refuse(db, command, Feedback::refusal(self.t, self.t.get("flaw-date")));
        }
        if mode.needs_member() && self.member.is_none() {
            return self.refuse(db, command, Feedback::refusal(self.t, self.t.get("desk-needs-member")));
        }
        let options = Options {
            member: self.member.as_ref().map(|member| member.id),
            until,
            to: self.library.policy().department(&self.form.to).map(|department| department.code.as_str()),
        };
        let desk = Desk { channel: LoanChannel::Desk, department: self.here, overrides, day: None };
        match self.request.write(db, self.library.id, |tx| mode.apply(tx, &desk, unit, &options)) {
            Ok(outcome) => {
                // The next scan must not lose another copy by oversight.
                if *mode == Mode::DeclareLost {
                    self.form.mode = Mode::default();
                }
                Ok(Some(Feedback::outcome(self.t, self.scope, &outcome)?))
            }
            Err(refusal) => {
                let blocks = refusal.into_blocks()?;
                if blocks.can_override {
                    self.form.pending = command.to_string();
                    self.form.accepted = blocks.reasons.iter().map(Reason::code).collect::<Vec<_>>().join(" ");
                }
                self.refuse(db, command, Feedback::blocked(self.t, self.scope, &blocks)?)
            }
        }
    }

    /// Adds to a refusal the copy that it is about, and who has it.
    fn refuse(&self, db: &mut Connection, command: &Command, feedback: Feedback<'a>) -> Response<'a> {
        let Some(item) = Item::find(db, self.library.id, &command.unit)? else { return Ok(Some(feedback)) };
        let holder = item.member(db, self.library.id)?;
        Ok(Some(feedback.about(self.scope, &item)?.with_member(self.scope, holder)))
    }

    fn render(mut self, db: &mut Connection, feedback: Option<Feedback<'a>>) -> Result<String, HttpError> {
        self.form.member = self.member.as_ref().map(|member| member.id.to_string()).unwrap_or_default();
        let tables =
            self.member.as_ref().map(|member| AccountTables::load(self.t, self.scope, db, member)).transpose()?;
        let page = DeskPage {
            t: self.t,
            layout: Layout::new(self.request, self.scope, self.t.get("desk")),
            scope: self.scope,
            form: self.form,
            here: self.here.unwrap_or_default(),
            departments: self.library.policy().pick_up_places(Channel::Desk).collect(),
            feedback,
            member: self.member.zip(tables),
        };
        Ok(page.render()?)
    }
}
