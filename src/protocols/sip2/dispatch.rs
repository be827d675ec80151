//! Which request gets which answer.

use anyhow::Result;

use super::exchange::{Exchange, flag, now};
use super::{items, patrons};
use crate::db::Connection;
use crate::formats::sip2::Answer;
use crate::libraries::Library;

/// In the order of field BX. Blocking and enabling a member, fees, changing an item and holds are not offered.
const SUPPORTED: &str = "YYYNYYYYYNYNNNYY";

pub fn answer(exchange: &Exchange<'_>, db: &mut Connection) -> Result<Answer> {
    let not_offered = |fixed: &str, repeated| {
        exchange.begin(format!("{fixed}{}", now()), repeated).with("AF", exchange.t.get("kiosk-see-desk"))
    };
    Ok(match exchange.request.code {
        "99" => status(Some(exchange.library)),
        "23" | "63" => patrons::information(exchange, db)?,
        "17" => items::information(exchange, db)?,
        "11" | "29" => items::check_out_or_renew(exchange, db)?,
        "65" => items::renew_all(exchange, db)?,
        "09" => items::check_in(exchange, db)?,
        "35" => exchange.begin(format!("36Y{}", now()), &["AA"]),
        "01" => not_offered("24YYYY          000", &["AA", "AE"]),
        "25" => not_offered("26YYYY          000", &["AA", "AE"]),
        "15" => not_offered("160N", &["AA"]),
        "19" => not_offered("200", &["AB"]),
        _ => not_offered("38N", &["AA"]),
    })
}

/// A kiosk that has not signed in has no library. Off-line work is never allowed, since a kiosk cannot know the rules.
pub fn status(library: Option<&Library>) -> Answer {
    let lends = flag(library.is_some_and(|library| library.policy().circulates()));
    Answer::new(format!("98Y{lends}{lends}{lends}NN100003{}2.00", now()))
        .with("AO", library.map_or("", Library::code))
        .with_each("AM", library.map(|library| &library.profile.name))
        .with("BX", SUPPORTED)
}
