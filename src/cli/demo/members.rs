//! The demonstration's members, and four weeks of their lending, done at the desk as any would be.

use anyhow::{Result, anyhow};
use chrono::{Days, NaiveDate};

use super::shelving::roll;
use crate::accounts::passwords;
use crate::circulation::{Agent, Desk, Done, Item, Refusal, UnitId};
use crate::db::Connection;
use crate::libraries::Libraries;
use crate::members::{self, Details, Member, access, lists};
use crate::rules::{Channel, Purpose};

const NAMES: [&str; 12] = [
    "Ana Novak",
    "Luka Kovačič",
    "Milica Ćosić",
    "Žiga Zupan",
    "Neža Golob",
    "Marko Đurić",
    "Špela Kos",
    "Tine Vidmar",
    "Јелена Илић",
    "Urša Hribar",
    "Matej Černe",
    "Lana Mlakar",
];
const DAYS: u64 = 27;

/// The cards on which the demonstration's loans file puts its loans. The first member's are lent below.
pub fn card(seed: &str) -> String {
    (1002 + roll(seed, NAMES.len() as u32 - 1)).to_string()
}

/// `numbers` are the town library's ordinary copies. Returns the first member's card and password.
pub fn add(db: &mut Connection, today: NaiveDate, numbers: &[String]) -> Result<(String, String)> {
    let libraries = Libraries::load(db)?;
    let library = libraries.named("MKV")?;
    let mut members = Vec::new();
    for (name, card) in NAMES.into_iter().zip(1001..) {
        let details = Details {
            card: card.to_string(),
            name: name.to_owned(),
            email: if card % 4 == 0 { String::new() } else { format!("clan{card}@vrbovje.example") },
            category: if card % 5 == 0 { "otroci" } else { "odrasli" }.to_owned(),
            expires_on: Some(today + Days::new(40 + u64::from(roll(name, 300)))),
            language: if name.starts_with('Ј') { "sr-Cyrl" } else { "sl" }.to_owned(),
            keeps_history: card == 1001,
            ..Details::default()
        };
        members.push(members::enrol(db, library, details)?);
    }
    let on = |days_ago: u64| Desk { today: today - Days::new(days_ago), ..Desk::new(library, Agent::Librarian) };
    let mut free = Vec::new();
    for number in numbers {
        let item = Item::named(db, library.id, number).map_err(plain)?;
        if on(0).check_reservable(&item, Channel::Web).is_ok()
            && item.loan().is_none()
            && item.copy.value('p').is_none()
        {
            free.push(item);
        }
    }
    free.sort_by_key(|item| roll(&item.number(), 1000));
    let (kept, circulating) = free.split_at(8);
    db.change_catalogue(|db| {
        pass_weeks(db, &on, &members, circulating)?;
        first_member(db, &on, &members, kept)
    })
    .map_err(plain)?;
    let password = passwords::random()?;
    access::set_password(db, &members[0], &password)?;
    Ok((members[0].card.clone(), password))
}

fn plain(refusal: Refusal) -> anyhow::Error {
    anyhow!("the demonstration's lending was refused: {refusal:?}")
}

/// Each copy is lent for a few days, and all are back by today.
fn pass_weeks<'a>(
    db: &mut Connection,
    on: &impl Fn(u64) -> Desk<'a>,
    members: &[Member],
    items: &[Item],
) -> Result<(), Refusal> {
    let is_open = |day: &u64| !on(*day).library.profile.calendar.is_closed(on(*day).today);
    for (item, member) in items.iter().take(150).zip(members.iter().cycle()) {
        let mut days = (0..=u64::from(roll(&format!("day {}", item.number()), DAYS as u32)) + 1).rev().filter(is_open);
        let Some(lent) = days.next() else { continue };
        let Some(returned) = days.nth(roll(&item.number(), 5) as usize) else { continue };
        on(lent).lend(db, member.id, &item.id(), Purpose::Home, None)?;
        on(returned).take_back(db, &item.id())?;
    }
    Ok(())
}

/// Something of everything: a fine, a late loan, one to renew, and reservations at each stage.
fn first_member<'a>(
    db: &mut Connection,
    on: &impl Fn(u64) -> Desk<'a>,
    members: &[Member],
    items: &[Item],
) -> Result<(), Refusal> {
    let (ana, unit) = (members[0].id, |index: usize| -> UnitId { items[index].id() });
    for (index, days_ago) in [(0, 40), (1, 27), (2, 12), (3, 3)] {
        on(days_ago).lend(db, ana, &unit(index), Purpose::Home, None)?;
    }
    on(12).take_back(db, &unit(0))?;
    for (index, member) in [(4, ana), (5, members[1].id), (6, members[2].id)] {
        let Done { item, .. } = on(1).reserve(db, member, &unit(index), Channel::Web, None)?;
        if member == ana {
            on(0).take_back(db, &item.id())?;
        }
    }
    let awaited = Item::named(db, on(0).library.id, "920000000")?;
    for member in [members[3].id, ana] {
        match on(2).reserve(db, member, &awaited.id(), Channel::Web, None) {
            Ok(_) | Err(Refusal::Final(_)) => {}
            Err(refusal) => return Err(refusal),
        }
    }
    for record in [awaited.record(), items[7].record()] {
        lists::save(db, ana, "Za počitnice", record)?;
    }
    Ok(())
}
