//! Ends subscriptions whose time is up, and finishes closing a year where a stopped server left off.

use anyhow::Result;
use chrono::TimeDelta;

use super::supervisor::Items;
use crate::acquisitions::actions::close_year::carry_orders_over;
use crate::acquisitions::closed_years::{self, ClosingYear};
use crate::acquisitions::subscriptions;
use crate::holdings::Refusal;
use crate::libraries::Operator;
use crate::services::Services;
use crate::support::clock;

/// Until then, the request that closed the year is most likely still at work.
const LEFT_ALONE_FOR: TimeDelta = TimeDelta::minutes(1);

pub fn run(Services { database, libraries, .. }: &Services, items: &mut Items<'_>) -> Result<()> {
    let ended = subscriptions::ended(&mut *database.connect()?)?;
    for (line, library) in ended {
        items.attempt(format!("the subscription of item {line}"), || {
            let db = &mut *database.connect()?;
            libraries
                .write_step(db, library, Operator::SYSTEM, |tx| subscriptions::lapse(tx, line))
                .map_err(Refusal::into_error)
        });
    }
    let mut closing = closed_years::closing(&mut *database.connect()?)?;
    closing.retain(|closing| clock::now() - closing.since > LEFT_ALONE_FOR);
    for ClosingYear { library, year, .. } in closing {
        items.attempt(format!("the year {year} of library {library}"), || {
            carry_orders_over(&mut *database.connect()?, libraries, library, Operator::SYSTEM, year)
                .map_err(Refusal::into_error)
        });
    }
    Ok(())
}
