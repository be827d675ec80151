//! The desk between two scans: who is open, what it has asked, and what has failed.

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};

use super::desk_form::DeskForm;
use super::failures::{Failure, Failures, Retry};
use super::feedback::Feedback;
use super::modes::Mode;
use crate::db::{Connection, MemberId};
use crate::libraries::Library;
use crate::members::{self, Member};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::{DESK, RequestContext};
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

/// The keys of requests are kept for longer, so a scan that is accepted is known if it comes again.
pub const MAX_DAYS_LATE: i64 = 30;

pub struct DeskState<'a> {
    pub request: &'a RequestContext,
    pub scope: &'a Scope<'a>,
    pub t: &'a Messages,
    pub library: &'a Library,
    /// The code of the desk's department.
    pub here: Option<&'a str>,
    pub form: DeskForm,
    pub member: Option<Member>,
    /// By the server's clock, since a browser's may be wrong.
    pub scanned_at: NaiveDateTime,
    /// The id of the failure that this very request has added.
    pub new_failure: Option<String>,
}

pub type Response<'a> = Result<Option<Feedback<'a>>, HttpError>;

impl<'a> DeskState<'a> {
    pub fn new(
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
        let late_by: u32 = if form.is_late() { form.late_by.parse().map_err(|_| request.bad_form())? } else { 0 };
        let scanned_at = clock::now() - TimeDelta::seconds(late_by.into());
        Ok(Self { request, scope, t: request.messages(), library, here, form, member, scanned_at, new_failure: None })
    }

    /// `None` for today.
    pub fn day_of_scan(&self) -> Option<NaiveDate> {
        Some(clock::local(self.scanned_at).date()).filter(|&day| self.form.is_late() && day < clock::today())
    }

    pub fn is_too_late(&self) -> bool {
        (clock::now() - self.scanned_at).num_days() > MAX_DAYS_LATE
    }

    pub fn member_id(&self) -> Option<MemberId> {
        self.member.as_ref().map(|member| member.id)
    }

    pub fn awaits_card(&self) -> bool {
        self.member.is_none() && self.form.mode.needs_member()
    }

    /// Returning and renewing go on from one member to the next, and so does a mode that waited for a card.
    pub fn open_member(&mut self, member: Member) {
        if !self.awaits_card() && !matches!(self.form.mode, Mode::CheckIn | Mode::Renew) {
            self.start_afresh();
        } else if self.member.is_some() && self.form.mode == Mode::Renew && !self.form.keeps_date {
            self.form.set_mode(Mode::Renew);
        }
        self.member = Some(member);
        self.form.is_shaken = false;
    }

    pub fn finish_with_member(&mut self) {
        self.start_afresh();
        self.member = None;
        self.form.is_shaken = false;
    }

    /// For an entry that may have been the next member's card: the next book must not go to this one.
    pub fn drop_member(&mut self) {
        if self.form.mode.needs_member() && self.member.is_some() {
            self.start_afresh();
        }
        self.member = None;
        self.form.is_shaken = true;
    }

    /// Nothing that was chosen for one member carries over to the next, except a date that is to be kept.
    fn start_afresh(&mut self) {
        let is_for_a_class = self.form.keeps_date && self.form.mode == Mode::LendHome;
        if !is_for_a_class {
            self.form.set_mode(Mode::default());
        }
    }

    /// Keeps on the screen what `feedback` says of a command or an entry.
    pub fn note_failure(&mut self, tried: &str, subject: &str, feedback: &Feedback<'_>, retry: Option<Retry>) {
        let member = self.member.as_ref().map(|member| member.name_and_card());
        let subject = [self.request.time(self.scanned_at), subject.to_owned()].into_iter().chain(member);
        let id = Failures::id_of(tried, self.member_id());
        self.new_failure = Some(id.clone());
        let subject = subject.collect::<Vec<_>>().join(" · ");
        self.form.failures.add(Failure { id, subject, cause: feedback.cause(), retry });
        // Whoever typed "undo" blindly after this scan meant this scan, and not an earlier one.
        if self.form.is_late() {
            self.form.undo = None;
        }
    }

    pub fn settle_failure(&mut self, tried: &str) {
        self.form.failures.remove(&Failures::id_of(tried, self.member_id()));
    }

    /// A refusal that stays on the screen.
    pub fn refuse(&mut self, subject: &str, cause: impl Into<String>) -> Response<'a> {
        let feedback = Feedback::refusal(self.t, cause);
        self.note_failure(subject, subject, &feedback, None);
        Ok(Some(feedback))
    }
}
