//! Records the payment of an order's pro-forma invoice, and takes it back.

use crate::acquisitions::limits::{check_count, check_name, missing, money};
use crate::acquisitions::model::Order;
use crate::acquisitions::{advances, orders};
use crate::audit::Action;
use crate::db::OrderId;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::message::message;

pub fn pay_advance(tx: &mut Transaction<'_>, id: OrderId, number: &str, amount: Money) -> Result<(), Refusal> {
    check_name("advance_number", number)?;
    let order = orders::get(tx.db, tx.library.id, id)?;
    orders::check_issued(&order)?;
    if amount <= Money::ZERO {
        return Err(Refusal::of("advance", message!("amount-needed")));
    }
    if advances::of_order(tx.db, id)?.contains_key(number) {
        return Err(Refusal::of("advance_number", message!("invoice-twice", number = number)));
    }
    add_payment(tx, &order, number, amount)
}

pub fn undo_advances(tx: &mut Transaction<'_>, t: &Messages, id: OrderId, numbers: &[String]) -> Result<(), Refusal> {
    check_count(numbers.len())?;
    let order = orders::get(tx.db, tx.library.id, id)?;
    for number in numbers {
        let amount = advances::of_order(tx.db, id)?.remove(number).ok_or_else(missing)?;
        let unused = advances::balance(tx.db, order.supplier)?.unused;
        if unused < amount {
            return Err(message!("advance-short", available = money(t, tx.library, unused)).into());
        }
        add_payment(tx, &order, number, -amount)?;
    }
    Ok(())
}

fn add_payment(tx: &mut Transaction<'_>, order: &Order, number: &str, amount: Money) -> Result<(), Refusal> {
    advances::add_payment(tx, order, number, amount)?;
    Ok(tx.log(Action::AdvancePaid, &format!("{}, {number}: {amount}", order.number))?)
}
