//! Section 6.2, column "Rezervacija": what keeps a reader from reserving a copy.

use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr};

use super::annex_a::{Audience, Element, Verdict};
use super::copy::CopyFacts;
use super::lending::Purpose;
use super::period::Term;
use super::policy::{Department, Material, Policy};
use super::status::{DatedStatus, LoanStatus};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReservationBlock {
    NoCirculation,
    NoWebReservations,
    BlockedByCopy,
    OpenEndedLoan,
    MaterialNotReservable,
    NotLentFreely,
    Lost,
    /// Only the desk ever sees such a copy.
    Textbook,
}

/// Who reserves, and for what.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, Serialize, Deserialize)]
pub enum Channel {
    #[strum(serialize = "web")]
    Web,
    /// Staff may also reserve where the web takes no reservations, and from the textbook fund.
    #[strum(serialize = "desk")]
    Desk,
    /// The desk, for the reading room.
    #[strum(serialize = "reading-room")]
    ReadingRoom,
}

impl Policy {
    /// The first reason why a copy cannot be reserved. Its home department's settings count, wherever the copy now is.
    pub fn reservation_bar(
        &self,
        channel: Channel,
        material: Material,
        copy: &CopyFacts,
        loan: Option<DatedStatus>,
    ) -> Option<ReservationBlock> {
        let audience = if channel == Channel::Web { Audience::Reader } else { Audience::Desk };
        let (element, marks) = match self.judge_for(audience, material, copy) {
            Verdict::Row { element, marks, .. } => (element, marks),
            Verdict::Textbook => return Some(ReservationBlock::Textbook),
            _ => return Some(ReservationBlock::NotLentFreely),
        };
        let cell = self.cell(marks.p, marks.q);
        let department = self.department_at(copy.location.as_deref());
        let lent_freely = match channel {
            Channel::ReadingRoom => {
                self.lending(material, copy, Purpose::ReadingRoom).is_ok_and(|terms| terms.mode.lends_freely())
            }
            _ => element == Element::Home && cell.home.lends_freely() && cell.reading_room.lends_freely(),
        };
        let is_on_web = self.web_reservations && department.is_none_or(|department| department.web_reservations);
        let bars = [
            (ReservationBlock::NoCirculation, !self.circulates_in(department)),
            (ReservationBlock::BlockedByCopy, marks.u.blocks_loan()),
            (ReservationBlock::NotLentFreely, !lent_freely),
            (ReservationBlock::NoWebReservations, channel == Channel::Web && !is_on_web),
            (
                ReservationBlock::MaterialNotReservable,
                self.periods_for(material).is_none_or(|row| row.reservation == Term::Blocked),
            ),
            (ReservationBlock::OpenEndedLoan, loan.is_some_and(|loan| loan.is_open_ended())),
            (ReservationBlock::Lost, loan.is_some_and(|loan| loan.status == LoanStatus::Lost)),
        ];
        bars.into_iter().find_map(|(bar, applies)| applies.then_some(bar))
    }

    /// Where a reservation can be collected.
    pub fn pick_up_places(&self, channel: Channel) -> impl Iterator<Item = &Department> {
        self.departments.iter().filter(move |department| {
            department.circulation && (department.web_reservations || channel != Channel::Web)
        })
    }
}
