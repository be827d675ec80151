//! Carries out what the desk is asked to do with a copy or a reservation.

use std::ops::RangeInclusive;

use chrono::{Months, NaiveDate};

use super::desk_form::{Command, LastAction, UndoMeans};
use super::desk_state::{DeskState, Response};
use super::failures::{Failures, Retry};
use super::feedback::{Choice, Feedback};
use super::modes::{Mode, Options};
use crate::availability::LoanChannel;
use crate::catalogue::records;
use crate::circulation::{self, Alert, Desk, Item, Outcome, Overrides, Reason, undo};
use crate::db::{Connection, RecordId, ReservationId};
use crate::rules::{Channel, DatedStatus, Money};
use crate::support::clock;
use crate::support::date::parse_date;
use crate::web::http::error::HttpError;
use crate::wording;

const MAX_PARTS_OFFERED: usize = 24;
const MAX_YEARS_OFF: u32 = 30;

/// When something happened, if not today, and when it is due, if not by the rules.
#[derive(Clone, Copy)]
pub struct Dates {
    pub day: Option<NaiveDate>,
    pub until: Option<NaiveDate>,
}

impl Dates {
    /// Any other is a slip, such as a copy's number in the place of the year.
    pub fn likely() -> RangeInclusive<NaiveDate> {
        let reach = Months::new(12 * MAX_YEARS_OFF);
        clock::today() - reach..=clock::today() + reach
    }

    /// `None` if a typed date cannot be read, or is not likely.
    fn of(desk: &DeskState<'_>, mode: Mode) -> Option<Self> {
        let read = |typed: &str| match typed.trim() {
            "" => Some(None),
            typed => parse_date(typed).filter(|date| Self::likely().contains(date)).map(Some),
        };
        let form = &desk.form;
        let until = if form.open_ended && mode != Mode::Withhold { DatedStatus::NO_END } else { read(&form.until)? };
        let typed_day = if mode == Mode::CheckIn { read(&form.on)? } else { None };
        Some(Self { day: typed_day.or(desk.day_of_scan()), until })
    }
}

pub fn run<'a>(
    desk: &mut DeskState<'a>,
    db: &mut Connection,
    command: &Command,
    overrides: Overrides<'_>,
) -> Response<'a> {
    match Dates::of(desk, command.mode) {
        Some(dates) => run_dated(desk, db, command, overrides, dates),
        None => fail(
            desk,
            db,
            command,
            Feedback::refusal(desk.t, desk.t.with("desk-unlikely-date", "years", MAX_YEARS_OFF.to_string())),
            None,
        ),
    }
}

pub fn run_dated<'a>(
    desk: &mut DeskState<'a>,
    db: &mut Connection,
    command: &Command,
    overrides: Overrides<'_>,
    dates: Dates,
) -> Response<'a> {
    let Command { mode, unit } = command;
    let t = desk.t;
    if mode.needs_member() && desk.member.is_none() {
        desk.form.is_shaken = true;
        let mut refusal = Feedback::refusal(t, t.get("desk-needs-member"));
        if Item::find(db, desk.library.id, unit)?.is_some_and(|item| item.is_on_loan()) {
            let act = Command { mode: Mode::CheckIn, unit: unit.clone() }.to_string();
            let button = Choice { act, label: t.get("take-back").to_owned() };
            refusal = refusal.with_line(t.get("desk-maybe-return").to_owned()).with_button(button);
        }
        return fail(desk, db, command, refusal, Some(dates));
    }
    let options = Options {
        member: desk.member_id(),
        until: dates.until,
        to: desk.library.policy().department(&desk.form.to).map(|department| department.code.as_str()),
    };
    let scanned_at = desk.form.is_late().then_some(desk.scanned_at);
    let place = Desk { channel: LoanChannel::Desk, department: desk.here, overrides, day: dates.day, scanned_at };
    let done = desk.request.write(db, desk.library.id, |tx| {
        place.check_not_lent_since(tx.db, unit)?;
        undo::recording(tx, &place, unit, |tx| mode.apply(tx, &place, unit, &options))
    });
    let feedback = match done {
        Ok((outcome, undo)) => {
            let name = format!("{}: {}", t.get(format!("deed-{}", outcome.action.name())), outcome.item.name());
            desk.form.undo = Some(LastAction { name, means: UndoMeans::PutBack(Box::new(undo)) });
            report(desk, &outcome, dates)?
        }
        Err(refusal) if refusal.is_repeat() => {
            desk.form.undo = None;
            let feedback = Feedback::notice(t, t.get("done-before"));
            match Item::find(db, desk.library.id, unit)? {
                Some(item) => feedback.about(desk.scope, &item)?,
                None => feedback,
            }
        }
        Err(refusal) => {
            let blocks = refusal.into_blocks()?;
            if blocks.can_override {
                desk.form.pending = command.to_string();
                desk.form.accepted = blocks.reasons.iter().map(Reason::code).collect::<Vec<_>>().join(" ");
            }
            return fail(desk, db, command, Feedback::blocked(t, desk.scope, &blocks)?, Some(dates));
        }
    };
    desk.settle_failure(&command.to_string());
    // It may have been refused before for want of a card.
    for &tried in Mode::ALL.iter().filter(|tried| tried.needs_member()) {
        desk.form.failures.remove(&Failures::id_of(&Command { mode: tried, unit: unit.clone() }.to_string(), None));
    }
    // The next scan must not lose another copy by oversight.
    if *mode == Mode::DeclareLost {
        desk.form.mode = Mode::default();
    }
    Ok(Some(feedback))
}

