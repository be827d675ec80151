use super::super::period::PeriodOverride;
use super::Period::{Days, Months, WorkingDays};
use super::*;

fn u(text: &str) -> (Option<Term>, Option<Term>) {
    let parsed = PeriodOverride::parse(text).unwrap();
    (parsed.loan, parsed.renewal)
}

fn period(policy: &Policy, subfields: &str) -> Option<Period> {
    policy.loan_period(Material::Book, copy(subfields).marks().unwrap()).map(|(period, _)| period)
}

#[test]
fn subfield_u_example_1_working_days_then_days() {
    assert_eq!(u("*5d,13d"), (Some(Term::For(WorkingDays(5))), Some(Term::For(Days(13)))));
}

#[test]
fn subfield_u_example_2_a_month_without_renewal() {
    assert_eq!(u("1m,0d"), (Some(Term::For(Months(1))), Some(Term::Blocked)));
}

#[test]
fn subfield_u_example_3_only_the_renewal_differs() {
    assert_eq!(u(",*10d"), (None, Some(Term::For(WorkingDays(10)))));
    assert_eq!(period(&with_loan_period("1m"), "f u,*10d"), Some(Months(1)));
}

#[test]
fn subfield_u_example_4_only_the_loan_differs() {
    assert_eq!(u("20d"), (Some(Term::For(Days(20))), None));
}

#[test]
fn subfield_u_example_5_lends_for_21_days_without_renewal() {
    let policy = with_loan_period("14d");
    assert_eq!(policy.judge(Material::Book, &copy("f dP u21d,0d")).element(), Some(Element::Home));
    assert_eq!((period(&policy, "f dP u21d,0d"), u("21d,0d").1), (Some(Days(21)), Some(Term::Blocked)));
}

#[test]
fn subfield_u_takes_nothing_but_its_own_form() {
    for text in ["21", "100d", "x", "3w", "d", "-1d", "5d,5d,5d", "**5d", "Novak, Janez"] {
        assert_eq!(PeriodOverride::parse(text), None, "{text}");
    }
}

#[test]
fn p_2_and_3_beat_subfield_u() {
    let policy = Policy::default();
    assert_eq!([period(&policy, "f p2 u1m"), period(&policy, "f p3 u1m")], [Some(Days(7)), Some(Days(14))]);
}

#[test]
fn p_1_is_rok_p1_or_seven_days() {
    let with_rok = Policy { p1_loan_period: Some(Days(3)), ..Policy::default() };
    assert_eq!([period(&with_rok, "f p1"), period(&Policy::default(), "f p1")], [Some(Days(3)), Some(Days(7))]);
}

#[test]
fn mode_3_ignores_p() {
    let policy = with_cell("2", "", "30");
    assert_eq!([period(&policy, "f p2 u*5d"), period(&policy, "f p2")], [Some(WorkingDays(5)), Some(Days(21))]);
}

#[test]
fn without_circulation_or_a_table_only_p_and_u_give_a_period() {
    let policy = Policy { circulation: false, ..Policy::default() };
    assert_eq!(
        ["f", "f p3", "f u1m"].map(|subfields| period(&policy, subfields)),
        [None, Some(Days(14)), Some(Months(1))]
    );
}

#[test]
fn a_material_with_neither_its_own_row_nor_a_default_is_blocked() {
    let policy = Policy { periods: [(Some(Material::Book), Periods::STANDARD)].into(), ..Policy::default() };
    let elements = [Material::Book, Material::Map].map(|material| policy.judge(material, &copy("f")).element());
    assert_eq!(elements, [Some(Element::Home), Some(Element::NotForLoan)]);
}
