//! The limits on accounts that their error messages state.

pub const MAX_NAME_LENGTH: usize = 64;
/// Lengths are in characters.
pub const MIN_PASSWORD_LENGTH: usize = 8;
pub const MAX_PASSWORD_LENGTH: usize = 500;
/// How long a wrong password counts against further tries.
pub const THROTTLE_MINUTES: i64 = 15;
