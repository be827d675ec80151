//! Keeps a worker going whatever its rounds or items do.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};

use crate::db::is_busy;
use crate::services::worker_states::WorkerStates;

const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(2);
/// How long an item that has failed is passed over.
const RETRY_AFTER: Duration = Duration::from_secs(60);

pub struct Supervisor<'a, Start, Round> {
    items: Items<'a>,
    /// Between rounds that find nothing more to do.
    pause: Duration,
    start: Start,
    /// With what the worker remembers. It is made anew after a panic.
    round: Option<Round>,
}

/// Lets a round go on to its next item when one fails.
pub struct Items<'a> {
    worker: &'static str,
    states: &'a WorkerStates,
    failed_at: HashMap<String, Instant>,
}

/// A round returns whether more work is waiting.
impl<'a, Start: Fn() -> Round, Round: FnMut(&mut Items<'_>) -> Result<bool>> Supervisor<'a, Start, Round> {
    pub fn new(states: &'a WorkerStates, worker: &'static str, pause: Duration, start: Start) -> Self {
        states.set_down(worker, false);
        Self { items: Items { worker, states, failed_at: HashMap::new() }, pause, start, round: None }
    }

    /// Returns how long to wait before the next round.
    pub fn run_round(&mut self) -> Duration {
        let Items { worker, states, .. } = self.items;
        self.items.failed_at.retain(|_, failed_at| failed_at.elapsed() < RETRY_AFTER);
        let outcome = caught(|| {
            let mut round = self.round.take().unwrap_or_else(&self.start);
            let outcome = round(&mut self.items);
            self.round = Some(round);
            outcome
        });
        states.set_down(worker, outcome.as_ref().is_err_and(|error| !is_busy(error)));
        match outcome {
            Ok(true) => Duration::ZERO,
            Ok(false) => self.pause,
            Err(error) => {
                log::error!("the worker {worker} failed, and starts again: {error:#}");
                states.count_failure(worker);
                PAUSE_AFTER_FAILURE
            }
        }
    }
}

impl Items<'_> {
    /// Returns whether the item is done. `work` must take its own connection, since a panic leaves one unusable.
    pub fn attempt(&mut self, item: String, work: impl FnOnce() -> Result<()>) -> bool {
        if self.failed_at.contains_key(&item) {
            return false;
        }
        let Err(error) = caught(work) else { return true };
        log::error!("the worker {} passes over {item}: {error:#}", self.worker);
        self.states.count_failure(self.worker);
        self.failed_at.insert(item, Instant::now());
        false
    }
}

fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(anyhow!("it panicked: {}", text.unwrap_or_default()))
    })
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use super::*;
    use crate::services::worker_states::WorkerState;

    #[test]
    fn a_worker_that_panics_is_down_until_it_has_started_afresh() {
        let states = WorkerStates::default();
        let starts = Cell::new(0);
        let mut supervisor = Supervisor::new(&states, "test", Duration::ZERO, || {
            starts.set(starts.get() + 1);
            let is_first = starts.get() == 1;
            move |_: &mut Items<'_>| if is_first { panic!("a fault") } else { Ok(false) }
        });
        assert_eq!(supervisor.run_round(), PAUSE_AFTER_FAILURE);
        assert_eq!(states.all()["test"], WorkerState { is_down: true, failures: 1 });
        supervisor.run_round();
        supervisor.run_round();
        assert_eq!((states.all()["test"], starts.get()), (WorkerState { is_down: false, failures: 1 }, 2));
    }

    #[test]
    fn an_item_that_fails_is_passed_over() {
        let states = WorkerStates::default();
        let tried = RefCell::new(Vec::new());
        let round = |items: &mut Items<'_>| {
            for item in 1..=3 {
                items.attempt(item.to_string(), || {
                    tried.borrow_mut().push(item);
                    assert_ne!(item, 1);
                    anyhow::ensure!(item != 2);
                    Ok(())
                });
            }
            Ok(false)
        };
        let mut supervisor = Supervisor::new(&states, "test", Duration::ZERO, || round);
        supervisor.run_round();
        supervisor.run_round();
        assert_eq!(*tried.borrow(), [1, 2, 3, 3]);
        assert_eq!(states.all()["test"], WorkerState { is_down: false, failures: 2 });
    }
}
