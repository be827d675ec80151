//! Random scans, failures and repeats at one desk, whose cards and copies overlap.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::{DeskTab, Lending, book};

/// 3 and 4 are both. Card 77 has been replaced by 7, and 08 is near to card 8.
const CARDS: [&str; 5] = ["3", "4", "7", "8", "ana"];
const COPIES: [&str; 6] = ["1", "2", "3", "4", "5", "6"];
const BAD_CARDS: [&str; 4] = ["77", "999", "08", "kos"];

#[derive(Clone, Debug)]
enum Step {
    /// With whether a question is answered.
    Card(usize, bool),
    Copy(usize, bool),
    BadCard(usize),
    Command(&'static str),
    /// Reverses or refunds the latest receipt.
    Correct(&'static str),
    NextWeek,
}

fn steps() -> impl Strategy<Value = Vec<(Step, bool)>> {
    let commands = prop::sample::select(vec!["", "*1", "*1", "*2", "*0", "=", "=", "==0,10", "=0,20"]);
    let step = prop_oneof![
        4 => (0..CARDS.len(), prop::bool::weighted(0.8)).prop_map(|(card, answers)| Step::Card(card, answers)),
        8 => (0..COPIES.len(), prop::bool::weighted(0.8)).prop_map(|(copy, answers)| Step::Copy(copy, answers)),
        2 => (0..BAD_CARDS.len()).prop_map(Step::BadCard),
        7 => commands.prop_map(Step::Command),
        1 => prop::sample::select(vec!["reverse", "refund"]).prop_map(Step::Correct),
        1 => Just(Step::NextWeek),
    ];
    prop::collection::vec((step, prop::bool::weighted(0.3)), 350)
}

struct Run<'a> {
    library: &'a Lending,
    desk: DeskTab<'a>,
    /// The card that the librarian last scanned as one, and that the desk then showed.
    accepted: Option<String>,
    keys: u32,
    loans_made: usize,
}

impl Run<'_> {
    /// `is_repeated` loses the first answer, so that the same request comes again.
    fn enter(&mut self, entry: &str, is_repeated: bool) {
        let library = self.library;
        let written = || (library.open_loans(), library.rows("SELECT count(*) FROM charges", 1));
        let before = library.open_loans();
        self.keys += 1;
        let key = self.keys.to_string();
        let fields = [("entry", entry), ("key", &key)];
        let first = is_repeated.then(|| self.desk.post(&fields)).map(|_| written());
        self.desk.send(&fields);
        assert!(first.is_none_or(|first| first == written()), "{entry} was carried out twice");
        for loan in library.open_loans().iter().filter(|loan| entry != "*0" && !before.contains(loan)) {
            assert_eq!(loan.split_once('|').map(|(_, card)| card), self.accepted.as_deref());
            self.loans_made += 1;
        }
    }

    fn scan(&mut self, number: &str, answer: Option<&str>, is_repeated: bool) {
        self.enter(number, is_repeated);
        if let Some(answer) = answer.filter(|_| self.desk.page.has("[data-holds]")) {
            self.enter(answer, is_repeated);
        }
    }

    fn scan_card(&mut self, card: &str, answers: bool, is_repeated: bool) {
        self.accepted = None;
        self.scan(card, answers.then_some("-"), is_repeated);
        if self.desk.member() == card && !self.desk.page.has("[data-question]") {
            self.accepted = Some(card.to_owned());
        }
    }

    fn check_cash_book(&self) {
        let sum = |query: &str| self.library.rows(query, 1).concat().parse::<i64>().unwrap();
        let taken = sum("SELECT coalesce(sum(hundredths), 0) FROM cash_entries");
        assert_eq!(
            taken,
            sum("SELECT coalesce(-sum(hundredths), 0) FROM charges WHERE kind IN ('payment', 'reversal', 'refund')")
        );
        assert_eq!(sum("SELECT count(*) FROM cash_entries"), sum("SELECT coalesce(max(number), 0) FROM cash_entries"));
        assert_eq!(
            sum(
                "SELECT count(*) FROM (SELECT member_id FROM charges GROUP BY member_id HAVING sum(hundredths) < 0) AS m"
            ),
            0
        );
        let page = self.library.staff_page("/cash?from=2026-01-01");
        assert_eq!(page.cents("[data-takings-total]").iter().sum::<i64>(), taken);
        assert_eq!(page.cents("[data-cash-entry] td:last-child").iter().sum::<i64>(), taken);
    }
}

#[test]
fn no_loan_goes_to_another_member_and_the_cash_book_adds_up() {
    let config = Config {
        cases: 1,
        rng_seed: RngSeed::Fixed(16),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&steps(), |steps| {
        let copies = COPIES.map(|number| format!("$f{number}"));
        let settings = "[periods.default]\nloan = '2d'\n[prices]\noverdue = { default = '0.10' }";
        let library = Lending::new(settings, &[book(1, &copies.each_ref().map(String::as_str))]);
        library.add_members("card,name\n3,Dana Kos\n4,Eva Kos\n77,Filip\n8,Gal\n");
        library.fill("/members/6/edit", "Shrani", &[("card", "7")]).was_done();
        let mut run = Run { library: &library, desk: library.desk(), accepted: None, keys: 0, loans_made: 0 };
        let mut today = chrono::NaiveDate::from_ymd_opt(2026, 4, 10).unwrap();
        for (step, is_repeated) in steps {
            match step {
                Step::Card(card, answers) => run.scan_card(CARDS[card], answers, is_repeated),
                Step::BadCard(card) => run.scan_card(BAD_CARDS[card], false, is_repeated),
                Step::Copy(copy, answers) => {
                    run.scan(COPIES[copy], answers.then_some("+"), is_repeated);
                    // With nobody open, the desk takes such a number for a card, and says so.
                    if run.desk.page.outcome().contains("upoštevana kot izkaznica") {
                        run.accepted = Some(COPIES[copy].to_owned());
                    }
                }
                Step::Command("") => {
                    run.desk.send(&[("act", "close")]);
                    run.accepted = None;
                }
                Step::Command(command) => run.enter(command, is_repeated),
                Step::Correct(act) => {
                    let latest = library.rows("SELECT coalesce(max(id), 0) FROM cash_entries", 1).concat();
                    library.send(
                        &format!("/receipts/{latest}"),
                        &[("act", act), ("reason", "x"), ("note", "x"), ("amount", "0,10")],
                    );
                    run.check_cash_book();
                }
                Step::NextWeek => {
                    today = today + chrono::Days::new(7);
                    library.set_clock(&today.to_string());
                }
            }
        }
        run.check_cash_book();
        let receipts = library.rows("SELECT id FROM cash_entries", 1).len();
        assert!(run.loans_made >= 10 && receipts >= 4, "{} loans and {receipts} receipts", run.loans_made);
        library.assert_consistent();
        Ok(())
    });
    outcome.unwrap();
}
