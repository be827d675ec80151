//! What staff and members do, a file for each action and its undoing. `t` is the language of the documents and of the
//! issues' labels that an action writes.

pub mod bill;
pub mod cancel;
mod checks;
pub mod claim;
pub mod close_line;
pub mod close_year;
pub mod complain;
pub mod decide;
pub mod draft_order;
pub mod edit_invoice;
pub mod edit_line;
pub mod issue_order;
pub mod move_money;
pub mod notify;
pub mod pay_advance;
pub mod pay_invoice;
pub mod place;
pub mod propose;
pub mod receive;
pub mod renew;
pub mod split_copies;
