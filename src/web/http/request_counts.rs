//! How many requests the server has answered, and how fast.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// The upper bounds of the histogram of times, in seconds.
pub const BUCKETS: [f64; 7] = [0.002, 0.01, 0.05, 0.1, 0.5, 1.0, 5.0];

#[derive(Default)]
pub struct RequestCounter(Mutex<RequestCounts>);

#[derive(Clone, Default)]
pub struct RequestCounts {
    pub by_route_and_status: BTreeMap<(String, u16), u64>,
    /// For each of [`BUCKETS`], the requests that took no longer.
    pub within: [u64; BUCKETS.len()],
    pub total: u64,
    pub total_seconds: f64,
}

impl RequestCounter {
    pub fn record(&self, route: String, status: u16, elapsed: Duration) {
        let seconds = elapsed.as_secs_f64();
        let mut counts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *counts.by_route_and_status.entry((route, status)).or_default() += 1;
        for (count, bound) in counts.within.iter_mut().zip(BUCKETS) {
            if seconds <= bound {
                *count += 1;
            }
        }
        counts.total += 1;
        counts.total_seconds += seconds;
    }

    pub fn counts(&self) -> RequestCounts {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}
