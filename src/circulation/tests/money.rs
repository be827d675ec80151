use super::fixture::{ANA, BOR, CENE, Library, blocks, copy, with_library};
use crate::circulation::payments::{self, Entry, EntryKind, MoneyError};
use crate::circulation::{self, Overrides, privacy};
use crate::db::MemberId;
use crate::members;
use crate::members::cash_book::Method;
use crate::rules::Money;

fn pay(library: &mut Library<'_, '_>, member: MemberId, amount: i64, seen_debt: i64) -> Result<(), MoneyError> {
    let member = members::find(library.tx.db, library.tx.library.id, member).unwrap().unwrap();
    let entry = Entry {
        kind: EntryKind::Payment(Method::Cash),
        amount: Money(amount),
        seen_debt: Some(Money(seen_debt)),
        note: String::new(),
    };
    payments::enter(library.tx, &member, entry).map(drop)
}

#[test]
fn a_charge_names_its_loan_until_the_debt_is_settled_unless_a_history_is_kept() {
    with_library(|library| {
        for (member, id) in [(ANA, 1), (BOR, 2), (CENE, 3)] {
            library.on(1).lend(member, id).unwrap();
            library.on(14).check_in(id).unwrap();
        }
        assert_eq!([ANA, BOR, CENE].map(|member| library.debt(member)), [30, 30, 0]);
        let fines = "charges WHERE kind = 'overdue' ORDER BY id";
        pay(library, ANA, 10, 30).unwrap();
        assert_eq!(library.rows("loan_id, title", fines), [r#"[1,"Knjiga"]"#, r#"[2,"Knjiga"]"#]);
        pay(library, ANA, 20, 20).unwrap();
        pay(library, BOR, 30, 30).unwrap();
        assert_eq!(library.rows("loan_id, title", fines), [r#"[null,""]"#, r#"[2,"Knjiga"]"#]);
    });
}

#[test]
fn a_loans_fine_is_capped_across_its_renewals() {
    with_library(|library| {
        library.desk.overrides = Overrides::All;
        library.lend(ANA, 1).unwrap();
        library.on(26).renew(1).unwrap();
        assert_eq!(library.debt(ANA), 150);
        library.tx.today = chrono::NaiveDate::from_ymd_opt(2026, 6, 1).unwrap();
        library.check_in(1).unwrap();
        assert_eq!(library.debt(ANA), 200);
        assert_eq!(library.rows("fined", "loans"), ["[0]"]);
    });
}

#[test]
fn a_lost_loan_is_charged_and_its_debt_blocks_the_member() {
    with_library(|library| {
        library.lend(ANA, 1).unwrap();
        circulation::declare_lost(library.on(13).tx, &copy(1)).unwrap();
        assert_eq!(library.rows("kind, hundredths, loan_id", "charges"), [r#"["overdue",20,1]"#, r#"["lost",2000,1]"#]);
        assert_eq!(library.rows("outcome", "loans"), [r#"["lost"]"#]);
        assert_eq!(blocks(library.lend(ANA, 2)), "debt?");
        assert!(!privacy::erase(library.tx, ANA).unwrap());
        assert!(matches!(pay(library, ANA, 2021, 2020), Err(MoneyError::MoreThanOwed)));
        assert!(matches!(pay(library, ANA, 20, 2000), Err(MoneyError::DebtChanged)));
        assert_eq!(library.debt(ANA), 2020);
    });
}
