use diesel::connection::SimpleConnection;

use super::fixture::{ANA, BOR, CENE, april, blocks, copy, with_library};
use crate::availability::LoanChannel;
use crate::circulation::worklists::Worklist;
use crate::circulation::{self, Action, Desk, Overrides, history, privacy, reminders};
use crate::members::{self, Details};

#[test]
fn a_returned_loan_keeps_what_statistics_need_but_not_its_member() {
    with_library(|library| {
        library.desk = Desk { department: Some("02"), ..Desk::new(LoanChannel::Kiosk) };
        assert_eq!(library.lend(ANA, 1).unwrap().item.due(), Some(april(11)));
        library.desk = Desk::new(LoanChannel::Web);
        assert_eq!(library.on(9).renew(1).unwrap().item.due(), Some(april(16)));
        library.desk = Desk::new(LoanChannel::Desk);
        assert_eq!(library.on(12).check_in(1).unwrap().action, Action::Returned);

        let columns = "member_id, copy_id, purpose, department, channel, member_category, lent_on, ended_on, renewals";
        assert_eq!(
            library.rows(columns, "loans"),
            [r#"[null,1,"home","02","kiosk","adult","2026-04-01","2026-04-12",1]"#]
        );
        assert_eq!(library.rows("renewed_on, channel", "renewals"), [r#"["2026-04-09","web"]"#]);
        assert_eq!(library.rows("month, member_id, has_borrowed", "active_months"), [r#"["2026-04-01",1,1]"#]);
        assert_eq!(library.rows("loans, returns", "daily_counts ORDER BY day"), ["[1,0]", "[0,1]"]);
    });
}

#[test]
fn a_history_is_kept_on_request_and_ending_it_or_erasing_the_member_changes_no_figure() {
    with_library(|library| {
        for id in [1, 2] {
            library.lend(BOR, id).unwrap();
            library.check_in(id).unwrap();
            assert_eq!(history::count(library.tx.db, BOR).unwrap(), 1);
            members::change(library.tx, BOR, |details| details.keeps_history = id == 2).unwrap();
            members::change(library.tx, BOR, |details| details.keeps_history = true).unwrap();
        }
        assert_eq!(library.rows("member_id", "loans ORDER BY id"), ["[null]", "[2]"]);
        assert!(privacy::erase(library.tx, BOR).unwrap());
        assert_eq!(
            library.rows("member_id, record_id, part_label, member_category", "loans"),
            [r#"[null,null,null,"adult"]"#; 2]
        );
        assert_eq!(library.rows("member_category", "active_months"), [r#"["adult"]"#]);
    });
}

#[test]
fn the_database_itself_refuses_a_second_open_loan_of_a_unit() {
    with_library(|library| {
        library.lend(ANA, 1).unwrap();
        assert_eq!(blocks(library.lend(BOR, 1)), "on-loan");
        let second = "INSERT INTO loans (library_id, copy_id, unit, purpose) VALUES (1, 1, '', 'home')";
        assert!(library.tx.db.batch_execute(second).unwrap_err().to_string().contains("UNIQUE"));
        library.check_in(1).unwrap();
        library.lend(BOR, 1).unwrap();
        assert_eq!(library.rows("ended_on IS NULL", "loans ORDER BY id"), ["[0]", "[1]"]);
    });
}

#[test]
fn only_a_librarian_overrides_a_block_and_only_the_one_that_was_shown() {
    with_library(|library| {
        library.lend(CENE, 1).unwrap();
        circulation::withhold(library.tx, &library.desk, &copy(2), None).unwrap();
        assert_eq!(blocks(library.lend(CENE, 2)), "held loan-limit?");
        library.desk.overrides = Overrides::Codes("loan-limit");
        assert_eq!(blocks(library.lend(CENE, 2)), "held loan-limit?");
        library.desk = Desk { overrides: Overrides::All, ..Desk::new(LoanChannel::Kiosk) };
        assert_eq!(blocks(library.lend(CENE, 2)), "held");
        library.desk = Desk { overrides: Overrides::Codes("held loan-limit"), ..Desk::new(LoanChannel::Desk) };
        library.lend(CENE, 2).unwrap();
        assert_eq!(library.statuses(), "CC-");
    });
}

#[test]
fn a_loan_on_an_unknown_card_waits_for_its_member_and_a_new_due_date_is_the_same_loan() {
    with_library(|library| {
        for due in ["2026-04-20", "2026-04-25"] {
            let file = format!("copy,status,date,patron\n3,C,{due},dana");
            assert_eq!(library.import(&file).changed, 1);
        }
        assert_eq!(library.item(3).unknown_card(), Some("dana"));
        let details =
            Details { card: "dana".into(), name: "Dana".into(), category: "child".into(), ..Details::default() };
        let dana = members::enrol(library.tx, details).unwrap().id;
        members::change(library.tx, dana, |details| details.card = "replaced".into()).unwrap();
        assert_eq!(library.item(3).member_id(), Some(dana));
        assert_eq!(
            library.rows("unknown_card, member_category, department, channel, due_on", "loans"),
            [r#"[null,"child","02","file","2026-04-25"]"#]
        );
    });
}

#[test]
fn a_copy_lost_on_an_unknown_card_still_shows_the_card() {
    with_library(|library| {
        library.import("copy,status,date,patron\n3,C,2026-04-20,dana");
        circulation::declare_lost(library.tx, &copy(3)).unwrap();
        assert_eq!(library.statuses(), "--L");
        assert_eq!(library.item(3).unknown_card(), Some("dana"));
        assert_eq!(library.rows("outcome, unknown_card", "loans"), [r#"["lost",null]"#]);
    });
}

#[test]
fn a_transferred_copy_is_away_only_while_it_is_free_and_goes_home_after_its_loan() {
    with_library(|library| {
        let mut away = Vec::new();
        circulation::transfer(library.tx, &copy(1), "02").unwrap();
        away.push(Worklist::Away.count(library.tx.db, library.tx.library.id, april(1)).unwrap());
        library.lend(ANA, 1).unwrap();
        away.push(Worklist::Away.count(library.tx.db, library.tx.library.id, april(1)).unwrap());
        assert_eq!(away, [1, 0]);
        assert_eq!(library.item(1).state().at.as_deref(), Some("02"));
        assert_eq!(library.rows("department", "loans"), [r#"["02"]"#]);
        assert_eq!(library.check_in(1).unwrap().item.state().at, None);
        assert_eq!(blocks(library.check_in(1)), "not-on-loan");
    });
}

#[test]
fn a_loan_has_one_reminder_at_a_time_which_a_renewal_or_a_return_withdraws() {
    with_library(|library| {
        library.lend(ANA, 1).unwrap();
        library.lend(ANA, 2).unwrap();
        for (day, expected) in [(7, None), (8, Some("due-soon")), (12, Some("overdue"))] {
            reminders::remind_batch(library.on(day).tx).unwrap();
            let expected: Vec<_> = expected.iter().map(|kind| format!("[\"{kind}\"]")).collect();
            assert_eq!(library.rows("notice", "outgoing_mail WHERE loan_id = 1"), expected);
        }
        assert!(!reminders::are_due(library.tx.db, library.tx.library, april(12)).unwrap());
        library.renew(1).unwrap();
        assert_eq!(library.rows("loan_id", "outgoing_mail"), ["[2]"]);
        library.check_in(2).unwrap();
        assert_eq!(library.rows("loan_id", "outgoing_mail").len(), 0);
    });
}

#[test]
fn a_loans_file_lets_a_loan_be_renewed_anew_but_its_renewals_still_count() {
    with_library(|library| {
        library.lend(CENE, 1).unwrap();
        library.renew(1).unwrap();
        assert_eq!(blocks(library.renew(1)), "renewal-limit renewed-today?");
        library.import("copy,status,date,patron\n1,C,2026-04-20,cene");
        assert_eq!(library.renew(1).unwrap().item.due(), Some(april(25)));
        assert_eq!(library.rows("loan_id", "renewals"), ["[1]", "[1]"]);
    });
}
