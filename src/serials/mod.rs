//! Check-in, claims, binding and write-off. 997m alone says which issues a volume holds; the tables here add what is
//! expected, and why the rest is absent.

mod barcode;
mod bind;
pub mod check_in;
pub mod claims;
mod event;
mod issue;
mod next_issue;
mod plan;
mod planning;
mod rollover;
mod store;
mod subscribe;
mod volume;
pub mod write_off;

pub use barcode::read_barcode;
pub use bind::bind_issues;
pub use check_in::{check_in, check_in_with_note};
pub use claims::claim_issues;
pub use event::{Event, Note};
pub use issue::{Issue, IssueRef, IssueState};
pub use next_issue::next_issue;
pub use plan::{Forecast, Plan};
pub use planning::{PlanTargets, save_plan};
pub use rollover::{close_and_open_next, close_volumes, open_next_volumes, reopen_volumes};
pub use store::{find_volume, latest_patterns, volumes_of_copies, volumes_of_record};
pub use subscribe::{WantedVolume, expect_between, subscribe};
pub use volume::Volume;
