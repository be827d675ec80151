//! The money of acquisitions.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::balance::Balance;
use super::billing::SuggestedBilling;
use super::exchange_rate::ExchangeRate;
use super::invoice::{Invoice, InvoiceLine, InvoiceState, UnfundedError};
use super::order::Order;
use super::order_line::{LineKind, LineState, OrderLine, OrderedCopy, Receipt};
use super::payments::Payments;
use super::shares::{Amounts, Share, by_fund, shared_out};
use crate::db::{FundId, OrderLineId, OrderedCopyId};
use crate::rules::{Money, Percent, Price};

const BOOKS: FundId = FundId(1);
const GIFT: FundId = FundId(2);
const ALL_FROM_BOOKS: [Share; 1] = [Share { fund: BOOKS, percent: Percent::WHOLE }];
const THIRD_FROM_GIFT: [Share; 2] =
    [Share { fund: BOOKS, percent: Percent(6667) }, Share { fund: GIFT, percent: Percent(3333) }];

fn price(amount: i64) -> Price {
    Price { amount: Money(amount), ..Price::default() }
}

fn dollars(rate: &str) -> ExchangeRate {
    ExchangeRate::parse("USD".to_owned(), rate).unwrap()
}

/// Its copies have the ids 1, 2 and so on.
fn ordered(quantity: i64, price: Price, shares: &[Share]) -> OrderLine {
    let copies =
        (1..=quantity).map(|id| OrderedCopy { id: OrderedCopyId(id), shares: shares.into(), ..OrderedCopy::default() });
    OrderLine { id: OrderLineId(1), state: LineState::Ordered, price, copies: copies.collect(), ..OrderLine::default() }
}

fn receipt(copy: i64) -> Receipt {
    Receipt { copies: [OrderedCopyId(copy)].into(), ..Receipt::default() }
}

fn billed(copies: &[i64], price: Price) -> InvoiceLine {
    let copies = copies.iter().copied().map(OrderedCopyId).collect();
    InvoiceLine { order_line: Some(OrderLineId(1)), copies, is_final: true, price, ..InvoiceLine::default() }
}

fn invoice(lines: Vec<InvoiceLine>) -> Invoice {
    Invoice { lines, ..Invoice::default() }
}

fn paid(invoice: Invoice, line: &OrderLine) -> Invoice {
    let charges = invoice.planned_charges(std::slice::from_ref(line)).unwrap();
    Invoice { state: InvoiceState::Paid, charges, ..invoice }
}

fn encumbered(line: &OrderLine, invoices: &[Invoice]) -> i64 {
    Payments::on(invoices).encumbrance(line).into_values().sum::<Money>().0
}

#[test]
fn a_line_takes_its_discount_on_one_copy_and_its_vat_and_exchange_on_all() {
    let discounted = Price { amount: Money(1699), discount: Percent(4200), vat: Percent(950) };
    let line = ordered(8, discounted, &ALL_FROM_BOOKS);
    assert_eq!(line.cost(), Money(7880 + 749));
    assert_eq!(OrderLine { exchange: dollars("0,9"), ..line }.cost(), Money(7766));
}

#[test]
fn a_rate_has_up_to_six_decimals_and_is_shown_without_trailing_zeros() {
    assert_eq!(dollars("1,5").millionths, 1_500_000);
    assert_eq!(dollars("0.000001").rate().unwrap(), "0.000001");
    assert_eq!(dollars("100.00").rate().unwrap(), "100");
    assert_eq!(ExchangeRate::default().rate(), None);
    for rate in ["", "0", "-1", "0.0000001", "1234567", "1.2.3", "one"] {
        assert_eq!(ExchangeRate::parse("USD".to_owned(), rate), None, "{rate}");
    }
}

#[test]
fn shares_are_rounded_for_each_copy_and_the_odd_cent_goes_to_the_larger_remainder() {
    assert_eq!(shared_out(Money(1796), &THIRD_FROM_GIFT), [(BOOKS, Money(1197)), (GIFT, Money(599))]);
    assert_eq!(shared_out(Money(1796), &[]), []);
    let line = ordered(2, price(1796), &THIRD_FROM_GIFT);
    assert_eq!(Order::split(&[line]), Amounts::from([(BOOKS, Money(2394)), (GIFT, Money(1198))]));
    assert_eq!(by_fund([(BOOKS, Money(5)), (BOOKS, Money(-5))]), Amounts::new());
}

