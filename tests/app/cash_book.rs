//! Receipts, reversals, refunds, fees and the day's takings.

use crate::support::{Installation, Lending, book};

const PRICES: &str = "categories = [{ code = 'a', months = 12 }, { code = 'o', months = 12, fee = 0 }]
[prices]
lost = 3
lost_adds_price = true
membership = 12
card = 2
";

fn debt(library: &Lending, member: u32) -> i64 {
    library.staff_page(&format!("/members/{member}")).cents("[data-debt]").iter().sum()
}

#[test]
fn fees_are_charged_paid_at_the_desk_and_summed_by_person_and_method() {
    let library = Lending::new(PRICES, &[book(1, &["$f1"])]);
    for (surname, category) in [("Kos", "a"), ("Mali", "o")] {
        library.fill("/members/new", "Vpiši", &[("surname", surname), ("category", category)]).was_done();
    }
    library.fill("/members/4/edit", "Shrani", &[("card", "nova"), ("fee", "on")]).was_done();
    library.fill("/members/4", "Podaljšaj do 10.04.2028", &[]).was_done();
    assert_eq!([debt(&library, 4), debt(&library, 5)], [2600, 0]);
    let debtors = library.staff_page("/members?debt=on");
    assert_eq!((debtors.fields("name"), debtors.cents("[data-total-debt]")), (vec!["Kos".to_owned()], vec![2600]));

    let mut desk = library.desk();
    desk.scan(&["="]).says("refused", "izkaznico").scan(&["nova", "=27"]).says("refused", "več, kot član dolguje");
    desk.scan(&["=1", "*0"]).says("done", "Razveljavljeno").scan(&["==25"]).says("done", "25,00");
    let receipt = library.librarian().get(&desk.page.link("Potrdilo 3/2026"));
    assert_eq!(receipt.texts("[data-part]"), ["članarina 23,00 EUR", "nadomestna izkaznica 2,00 EUR"]);
    let other = library.staff("mojca", "librarian --library A");
    other.press(&other.get("/staff/lib/A/members/4"), "Plačaj", &[]).was_done();
    let takings = library.staff_page("/cash");
    assert_eq!(
        takings.texts("[data-takings]"),
        ["mojca gotovina 1,00 EUR", "pult gotovina 0,00 EUR", "pult kartica 25,00 EUR"]
    );

    library.fill("/members/4", "Izbriši člana", &[("sure", "on")]).was_done();
    let after = library.staff_page("/cash");
    assert!(after.cents("[data-takings-total]") == [2600] && !after.body.contains("Kos"));
    library.set_clock("2027-01-04");
    assert!(!library.staff_page("/cash").has("[data-cash-entry]"));
    let reversal = library.fill("/receipts/3", "Storniraj", &[("reason", "pomota")]).was_done();
    assert_eq!(reversal.attributes("[data-receipt]", "data-receipt"), ["1/2027"]);
}

#[test]
fn enter_books_the_kind_of_its_own_form_and_money_goes_back_only_once() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.fill("/members/1", "Zaračunaj", &[("amount", "5")]).was_done();
    let forms = library.staff_page("/members/1").forms();
    let with_amount = forms.iter().filter(|form| form.text_fields.contains(&"amount".into()));
    assert_eq!(with_amount.map(|form| &form.button).collect::<Vec<_>>(), ["Plačaj", "Odpiši", "Zaračunaj"]);

    for amount in ["2", "3"] {
        library.fill("/members/1", "Plačaj", &[("amount", amount)]).was_done();
    }
    let receipt = library.staff_page("/receipts/1");
    let reverse = |reason| library.librarian().press(&receipt, "Storniraj", &[("reason", reason)]);
    reverse("").was_refused("razlog");
    reverse("pomota").was_done();
    reverse("spet").was_refused("že v celoti");
    assert_eq!(debt(&library, 1), 200);
    let refund = |amount| library.fill("/receipts/2", "Vrni denar", &[("amount", amount), ("note", "preveč")]);
    refund("2,50").was_done();
    refund("0,51").was_refused("več, kot je bilo plačano");
    assert_eq!((debt(&library, 1), library.staff_page("/cash").cents("[data-takings-total]")), (200, vec![50]));
}

#[test]
fn a_lost_copy_costs_its_price_and_is_given_back_when_found() {
    let library = Lending::new(PRICES, &[book(1, &["$f1$3EUR 17,00", "$f2$3SIT 900,00", "$f3$3EUR 7,00"])]);
    let mut desk = library.desk();
    desk.scan(&["ana", "1", "*11", "1"]).says("notice", "20,00").scan(&["=15"]);
    desk.scan(&["bor", "2", "*11", "2"]).says("notice", "nima cene");
    desk.scan(&["cene", "3", "*11", "3", "=", ""]);
    desk.scan(&["*2", "1"]).says("notice", "Ana Ćosić (ana), 20,00");
    let again = desk.page.attributes("[data-outcome] button", "value").concat();
    desk.press("Odpiši 5,00 EUR · Vrni 15,00").says("done", "Vrnjeno članu: 15,00");
    desk.send(&[("act", &again)]).says("refused", "že v celoti");
    // The offer outlasts the next scan, and the member's page has it too.
    desk.scan(&["3", "ana"]);
    let offers = || [1, 2, 3].map(|member| library.staff_page(&format!("/members/{member}")).has("[data-found]"));
    assert_eq!(offers(), [false, false, true]);
    assert!(library.staff_page("/members/3").text("[data-found] button").contains("Vrni 10,00"));
    let mut other_desk = library.desk();
    other_desk.send(&[("failures", &desk.page.value("failures"))]);
    assert!(other_desk.page.text(".failures").contains("Vrni 10,00"));
    desk.press("Vrni 10,00").says("done", "Cene");
    assert!(!other_desk.scan(&[""]).page.body.contains("Vrni 10,00"));
    assert_eq!(offers(), [false; 3]);
    assert_eq!([1, 2, 3].map(|member| debt(&library, member)), [0, 300, 0]);
    assert_eq!(library.staff_page("/cash").cents("[data-takings-total]"), [0]);
    assert_eq!(library.rows("SELECT member_id FROM charges WHERE loan_id IS NOT NULL", 1), ["2"]);
}

#[test]
fn the_payments_of_format_1_get_receipts() {
    let installation = Installation::from_first_release(&[(r#""overdue",240"#, r#""payment",-150"#)]);
    let entries = "SELECT year, number, cash_entries.hundredths, method FROM cash_entries JOIN charges ON cash_entry_id = cash_entries.id";
    assert_eq!(installation.rows(entries, 4), ["2026|1|150|-"]);
}
