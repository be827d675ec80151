//! Variety that is the same at every start.

/// A number below `sides` that depends only on `seed`.
pub fn roll(seed: &str, sides: u32) -> u32 {
    // The multiplication spreads out what a checksum leaves alike in similar seeds.
    (crc32fast::hash(seed.as_bytes()).wrapping_mul(0x9e37_79b9) >> 12) % sides
}