#[test]
fn a_cancelled_line_is_no_part_of_its_orders_total() {
    let kept = ordered(2, price(1000), &ALL_FROM_BOOKS);
    let cancelled = OrderLine { state: LineState::Cancelled, ..kept.clone() };
    assert_eq!(Order::total(&[kept, cancelled]), Money(2000));
}

#[test]
fn an_invoice_is_converted_once_and_not_line_by_line() {
    let lines = (1..=3).map(|copy| billed(&[copy], price(1))).collect();
    let invoice = Invoice { exchange: dollars("0.5"), ..invoice(lines) };
    let costs = invoice.copy_costs();
    assert_eq!([invoice.total(), invoice.cost()], [Money(2); 2]);
    assert_eq!([1, 2, 3].map(|copy| costs[&OrderedCopyId(copy)].0), [1, 0, 1]);
}

#[test]
fn deductible_vat_is_borne_by_no_fund_except_for_serials() {
    let line = billed(&[1], Price { vat: Percent(2200), ..price(10_000) });
    let books = Invoice { deductible_vat: Percent(5000), ..invoice(vec![line]) };
    assert_eq!([books.tax(), books.total(), books.cost()], [Money(2200), Money(12_200), Money(11_100)]);
    assert_eq!(Invoice { is_serial: true, ..books }.cost(), Money(12_200));
}

#[test]
fn an_indirect_cost_has_its_own_funds_and_is_no_part_of_a_copys_price() {
    let line = ordered(1, price(1000), &ALL_FROM_BOOKS);
    let postage = InvoiceLine { description: "Postage".to_owned(), price: price(420), ..InvoiceLine::default() };
    let unfunded = invoice(vec![postage.clone()]).planned_charges(&[]);
    assert_eq!(unfunded, Err(UnfundedError { title: "Postage".to_owned() }));

    let postage = InvoiceLine { shares: vec![Share { fund: GIFT, percent: Percent::WHOLE }], ..postage };
    let invoice = paid(invoice(vec![billed(&[1], price(1000)), postage]), &line);
    assert_eq!(invoice.expenditure(), Amounts::from([(BOOKS, Money(1000)), (GIFT, Money(420))]));
    assert_eq!(invoice.copy_costs()[&OrderedCopyId(1)], Money(1000));
}

#[test]
fn only_an_ordered_or_received_copy_encumbers_money() {
    let line = ordered(3, price(1000), &ALL_FROM_BOOKS);
    assert_eq!(encumbered(&line, &[]), 3000);
    assert_eq!(encumbered(&OrderLine { state: LineState::Approved, ..line.clone() }, &[]), 0);
    assert_eq!(encumbered(&OrderLine { state: LineState::Cancelled, receipts: vec![receipt(2)], ..line }, &[]), 1000);
}

#[test]
fn a_final_invoice_frees_the_encumbrance_when_it_is_paid_whatever_its_price() {
    let line = ordered(2, price(1000), &ALL_FROM_BOOKS);
    let cheaper = invoice(vec![billed(&[1], price(700))]);
    assert_eq!(encumbered(&line, &[Invoice { state: InvoiceState::Sent, ..cheaper.clone() }]), 2000);
    assert_eq!(encumbered(&line, &[paid(cheaper, &line)]), 1000);
}

#[test]
fn instalments_lessen_the_encumbrance_down_to_nothing() {
    let line = OrderLine { kind: LineKind::MultiPart, ..ordered(1, price(10_000), &ALL_FROM_BOOKS) };
    let instalment =
        |amount| paid(invoice(vec![InvoiceLine { is_final: false, ..billed(&[1], price(amount)) }]), &line);
    assert_eq!(encumbered(&line, &[instalment(4000)]), 6000);
    assert_eq!(encumbered(&line, &[instalment(4000), instalment(7000)]), 0);
}

