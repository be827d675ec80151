//! The numbers that follow one another on a level.

use super::pattern::{Level, Pattern};

/// From first to last; they differ in a combined number such as 7/8.
pub(super) type Span = (u32, u32);

pub(super) struct Sequence<'a> {
    level: &'a Level,
    published: Vec<Span>,
    omitted: Vec<Span>,
    combined: Vec<Span>,
    /// The last number under one of the level above, where that is known.
    highest: Option<u32>,
}

impl<'a> Sequence<'a> {
    pub fn new(pattern: &Pattern, level: &'a Level) -> Self {
        let basis = format!("e{}", level.code as u8 - b'a' + 1);
        let spans = |effects: &str| {
            let own = pattern.exceptions.iter().filter(|it| it.basis == basis && effects.contains(it.effect));
            own.flat_map(|it| it.numbers.clone()).collect::<Vec<_>>()
        };
        let (omitted, combined) = (spans("o"), spans("pc"));
        let published = if spans("p").is_empty() { Vec::new() } else { combined.clone() };
        let skipped = omitted.iter().map(|it| it.1 - it.0 + 1).chain(combined.iter().map(|it| it.1 - it.0));
        let skipped = skipped.fold(0, u32::saturating_add).min(100_000);
        // Some systems count a combined issue in subfield u once, and others by its numbers.
        let by_units = level.units.map(|units| {
            let in_a_year = pattern.frequency.in_a_year();
            let fills_the_year = !in_a_year.is_multiple_of(units) && in_a_year.is_multiple_of(units + skipped);
            let counts_issues = fills_the_year || spans("poc").iter().any(|span| span.1 > units);
            if counts_issues && !level.is_continuous { units + skipped } else { units }
        });
        let highest = published.iter().map(|span| span.1).max().filter(|_| !level.is_continuous).or(by_units);
        Self { level, published, omitted, combined, highest }
    }

    pub fn is_counted(&self) -> bool {
        self.highest.is_some()
    }

    pub fn after(&self, last: u32) -> Span {
        let listed = self.published.iter().map(|span| span.0).filter(|&first| first > last).min();
        let mut next = listed.unwrap_or(last + 1);
        while let Some(span) = self.omitted.iter().find(|span| (span.0..=span.1).contains(&next)) {
            next = span.1 + 1;
        }
        self.combined.iter().copied().find(|span| span.0 == next).unwrap_or((next, next))
    }

    /// Whether this number completes a unit of the level above.
    pub fn ends_with(&self, last: u32) -> bool {
        match self.highest {
            Some(units) if self.level.is_continuous => last.is_multiple_of(units),
            highest => highest.is_some_and(|highest| self.after(last).0 > highest),
        }
    }

    /// The number with which the next unit of the level above begins.
    pub fn anew(&self, last: u32) -> Span {
        self.after(if self.level.is_continuous { last } else { 0 })
    }

    /// How many numbers come before this one under the level above.
    pub fn place(&self, first: u32) -> u32 {
        match self.level.units {
            Some(units) if self.level.is_continuous => first.saturating_sub(1) % units,
            None if self.level.is_continuous => 0,
            _ => {
                let all = std::iter::successors(Some(self.after(0)), |span| Some(self.after(span.1)));
                all.take(400).take_while(|span| span.0 < first).count() as u32
            }
        }
    }

    pub fn units(&self) -> u32 {
        self.level.units.unwrap_or(1)
    }
}
