//! Figures about a library's work. This module only reads; circulation notes the facts as they happen.

pub mod daily;
