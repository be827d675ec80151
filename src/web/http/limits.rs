//! What keeps one client, or a crowd, from taking the whole server.

use std::net::IpAddr;
use std::num::NonZeroU32;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use governor::clock::{Clock, MonotonicClock};
use governor::middleware::NoOpMiddleware;
use governor::state::keyed::HashMapStateStore;
use governor::{Quota, RateLimiter};

use crate::accounts::client_address;

/// Bytes of a path with its query.
pub const MAX_ADDRESS_LENGTH: usize = 16 << 10;
const MAX_CONCURRENT_REQUESTS: usize = 256;
/// Past this many, clients whose allowance is full again are forgotten.
const MAX_CLIENTS: usize = 100_000;

type Limiter<C> = RateLimiter<IpAddr, HashMapStateStore<IpAddr>, C, NoOpMiddleware<<C as Clock>::Instant>>;

/// Each client's allowance of requests. A whole minute's may be used at once.
pub struct RateLimit<C: Clock = MonotonicClock>(Option<Limiter<C>>);

impl RateLimit {
    /// Zero is no limit.
    pub fn per_minute(requests: u32) -> Self {
        Self::with_clock(requests, MonotonicClock)
    }
}

impl<C: Clock> RateLimit<C> {
    fn with_clock(requests: u32, clock: C) -> Self {
        Self(
            NonZeroU32::new(requests)
                .map(|requests| RateLimiter::hashmap_with_clock(Quota::per_minute(requests), clock)),
        )
    }

    /// Takes one request from the client's allowance, and returns whether there was one left.
    pub fn try_spend(&self, address: &str) -> bool {
        let Some(limiter) = &self.0 else { return true };
        if limiter.len() >= MAX_CLIENTS {
            limiter.retain_recent();
        }
        limiter.check_key(&client_address(address)).is_ok()
    }
}

/// Counts the requests that are being answered.
#[derive(Default)]
pub struct Concurrency(Arc<AtomicUsize>);

/// One request's share of the server, given back when this is dropped.
pub struct Permit(Arc<AtomicUsize>);

impl Concurrency {
    pub fn try_acquire(&self) -> Option<Permit> {
        let others = self.0.fetch_add(1, Ordering::Relaxed);
        let permit = Permit(Arc::clone(&self.0));
        if others < MAX_CONCURRENT_REQUESTS { Some(permit) } else { None }
    }

    pub fn under_way(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use governor::clock::FakeRelativeClock;

    use super::*;

    #[test]
    fn an_allowance_is_one_clients_and_comes_back_with_time() {
        let clock = FakeRelativeClock::default();
        let limit = RateLimit::with_clock(2, clock.clone());
        assert!(limit.try_spend("2001:db8::1"));
        assert!(limit.try_spend("2001:db8::2"));
        assert!(!limit.try_spend("[2001:db8::3]:80"));
        assert!(limit.try_spend("192.0.2.1"));
        clock.advance(Duration::from_secs(29));
        assert!(!limit.try_spend("2001:db8::1"));
        clock.advance(Duration::from_secs(1));
        assert!(limit.try_spend("2001:db8::1"));
    }

    #[test]
    fn a_permit_that_is_given_back_can_be_taken_again() {
        let concurrency = Concurrency::default();
        let mut permits: Vec<_> = std::iter::from_fn(|| concurrency.try_acquire()).collect();
        assert_eq!(permits.len(), MAX_CONCURRENT_REQUESTS);
        assert_eq!(concurrency.under_way(), MAX_CONCURRENT_REQUESTS);
        permits.pop();
        assert!(concurrency.try_acquire().is_some());
    }
}
