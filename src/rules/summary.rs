//! Subfield 998c: one library's holdings of one record, as counts.

use std::fmt;

use super::annex_a::Element;
use super::comment::Comment;
use super::record::{RecordFacts, RecordKind};

impl Element {
    pub fn goes_home(self) -> bool {
        matches!(self, Self::Home | Self::ConditionalHome)
    }

    const ALL: [Self; 11] = [
        Self::Home,
        Self::ReadingRoom,
        Self::ConditionalHome,
        Self::ConditionalReadingRoom,
        Self::InPreparation,
        Self::NotForLoan,
        Self::OnOrder,
        Self::ForExchange,
        Self::Wanted,
        Self::ViewOnly,
        Self::Unspecified,
    ];

    /// Its position in [`Self::ALL`].
    fn index(self) -> usize {
        self as usize
    }

    /// What element 9 reads depends on the record, so the caller gives it.
    pub(super) fn comment(self, element_9_comment: Comment) -> Comment {
        match self {
            Self::Home => Comment::Home,
            Self::ReadingRoom => Comment::ReadingRoom,
            Self::ConditionalHome => Comment::ConditionalHome,
            Self::ConditionalReadingRoom => Comment::ConditionalReadingRoom,
            Self::InPreparation => Comment::InPreparation,
            Self::NotForLoan => Comment::NotForLoan,
            Self::OnOrder => Comment::OnOrder,
            Self::ForExchange => Comment::ForExchange,
            Self::Wanted => Comment::Wanted,
            Self::ViewOnly => Comment::ViewOnly,
            Self::Unspecified => element_9_comment,
        }
    }
}

/// Element 7: copies of a serial that a library counts by hand instead of keeping 997.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ManualCounts {
    pub home: u32,
    pub reading_room: u32,
}

impl ManualCounts {
    pub fn plus(self, other: Self) -> Self {
        Self {
            home: self.home.saturating_add(other.home),
            reading_room: self.reading_room.saturating_add(other.reading_room),
        }
    }

    /// Reads element 7 from an incoming 998c: all nine elements, or the old `a/b` or `a`.
    pub fn parse(text: &str) -> Option<Self> {
        if text.contains(',') {
            return Summary::parse(text).map(|summary| summary.manual);
        }
        let (home, total) = text.split_once('/').unwrap_or((text, "0"));
        let home: u32 = home.trim().parse().ok()?;
        let total: u32 = total.trim().parse().ok()?;
        Some(Self { home, reading_room: total.saturating_sub(home) })
    }
}

/// One line of "Namenjeno izposoji" or "Preostala zaloga".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SummaryLine {
    pub comment: Comment,
    pub count: u32,
    /// Volumes of a serial rather than copies.
    pub in_volumes: bool,
}

impl SummaryLine {
    pub fn is_intended_for_loan(&self) -> bool {
        matches!(self.comment, Comment::Home | Comment::ReadingRoom)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    /// In the order of [`Element::ALL`].
    counts: [u32; Element::ALL.len()],
    manual: ManualCounts,
}

impl Summary {
    /// `None` when nothing counts as holdings, for then 998c does not exist.
    pub fn of(elements: impl IntoIterator<Item = Element>, manual: ManualCounts) -> Option<Self> {
        let mut summary = Self { manual, ..Self::default() };
        for element in elements {
            summary.counts[element.index()] += 1;
        }
        (summary != Self::default()).then_some(summary)
    }

    pub fn parse(text: &str) -> Option<Self> {
        let text: String = text.split_whitespace().collect();
        let numbers: Option<Vec<u32>> =
            text.replacen(",+", ",", 1).split([',', '/', '-']).map(|number| number.parse().ok()).collect();
        let [a1, b1, a2, b2, e3, e4, e5, plus, minus, home, reading_room, e8, e9] = numbers?.try_into().ok()?;
        Some(Self {
            counts: [a1, b1, a2, b2, e3, e4, e5, plus, minus, e8, e9],
            manual: ManualCounts { home, reading_room },
        })
    }

    pub fn has_manual_counts(&self) -> bool {
        self.manual != ManualCounts::default()
    }

    pub(super) fn has_only_element_9(&self) -> bool {
        let mut others = Element::ALL.into_iter().filter(|&element| element != Element::Unspecified);
        !self.has_manual_counts() && others.all(|element| self.counts[element.index()] == 0)
    }

    /// The lines of this library's row under a union record, the most favourable first.
    pub fn lines(&self, record: &RecordFacts) -> Vec<SummaryLine> {
        let mut lines: Vec<_> = self.counted(record, record.element_9_comment(self.has_only_element_9())).collect();
        lines.sort_by_key(|line| line.comment);
        lines
    }

    pub(super) fn counted(
        &self,
        record: &RecordFacts,
        element_9_comment: Comment,
    ) -> impl Iterator<Item = SummaryLine> {
        let in_volumes = record.kind == RecordKind::Serial;
        let computed = Element::ALL.map(|element| SummaryLine {
            comment: element.comment(element_9_comment),
            count: self.counts[element.index()],
            in_volumes,
        });
        let manual = [
            SummaryLine { comment: Comment::Home, count: self.manual.home, in_volumes: false },
            SummaryLine { comment: Comment::ReadingRoom, count: self.manual.reading_room, in_volumes: false },
        ];
        computed.into_iter().chain(manual).filter(|line| line.count > 0)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a1, b1, a2, b2, e3, e4, e5, plus, minus, e8, e9] = self.counts;
        let ManualCounts { home, reading_room } = self.manual;
        write!(out, "{a1}/{b1},{a2}/{b2},{e3},{e4},{e5},+{plus}-{minus},{home}/{reading_room},{e8},{e9}")
    }
}