/// Also keeps on the screen what a person must still do about it.
fn report<'a>(desk: &mut DeskState<'a>, outcome: &Outcome, dates: Dates) -> Result<Feedback<'a>, HttpError> {
    let t = desk.t;
    let mut feedback = Feedback::outcome(t, desk.scope, outcome)?;
    if let Some(day) = dates.day {
        feedback = feedback.with_line(t.with("desk-dated", "date", t.date(day)));
    }
    let mut offer = None;
    for alert in &outcome.alerts {
        match alert {
            Alert::LossCharged(loss) if loss.to_waive + loss.to_refund > Money::ZERO => {
                let label = wording::giving_back(t, desk.library, loss, "desk-waive", "desk-refund");
                let act = format!("give-back:{}", outcome.item.id());
                feedback = feedback.with_button(Choice { act: act.clone(), label: label.clone() });
                offer = Some(Retry { act, member: desk.member_id(), day: None, until: None, label });
            }
            Alert::Charged(_, member) if Some(member.id) != desk.member_id() => {
                let label = t.with("desk-open-member", "member", &member.name);
                feedback = feedback.with_button(Choice { act: format!("member:{}", member.id), label });
            }
            _ => {}
        }
    }
    let needs_handling = |alert: &Alert| matches!(alert, Alert::KeepFor(_) | Alert::SendTo(_) | Alert::Unfillable(_));
    if offer.is_some() || desk.form.is_late() && outcome.alerts.iter().any(needs_handling) {
        let undo = desk.form.undo.take();
        let subject = format!("{} ({})", outcome.item.name(), outcome.item.number());
        desk.note_failure(&format!("give-back:{}", outcome.item.id()), &subject, &feedback, offer);
        desk.form.undo = undo;
    }
    Ok(feedback)
}

/// Adds to a refusal the copy that it is about and who has it, and keeps it on the screen.
fn fail<'a>(
    desk: &mut DeskState<'a>,
    db: &mut Connection,
    command: &Command,
    mut feedback: Feedback<'a>,
    dates: Option<Dates>,
) -> Response<'a> {
    let t = desk.t;
    let mut subject = command.mode.label(t).to_owned();
    if let Some(item) = Item::find(db, desk.library.id, &command.unit)? {
        subject = format!("{subject}: {} ({})", item.name(), item.number());
        feedback = feedback.about(desk.scope, &item)?.with_member(desk.scope, item.member(db, desk.library.id)?);
    }
    let retry = dates.map(|Dates { day, until }| Retry {
        act: command.to_string(),
        member: desk.member_id(),
        day,
        until,
        label: t.get("desk-retry").to_owned(),
    });
    desk.note_failure(&command.to_string(), &subject, &feedback, retry);
    Ok(Some(feedback))
}

pub fn reserve_title<'a>(desk: &mut DeskState<'a>, db: &mut Connection, record: RecordId) -> Response<'a> {
    let t = desk.t;
    let mode = Some(desk.form.mode).filter(|mode| mode.reservation_channel().is_some()).unwrap_or(Mode::Reserve);
    let title = records::titles(db, &[record])?.pop().ok_or(HttpError::NotFound("missing-record"))?;
    let mut units =
        circulation::units_to_reserve(db, desk.library, &title, mode.reservation_channel().unwrap_or(Channel::Desk))?;
    units.truncate(MAX_PARTS_OFFERED);
    match &units[..] {
        [] => Ok(Some(Feedback::refusal(t, t.get("unfillable")))),
        [unit] => run(desk, db, &Command { mode, unit: unit.clone() }, Overrides::None),
        _ => {
            let choice = |item: Item| Choice { act: Command { mode, unit: item.id() }.to_string(), label: item.name() };
            let choices = Item::load(db, desk.library.id, &units)?.into_iter().map(choice).collect();
            Ok(Some(Feedback::question(t, t.get("desk-which-part"), choices, t.get("desk-part-advice"))))
        }
    }
}

pub fn cancel<'a>(desk: &mut DeskState<'a>, db: &mut Connection, reservation: ReservationId) -> Response<'a> {
    let t = desk.t;
    let cancelled = desk.request.write(db, desk.library.id, |tx| {
        undo::cancel_recording(tx, desk.member_id().ok_or(Reason::UnknownMember)?, reservation)
    });
    Ok(Some(match cancelled {
        Ok(undo) => {
            let name = t.get("desk-cancelled").to_owned();
            desk.form.undo = Some(LastAction { name, means: UndoMeans::PutBack(Box::new(undo)) });
            Feedback::success(t, t.get("done-cancelled"))
        }
        Err(refusal) => Feedback::blocked(t, desk.scope, &refusal.into_blocks()?)?,
    }))
}
