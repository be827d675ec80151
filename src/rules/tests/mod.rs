//! The specifications' rows and examples, each as a test. Wording is tested on the pages.

mod agreement;
mod annex_a;
mod issues;
mod lending;
mod money;
mod periods;
mod pq_table;
mod reservations;
mod statements;
mod summaries;

use super::*;

/// A copy from subfields written as `f dP p4 q6 u0d`; a bare `f` or `d` is just there.
fn copy(subfields: &str) -> CopyFacts {
    let value = |code| subfields.split(' ').find_map(|subfield| subfield.strip_prefix(code)).map(str::to_owned);
    let [p, q, u] = ['p', 'q', 'u'].map(|code| value(code).unwrap_or_default());
    CopyFacts { numbered: value('f').is_some(), location: value('d'), p, q, u }
}

fn with_cell(p: &str, q: &str, cell: &str) -> Policy {
    let mut policy = Policy::default();
    policy.pq.set(P::parse(p).unwrap(), Q::parse(q).unwrap(), Cell::parse(cell).unwrap());
    policy
}

fn with_loan_period(loan: &str) -> Policy {
    let periods = Periods { loan: Term::parse(loan).unwrap(), ..Periods::STANDARD };
    Policy { periods: [(None, periods)].into(), ..Policy::default() }
}

fn department(code: &str) -> Department {
    let name = code.to_owned();
    let locations = vec![code.to_owned()];
    Department { code: code.to_owned(), name, locations, circulation: true, web_reservations: true, bookmobile: false }
}

fn holding(facts: CopyFacts, state: UnitState) -> Holding {
    let states = Some((String::new(), state)).filter(|(_, state)| *state != UnitState::default());
    Holding { facts, is_volume: false, units: vec![Unit::default()], states: states.into_iter().collect() }
}
