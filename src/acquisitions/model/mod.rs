//! The things of acquisitions and their money, as pure functions.

mod balance;
mod billing;
mod exchange_rate;
mod invoice;
mod order;
mod order_line;
mod payments;
mod shares;
mod subscription;
#[cfg(test)]
mod tests;

pub use balance::Balance;
pub use billing::SuggestedBilling;
pub use exchange_rate::ExchangeRate;
pub use invoice::{Charge, Invoice, InvoiceLine, InvoiceState};
pub use order::{Order, OrderState};
pub use order_line::{AcquiredCopy, Claim, LineKind, LineStage, LineState, OrderLine, OrderedCopy, Receipt};
pub use payments::Payments;
pub use shares::{Amounts, Share, by_fund};
pub use subscription::Subscription;
