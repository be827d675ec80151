//! What keeps one client, or a crowd, from taking the whole server.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::accounts::client_address;

/// Bytes of a path with its query.
pub const MAX_ADDRESS_LENGTH: usize = 16 << 10;
const MAX_AT_ONCE: usize = 256;
const MAX_ADDRESSES: usize = 100_000;
const MINUTE: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Limits {
    /// For each client, the moment at which its allowance will be full again.
    refilled_at: Mutex<HashMap<IpAddr, Instant>>,
    under_way: Arc<AtomicUsize>,
}

/// Given up when it is dropped.
pub struct Place(Arc<AtomicUsize>);

impl Limits {
    /// A minute's allowance may be used at once.
    pub fn allows(&self, address: &str, in_a_minute: u32, now: Instant) -> bool {
        let Some(cost) = MINUTE.checked_div(in_a_minute) else { return true };
        let mut known = self.refilled_at.lock().unwrap_or_else(PoisonError::into_inner);
        if known.len() >= MAX_ADDRESSES {
            // Those who have used half of theirs are the ones worth remembering.
            known.retain(|_, full| *full > now + MINUTE / 2);
        }
        let full = known.entry(client_address(address)).or_insert(now);
        let later = (*full).max(now) + cost;
        let is_allowed = later <= now + MINUTE;
        *full = if is_allowed { later } else { *full };
        is_allowed
    }

    pub fn place(&self) -> Option<Place> {
        let place = Place(Arc::clone(&self.under_way));
        (self.under_way.fetch_add(1, Ordering::Relaxed) < MAX_AT_ONCE).then_some(place)
    }

    pub fn under_way(&self) -> usize {
        self.under_way.load(Ordering::Relaxed)
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_allowance_is_one_clients_and_comes_back_with_time() {
        let (limits, start) = (Limits::default(), Instant::now());
        let tries = [
            ("2001:db8::1", 0),
            ("2001:db8::2", 0),
            ("[2001:db8::3]:80", 0),
            ("192.0.2.1", 0),
            ("2001:db8::1", 29),
            ("2001:db8::1", 30),
        ];
        let allowed = tries.map(|(address, seconds)| limits.allows(address, 2, start + Duration::from_secs(seconds)));
        assert_eq!(allowed, [true, true, false, true, false, true]);
    }

    #[test]
    fn a_place_that_is_given_up_can_be_taken_again() {
        let limits = Limits::default();
        let mut places = Vec::from_iter(std::iter::from_fn(|| limits.place()));
        assert_eq!((places.len(), limits.under_way()), (MAX_AT_ONCE, MAX_AT_ONCE));
        places.pop();
        assert!(limits.place().is_some());
    }
}
