//! What format 1 stored, and its arithmetic of prices. A field that is absent is empty, as format 1 read it.

use chrono::NaiveDate;
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Supplier {
    pub name: String,
    pub address: String,
    pub email: String,
    pub note: String,
    pub discount: i64,
    pub sells_books: bool,
    pub sells_serials: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Fund {
    pub year: i32,
    pub name: String,
    pub funder: String,
    pub is_for_serials: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Order {
    pub number: String,
    pub supplier: i64,
    pub is_serial: bool,
    pub state: String,
    pub made_on: NaiveDate,
    pub issued_on: Option<NaiveDate>,
    pub note: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Item {
    pub kind: String,
    pub state: String,
    pub order: Option<i64>,
    pub supplier: Option<i64>,
    pub record: Option<i64>,
    pub title: String,
    pub author: String,
    pub imprint: String,
    pub number: String,
    pub method: String,
    pub price: Price,
    pub exchange: Exchange,
    pub pieces: Vec<Piece>,
    pub makes_no_copies: bool,
    pub is_unlisted: bool,
    pub vendor_code: String,
    pub priority: String,
    pub note: String,
    pub parent: Option<i64>,
    pub priced_with: Option<i64>,
    pub previous: Vec<i64>,
    pub subscription: Option<Subscription>,
    pub receipts: Vec<Receipt>,
    /// Each claim's day and number.
    pub claims: Vec<(NaiveDate, String)>,
    pub cancelled_on: Option<NaiveDate>,
    pub wish: Option<i64>,
    pub adopted: Vec<i64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Piece {
    pub department: String,
    pub purpose: String,
    pub recipient: String,
    pub shares: Vec<Share>,
    /// Each copy's id, and the position of its receipt.
    pub copies: Vec<(i64, Option<usize>)>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Share {
    pub fund: i64,
    pub percent: i64,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Receipt {
    pub on: NaiveDate,
    pub delivery_note: String,
    pub pieces: Vec<usize>,
    pub part: String,
    pub record: Option<i64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Subscription {
    pub year: i32,
    pub begins: NaiveDate,
    pub ends: NaiveDate,
    pub first_issue_on: Option<NaiveDate>,
    pub cancel_by: Option<NaiveDate>,
    pub medium: String,
    pub impact_factor: String,
    pub related: Vec<String>,
    pub has_lapsed: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Template {
    pub name: String,
    pub pieces: Vec<Piece>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Proposal {
    pub item: i64,
    pub member: Option<i64>,
    pub name: String,
    pub email: String,
    pub priority: String,
    pub reason: String,
    pub made_on: NaiveDate,
    pub wants_notice: bool,
    pub notified_on: Option<NaiveDate>,
    pub has_first_issue: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Invoice {
    pub own_number: String,
    pub number: String,
    pub supplier: i64,
    pub dated: NaiveDate,
    pub is_serial: bool,
    pub exchange: Exchange,
    pub deductible: i64,
    pub main: Option<i64>,
    pub lines: Vec<Line>,
    pub is_closed: bool,
    pub sent_on: Option<NaiveDate>,
    pub paid_on: Option<NaiveDate>,
    pub from_advance: i64,
    pub charges: Vec<Charge>,
    pub is_disputed: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Line {
    pub item: Option<i64>,
    pub pieces: Vec<usize>,
    pub is_final: bool,
    pub price: Price,
    pub text: String,
    pub shares: Vec<Share>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Charge {
    pub fund: i64,
    pub amount: i64,
    /// An item's id, and the piece's position in it.
    pub piece: Option<(i64, usize)>,
    pub department: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Document {
    /// `orders/7`, `items/7` or `invoices/7`.
    pub about: String,
    pub supplier: i64,
    pub made_on: NaiveDate,
    pub heading: String,
    pub paragraphs: Vec<String>,
    pub mailed_on: Option<NaiveDate>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Price {
    pub amount: i64,
    pub discount: i64,
    pub vat: i64,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Exchange {
    pub currency: String,
    pub millionths: i64,
}

/// Rounded half away from zero.
fn times(amount: i64, numerator: i64, denominator: i128) -> i64 {
    let product = i128::from(amount) * i128::from(numerator);
    let rounded = (2 * product + product.signum() * denominator) / (2 * denominator);
    rounded.clamp(-(1 << 52), 1 << 52) as i64
}

impl Price {
    pub fn gross(&self, count: usize) -> i64 {
        let net = times(times(self.amount, 10_000 - self.discount, 10_000), count as i64, 1);
        net + times(net, self.vat, 10_000)
    }
}

impl Exchange {
    pub fn to_own(&self, amount: i64) -> i64 {
        if self.currency.is_empty() { amount } else { times(amount, self.millionths, 1_000_000) }
    }
}
