//! Which units serve the same queue.

use crate::availability::reservations::Part;
use crate::holdings::Copy;
use crate::rules::Unit;
use crate::support::fold::fold;

/// Characters of a whole part, with one between each two of its texts. PostgreSQL indexes no key that is much longer.
const MAX_PART_LENGTH: usize = 500;

/// The same issue of the same volume, or the same part of a set, whichever copy it belongs to.
pub fn part_of(copy: &Copy, unit: &Unit) -> Part {
    let volume = if copy.holding.is_volume { format!("{} {}", copy.year(), number(copy, 'j')) } else { String::new() };
    let mut room = MAX_PART_LENGTH;
    let mut fit = |text: &str| {
        let fitting: String = text.chars().take(room).collect();
        room = room.saturating_sub(fitting.chars().count() + 1);
        fitting
    };
    Part {
        volume: fit(&fold(&volume)),
        third_level: fit(&fold(number(copy, 'l'))),
        unit_title: fit(&fold(copy.value('h').unwrap_or_default())),
        issue: fit(unit.key.trim_end_matches('|')),
    }
}

/// Without its caption, which copies may write differently.
fn number(copy: &Copy, code: char) -> &str {
    copy.value(code).and_then(|text| text.rsplit('\\').next()).unwrap_or_default()
}
