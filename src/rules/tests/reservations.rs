use chrono::NaiveDate;

use super::*;

fn bar(policy: &Policy, subfields: &str, state: UnitState) -> Option<ReservationBlock> {
    let copies = [holding(copy(subfields), state)];
    LocalHoldings::new(policy, Audience::Reader, RecordFacts::default(), &copies, None).copy_rows()[0].bar
}

fn taken(status: LoanStatus, year: i32) -> UnitState {
    UnitState { loan: Some(DatedStatus { status, date: NaiveDate::from_ymd_opt(year, 12, 31) }), at: None }
}

fn with_second(second: Department) -> Policy {
    Policy { departments: vec![department("A"), second], ..Policy::default() }
}

#[test]
fn a_copy_for_home_can_be_reserved_free_or_taken() {
    for state in [UnitState::default(), taken(LoanStatus::Home, 2031), taken(LoanStatus::ReadyForPickUp, 2031)] {
        assert_eq!(bar(&Policy::default(), "f p8", state), None);
    }
}

#[test]
fn bar_1_a_department_without_circulation() {
    let policy = with_second(Department { circulation: false, ..department("B") });
    assert_eq!(
        ["f dA", "f dB"].map(|subfields| bar(&policy, subfields, UnitState::default())),
        [None, Some(ReservationBlock::NoCirculation)]
    );
}

#[test]
fn bar_2_looks_at_the_copys_own_department() {
    let policy = with_second(Department { web_reservations: false, ..department("B") });
    let at = |code: &str| UnitState { loan: None, at: Some(code.into()) };
    assert_eq!(
        [bar(&policy, "f dA", at("B")), bar(&policy, "f dB", at("A"))],
        [None, Some(ReservationBlock::NoWebReservations)]
    );
}

#[test]
fn bar_3_u_is_zero() {
    let bars = ["f u0d", "f u21d,0d"].map(|subfields| bar(&Policy::default(), subfields, UnitState::default()));
    assert_eq!(bars, [Some(ReservationBlock::BlockedByCopy), None]);
}

#[test]
fn bar_4_a_loan_without_end() {
    assert_eq!(bar(&Policy::default(), "f", taken(LoanStatus::Home, 9999)), Some(ReservationBlock::OpenEndedLoan));
}

#[test]
fn bar_5_a_blocked_reservation_period() {
    let periods = [(None, Periods { reservation: Term::Blocked, ..Periods::STANDARD })].into();
    assert_eq!(
        bar(&Policy { periods, ..Policy::default() }, "f", UnitState::default()),
        Some(ReservationBlock::MaterialNotReservable)
    );
}

#[test]
fn bar_6_y_or_z_is_1_or_2() {
    for cell in ["01", "02", "10", "20"] {
        assert_eq!(
            bar(&with_cell("", "", cell), "f", UnitState::default()),
            Some(ReservationBlock::NotLentFreely),
            "{cell}"
        );
    }
}

#[test]
fn a_lost_copy_cannot_be_reserved() {
    assert_eq!(bar(&Policy::default(), "f", taken(LoanStatus::Lost, 2031)), Some(ReservationBlock::Lost));
}
