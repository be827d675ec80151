//! IZUM's rules of availability, as pure functions. Every page and command that names a status
//! gets it from here; `docs/rules.md` states them in words.

mod annex_a;
mod calendar;
mod codes;
mod comment;
mod copy;
mod holidays;
mod issues;
mod lending;
mod local;
mod membership;
mod money;
pub mod patterns;
mod period;
mod policy;
mod pq;
mod record;
mod reservation;
mod standing;
mod statement;
mod status;
mod summary;
#[cfg(test)]
mod tests;
mod union;
mod years;

pub use annex_a::{Audience, Element, Verdict};
pub use calendar::Calendar;
pub use codes::{P, Q};
pub use comment::Comment;
pub use copy::{CopyCodes, CopyFacts};
pub use holidays::Holidays;
pub use issues::{Binding, Issues, LoanNumber, Unit};
pub use lending::{LendingBlock, Purpose};
pub use local::{Holding, LocalComment, LocalHoldings, Row, RowLabel, listed_locally};
pub use membership::{Category, NoticeRules, Prices, age_band};
pub use money::{AmountError, Money, Percent, Price};
pub use period::{Period, Term};
pub use policy::{CirculationNotice, Department, Material, PeriodTable, Periods, Policy};
pub use pq::{Cell, Mode, PqTable, Preset};
pub use record::{Absence, RecordFacts, RecordKind};
pub use reservation::{Channel, ReservationBlock};
pub use standing::ShelfAvailability;
pub use statement::{Continuity, HeldIssue, Statement};
pub use status::{DatedStatus, Headline, LoanStatus, PeriodSource, Shelf, Status, UnitState, Whereabouts};
pub use summary::{ManualCounts, Summary, SummaryLine};
pub use union::{UnionComment, union_comment};
pub use years::{Coverage, years_of};
