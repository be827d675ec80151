use super::*;

#[track_caller]
fn assert_row(policy: &Policy, copies: &[&str], row: usize, expected: Element) {
    for subfields in copies {
        let verdict = policy.judge(Material::Book, &copy(subfields));
        let is_right = matches!(verdict, Verdict::Row { number, element, .. } if (number, element) == (row, expected));
        assert!(is_right, "{subfields}: {verdict:?}");
    }
}

#[test]
fn row_01_is_for_home_when_y_is_0_or_3() {
    assert_row(&Policy::default(), &["f", "f dP p3", "f p8", "f u21d,0d", "f u,0d"], 1, Element::Home);
    assert_row(&with_cell("7", "8", "02"), &["f p7 q8"], 1, Element::Home);
}

#[test]
fn row_02_is_for_the_reading_room_when_z_is_0_or_3() {
    assert_row(&Policy::default(), &["f p4"], 2, Element::ReadingRoom);
    assert_row(&with_cell("", "2", "23"), &["f q2"], 2, Element::ReadingRoom);
}

#[test]
fn row_03_is_conditionally_for_home_when_y_is_1() {
    assert_row(&Policy::default(), &["f p5", "f p6", "f q6", "f p8 q6"], 3, Element::ConditionalHome);
    assert_row(&with_cell("", "", "12"), &["f"], 3, Element::ConditionalHome);
}

#[test]
fn row_04_is_conditionally_for_the_reading_room_when_z_is_1() {
    assert_row(&with_cell("", "3", "21"), &["f q3"], 4, Element::ConditionalReadingRoom);
}

#[test]
fn row_05_is_in_preparation_when_barred_with_q_2_3_or_4() {
    assert_row(&Policy::default(), &["f q2", "f q3", "f p7 q4"], 5, Element::InPreparation);
}

#[test]
fn row_06_is_not_for_loan_when_barred_with_another_q() {
    assert_row(
        &Policy::default(),
        &["f p7", "f q5", "f p7 q6", "f q7", "f q8", "f q10", "f q14"],
        6,
        Element::NotForLoan,
    );
}

#[test]
fn row_07_keeps_p_4_for_the_reading_room_despite_a_blocked_period() {
    for blocked in ["0", "0d", "*0d", "0m", "x", ""] {
        assert_row(&with_loan_period(blocked), &["f p4", "f p4 u0d"], 7, Element::ReadingRoom);
    }
}

#[test]
fn row_08_is_not_for_loan_with_a_blocked_period() {
    assert_row(&with_loan_period("x"), &["f", "f p4 q6", "f q1", "f q+", "f q2", "f u21d"], 8, Element::NotForLoan);
}

#[test]
fn row_09_is_not_for_loan_when_u_is_0() {
    assert_row(&Policy::default(), &["f u0", "f u0d,14d", "f p4 u0m", "f q1 u*0d", "f q2 u0d"], 9, Element::NotForLoan);
}

#[test]
fn row_10_is_on_order_whatever_the_pq_table_says() {
    assert_row(&with_cell("", "1", "00"), &["f q1", "q1", "q1 u0d"], 10, Element::OnOrder);
    assert_row(&with_loan_period("x"), &["dP q1"], 10, Element::OnOrder);
}

#[test]
fn row_11_is_for_exchange() {
    assert_row(&with_cell("", "+", "00"), &["f q+", "q+", "dP p4 q+"], 11, Element::ForExchange);
}

#[test]
fn row_12_is_wanted() {
    assert_row(&with_cell("", "-", "00"), &["f q-", "q-", "q–"], 12, Element::Wanted);
}

#[test]
fn row_13_is_in_preparation_without_a_number() {
    assert_row(&with_cell("", "2", "00"), &["q2", "dP q3", "p4 q4 u0d"], 13, Element::InPreparation);
}

#[test]
fn row_14_is_for_viewing_only_without_a_number_and_with_p_4() {
    assert_row(&Policy::default(), &["p4", "dP p4 q6", "p4 u0d"], 14, Element::ViewOnly);
}

#[test]
fn row_15_has_a_call_number_and_nothing_else() {
    assert_row(&Policy::default(), &["dP", "d", "dP u0d"], 15, Element::Unspecified);
}

#[test]
fn row_16_is_not_for_loan_without_a_number() {
    assert_row(&Policy::default(), &["p1", "dP p7", "q6", "p4 q5", "dP q14"], 16, Element::NotForLoan);
}

#[test]
fn written_off_textbook_and_blank_fields_are_not_holdings() {
    let policy = Policy { textbook_locations: vec!["US".into()], ..Policy::default() };
    let verdicts = ["f q9", "f p? q9", "f dUS", "dUS q?", "u21d", "u?"]
        .map(|subfields| policy.judge(Material::Book, &copy(subfields)));
    use Verdict::{Blank, Textbook, WrittenOff};
    assert_eq!(verdicts, [WrittenOff, WrittenOff, Textbook, Textbook, Blank, Blank]);
}

#[test]
fn an_unreadable_subfield_counts_in_element_9() {
    for (subfields, code) in [("f p9", 'p'), ("f q15", 'q'), ("f u3w", 'u')] {
        let verdict = Policy::default().judge(Material::Book, &copy(subfields));
        assert_eq!((verdict, verdict.element()), (Verdict::Unreadable(code), Some(Element::Unspecified)));
    }
}

#[test]
fn note_a_library_without_circulation_goes_by_the_default_table_and_its_own_periods() {
    assert_row(&Policy { circulation: false, ..with_cell("", "", "22") }, &["f"], 1, Element::Home);
    assert_row(&Policy { circulation: false, ..with_loan_period("x") }, &["f"], 8, Element::NotForLoan);
}
