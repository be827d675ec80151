//! The numbers that follow one another on a level.

use super::pattern::{Level, Pattern};

use super::span::Span;

/// The numbers of one level, with the pattern's exceptions to them.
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
            let on_level = pattern.exceptions.iter().filter(|exception| exception.basis == basis);
            let with_effect = on_level.filter(|exception| effects.contains(exception.effect));
            with_effect.flat_map(|exception| exception.numbers.iter().copied()).collect::<Vec<_>>()
        };
        let omitted = spans("o");
        let combined = spans("pc");
        let published = if spans("p").is_empty() { Vec::new() } else { combined.clone() };
        let omitted_counts = omitted.iter().map(|span| span.last - span.first + 1);
        let combined_counts = combined.iter().map(|span| span.last - span.first);
        let skipped = omitted_counts.chain(combined_counts).fold(0, u32::saturating_add).min(100_000);
        // Some systems count a combined issue in subfield u once, and others by its numbers.
        let by_units = level.units.map(|units| {
            let in_a_year = pattern.frequency.in_a_year();
            let fills_the_year = !in_a_year.is_multiple_of(units) && in_a_year.is_multiple_of(units + skipped);
            let counts_issues = fills_the_year || spans("poc").iter().any(|span| span.last > units);
            if counts_issues && !level.is_continuous { units + skipped } else { units }
        });
        let highest = published.iter().map(|span| span.last).max().filter(|_| !level.is_continuous).or(by_units);
        Self { level, published, omitted, combined, highest }
    }

    pub fn is_counted(&self) -> bool {
        self.highest.is_some()
    }

    pub fn after(&self, last: u32) -> Span {
        let listed = self.published.iter().map(|span| span.first).filter(|&first| first > last).min();
        let mut next = listed.unwrap_or(last + 1);
        while let Some(span) = self.omitted.iter().find(|span| span.contains(next)) {
            next = span.last + 1;
        }
        self.combined.iter().copied().find(|span| span.first == next).unwrap_or(Span::single(next))
    }

    /// Whether this number completes a unit of the level above.
    pub fn ends_with(&self, last: u32) -> bool {
        match self.highest {
            Some(units) if self.level.is_continuous => last.is_multiple_of(units),
            highest => highest.is_some_and(|highest| self.after(last).first > highest),
        }
    }

    /// The number with which the next unit of the level above begins.
    pub fn restart(&self, last: u32) -> Span {
        self.after(if self.level.is_continuous { last } else { 0 })
    }

    /// How many numbers come before this one under the level above.
    pub fn place(&self, first: u32) -> u32 {
        match self.level.units {
            Some(units) if self.level.is_continuous => first.saturating_sub(1) % units,
            None if self.level.is_continuous => 0,
            _ => {
                let all = std::iter::successors(Some(self.after(0)), |span| Some(self.after(span.last)));
                all.take(400).take_while(|span| span.first < first).count() as u32
            }
        }
    }

    pub fn units(&self) -> u32 {
        self.level.units.unwrap_or(1)
    }
}