#[test]
fn a_closed_line_keeps_what_a_closed_invoice_still_asks() {
    let line = OrderLine { state: LineState::Closed, ..ordered(1, price(1000), &ALL_FROM_BOOKS) };
    let open = invoice(vec![billed(&[1], price(900))]);
    assert_eq!(encumbered(&line, std::slice::from_ref(&open)), 0);
    assert_eq!(encumbered(&line, &[Invoice { state: InvoiceState::Checked, ..open }]), 900);
}

#[test]
fn a_copy_that_was_paid_for_and_never_came_stands_for_one_that_did() {
    let line =
        OrderLine { state: LineState::Closed, receipts: vec![receipt(2)], ..ordered(2, price(1000), &ALL_FROM_BOOKS) };
    assert_eq!(encumbered(&line, &[]), 1000);
    assert_eq!(encumbered(&line, &[paid(invoice(vec![billed(&[1], price(1000))]), &line)]), 0);
}

#[test]
fn copies_that_have_come_are_invoiced_first_and_only_once() {
    let line = OrderLine { receipts: vec![receipt(3)], ..ordered(3, price(1000), &ALL_FROM_BOOKS) };
    assert_eq!(line.uninvoiced(&HashSet::from([OrderedCopyId(1)])), [OrderedCopyId(3), OrderedCopyId(2)]);
    assert!(!line.awaits_invoice(&Payments::on(&[invoice(vec![billed(&[1, 2, 3], price(1))])]).invoiced));
}

#[test]
fn an_advance_covers_no_more_than_is_unused_or_than_the_invoice_asks() {
    let invoice = invoice(vec![billed(&[1], price(90))]);
    assert_eq!([100, 10, 0, -5].map(|unused| invoice.usable_advance(Money(unused)).0), [90, 10, 0, 0]);
}

#[test]
fn a_closed_year_hands_on_what_is_encumbered_less_any_overdraft() {
    let balance = |allocated| Balance { allocated: Money(allocated), encumbered: Money(300), expended: Money(500) };
    assert_eq!(balance(1000).available(), Money(200));
    assert_eq!([1000, 700, 400].map(|allocated| balance(allocated).carried_over(false).0), [300, 200, 0]);
    assert_eq!([1000, 700, 400].map(|allocated| balance(allocated).carried_over(true).0), [500, 200, 0]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_funds_bear_every_cent_once(
        amount in 0..100_000_i64,
        discount in 0..=10_000_i64,
        vat in 0..2500_i64,
        millionths in 1..5_000_000_i64,
        quantity in 1..9_i64,
    ) {
        let price = Price { amount: Money(amount), discount: Percent(discount), vat: Percent(vat) };
        let exchange = ExchangeRate { currency: "USD".to_owned(), millionths };
        let line = OrderLine { exchange: exchange.clone(), ..ordered(quantity, price, &THIRD_FROM_GIFT) };
        prop_assert_eq!(encumbered(&line, &[]), line.cost().0);

        let copies: Vec<i64> = (1..=quantity).collect();
        let invoice = paid(Invoice { exchange, ..invoice(vec![billed(&copies, price)]) }, &line);
        prop_assert_eq!(invoice.expenditure().into_values().sum::<Money>(), line.cost());
        prop_assert_eq!(encumbered(&line, &[invoice]), 0);
    }
}

#[test]
fn an_invoice_is_offered_what_has_arrived_in_its_own_currency() {
    let mut line = OrderLine { exchange: dollars("0,9"), ..ordered(3, price(1000), &ALL_FROM_BOOKS) };
    let suggested = |line: &OrderLine, invoice: &Invoice, invoiced: &[i64]| {
        let billing = SuggestedBilling::of(line, invoice, &invoiced.iter().copied().map(OrderedCopyId).collect());
        (billing.quantity, billing.unit_price.map(|price| price.0), billing.is_partial)
    };
    let at_home = Invoice::default();
    let in_pounds = Invoice { exchange: ExchangeRate::parse("GBP".to_owned(), "1,2").unwrap(), ..Invoice::default() };
    assert_eq!(suggested(&line, &at_home, &[]), (3, Some(900), false));
    assert_eq!(suggested(&line, &in_pounds, &[1]), (2, None, false));
    line.receipts.push(receipt(2));
    assert_eq!(suggested(&line, &at_home, &[1]), (1, Some(900), false));
    assert_eq!(suggested(&line, &at_home, &[1, 2, 3]), (3, Some(900), true));
}
