//! How the background workers are doing, for `/readyz` and `/metrics`.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WorkerState {
    /// Its last round ended in a panic or an error.
    pub is_down: bool,
    /// Of rounds, and of single items.
    pub failures: u64,
}

#[derive(Default)]
pub struct WorkerStates(Mutex<BTreeMap<&'static str, WorkerState>>);

impl WorkerStates {
    pub fn all(&self) -> BTreeMap<&'static str, WorkerState> {
        self.states().clone()
    }

    pub fn set_down(&self, worker: &'static str, is_down: bool) {
        self.states().entry(worker).or_default().is_down = is_down;
    }

    pub fn count_failure(&self, worker: &'static str) {
        self.states().entry(worker).or_default().failures += 1;
    }

    fn states(&self) -> MutexGuard<'_, BTreeMap<&'static str, WorkerState>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
