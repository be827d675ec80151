//! What Polica speaks with other programs.

pub mod sip2;
