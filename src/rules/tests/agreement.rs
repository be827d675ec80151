//! The union comment, the hit list and the copy rows tell one story, whatever the catalogue.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn any_policy() -> impl Strategy<Value = Policy> {
    let positions: Vec<_> = PqTable::positions().collect();
    let cells = prop::collection::vec((select(positions), "[0-3][0-3]"), 0..150);
    (cells, select(vec!["21d", "21d", "*5d", "x"]), prop::bool::weighted(0.8), any::<bool>()).prop_map(
        |(cells, loan, circulation, second_circulates)| {
            let departments = vec![department("A"), Department { circulation: second_circulates, ..department("B") }];
            let mut policy =
                Policy { circulation, departments, textbook_locations: vec!["US".into()], ..with_loan_period(loan) };
            for ((p, q), cell) in cells {
                policy.pq.set(p, q, Cell::parse(&cell).unwrap());
            }
            policy
        },
    )
}

fn any_holding() -> impl Strategy<Value = Holding> {
    let code = |codes: Vec<&'static str>| prop_oneof![Just(""), select(codes)].prop_map(str::to_owned);
    let location = prop::option::of(select(vec!["A", "B", "US", ""]).prop_map(str::to_owned));
    let p = code(P::all().map(P::code).collect());
    let q = code(Q::all().map(Q::code).collect());
    let status = prop::option::weighted(0.3, select(LoanStatus::ALL.to_vec()));
    (prop::bool::weighted(0.7), location, p, q, code(vec!["", "0d", "1m", ",0d"]), status).prop_map(
        |(numbered, location, p, q, u, status)| {
            let loan = status.filter(|_| numbered).map(|status| DatedStatus { status, date: None });
            holding(CopyFacts { numbered, location, p, q, u }, UnitState { loan, at: None })
        },
    )
}

fn any_record() -> impl Strategy<Value = RecordFacts> {
    (select(vec![RecordKind::Monograph, RecordKind::PerformedWork]), any::<bool>(), any::<bool>())
        .prop_map(|(kind, online, in_print)| RecordFacts { kind, material: Material::Book, online, in_print })
}

fn summary(policy: &Policy, copies: &[Holding]) -> Option<Summary> {
    Summary::of(
        copies.iter().filter_map(|copy| policy.judge(Material::Book, &copy.facts).element()),
        ManualCounts::default(),
    )
}

/// What each row would say if no copy were taken, the most favourable first.
fn shelf_comments(policy: &Policy, record: RecordFacts, copies: &[Holding]) -> Vec<Comment> {
    let returned: Vec<_> = copies.iter().map(|copy| holding(copy.facts.clone(), UnitState::default())).collect();
    let comment = |row: Row<'_, Holding>| match row.status {
        Status::OnShelf(shelf) | Status::WithoutCirculation(shelf) => shelf.comment,
        Status::Taken(_) => panic!("a returned copy is taken"),
    };
    let mut comments: Vec<_> = LocalHoldings::new(policy, Audience::Reader, record, &returned, None)
        .copy_rows()
        .into_iter()
        .map(comment)
        .collect();
    comments.sort();
    comments
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(998), failure_persistence: None, ..Config::default() })]

    #[test]
    fn union_comment_hit_list_and_copy_rows_agree(
        record in any_record(),
        libraries in prop::collection::vec((any_policy(), prop::collection::vec(any_holding(), 0..5)), 1..4),
    ) {
        for (policy, copies) in &libraries {
            let lines = summary(policy, copies).map(|summary| summary.lines(&record)).unwrap_or_default();
            let counted: Vec<_> = lines.iter().flat_map(|line| vec![line.comment; line.count as usize]).collect();
            prop_assert_eq!(counted, shelf_comments(policy, record, copies), "998c counts the rows");

            let holdings = LocalHoldings::new(policy, Audience::Reader, record, copies, None);
            let rows = holdings.copy_rows();
            let is_held = |row: &Row<'_, Holding>| matches!(row.status, Status::Taken(loan) if loan.status == LoanStatus::HeldForPreparation);
            let first = rows.iter().find(|row| !is_held(row)).map(|row| row.status.row_headline());
            let held = rows.iter().any(is_held).then_some(Headline::OnShelf(Comment::InPreparation));
            match (holdings.comment(false), first.into_iter().chain(held).map(Headline::rank).min()) {
                (LocalComment::Best(hit), Some(best_row)) => prop_assert!(hit.rank() == best_row, "the hit is the first row"),
                (LocalComment::Best(Headline::OnShelf(hit)), None) => prop_assert_eq!(union_comment(&record, &[]), UnionComment::Best(hit)),
                (hit, best_row) => prop_assert!(hit == LocalComment::NoHoldings && best_row.is_none()),
            }
        }

        let holders: Vec<_> = libraries.iter().filter_map(|(policy, copies)| Some((policy, summary(policy, copies)?))).collect();
        let rows: Vec<_> = libraries.iter().flat_map(|(policy, copies)| shelf_comments(policy, record, copies)).collect();
        // One library's "na spletu" is not the union's while another has more than element 9.
        let all_online = rows.iter().all(|&comment| comment == Comment::Online);
        let otherwise = if record.in_print { Comment::InPrint } else { Comment::AskLibrary };
        let best = rows.iter().map(|&comment| if comment == Comment::Online && !all_online { otherwise } else { comment }).min();
        match union_comment(&record, &holders) {
            UnionComment::HeldWithoutCirculation => prop_assert!(holders.len() == 1 && !holders[0].0.circulates() && !all_online),
            UnionComment::Best(comment) => prop_assert_eq!(Some(comment), best.or(record.absence().comment())),
            other => prop_assert_eq!((other, best), (UnionComment::NoHoldings, None)),
        }
    }
}
