//! The demonstration's members, and four weeks of their lending, done at the desk as any would be.

use anyhow::{Result, anyhow};
use chrono::{Days, NaiveDate};

use super::dice::roll;
use crate::audit::Actor;
use crate::availability::LoanChannel;
use crate::circulation::payments::{self, Entry, EntryKind};
use crate::circulation::{self, CheckOut, Desk, Item, Outcome, Refusal, Reserve};
use crate::db::Connection;
use crate::libraries::{LibraryCache, Operator, Transaction};
use crate::members::cash_book::Method;
use crate::members::{self, Details, Member, access, charges, lists};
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
const PUPILS: [(&str, &str, &str); 6] = [
    ("Čop", "Tim", "4.a"),
    ("Cvetko", "Ema", "4.a"),
    ("Šinkovec", "Nik", "4.a"),
    ("Sever", "Zoja", "5.b"),
    ("Žnidar", "Jakob", "5.b"),
    ("Zajc", "Mila", "5.b"),
];
/// A copy of Martin Krpan has it too.
const CLASHING_NUMBER: &str = "910000004";
const DAYS: u32 = 27;
/// Copies that the first member's loans and reservations take.
const SHOWCASED_COPIES: usize = 8;
/// Those that pupils keep too long.
const PUPILS_COPIES: usize = 4;

/// The cards on which the demonstration's loans file puts its loans. The first member's are lent below.
pub fn card(seed: &str) -> String {
    // A few belong to nobody, as in a file from another system.
    if roll(&format!("card {seed}"), 12) == 0 {
        return "2001".to_owned();
    }
    (1002 + roll(seed, NAMES.len() as u32 - 1)).to_string()
}

/// `numbers` are the town library's ordinary copies. Returns the first member's card and password.
pub fn add(db: &mut Connection, today: NaiveDate, numbers: &[String]) -> Result<(String, String)> {
    let libraries = LibraryCache::default();
    let library = libraries.current(db)?.named("MKV")?.id;
    let first = libraries.write(db, library, Operator::SYSTEM, |tx| {
        let members = enrol(tx, today)?;
        let pupils = enrol_pupils(tx, today)?;
        take_payments(tx, &members[5..])?;
        let mut lending = Lending { tx, today };
        lending
            .run(&members, &pupils, numbers)
            .map_err(|refusal| anyhow!("the demonstration's lending was refused: {refusal:?}"))?;
        anyhow::Ok(members[0].clone())
    })?;
    let password = access::reset_password(db, &first, Actor::CommandLine)?;
    Ok((first.details.card, password))
}

fn enrol(tx: &mut Transaction<'_>, today: NaiveDate) -> Result<Vec<Member>> {
    let mut members = Vec::new();
    for (name, card) in NAMES.into_iter().zip(1001..) {
        let (given_name, surname) = name.split_once(' ').unwrap_or_default();
        let details = Details {
            card: card.to_string(),
            surname: surname.to_owned(),
            given_name: given_name.to_owned(),
            address: format!("Pod lipami {}, 9999 Vrbovje", card - 1000),
            joined_on: Some(today - Days::new(u64::from(roll(name, 2000)) + 60)),
            email: if card % 4 == 0 { String::new() } else { format!("clan{card}@vrbovje.example") },
            category: if card % 5 == 0 { "otroci" } else { "odrasli" }.to_owned(),
            expires_on: Some(today + Days::new(40 + u64::from(roll(name, 300)))),
            language: if name.starts_with('Ј') { "sr-Cyrl" } else { "sl" }.to_owned(),
            keeps_history: card == 1001,
            ..Details::default()
        };
        members.push(members::enrol(tx, details)?);
    }
    Ok(members)
}

/// Two classes, a card that has been replaced, one that a copy has too, and a membership that is about to end.
fn enrol_pupils(tx: &mut Transaction<'_>, today: NaiveDate) -> Result<Vec<Member>> {
    let mut pupils = Vec::new();
    for ((surname, given_name, group), card) in PUPILS.into_iter().zip(3001..) {
        let details = Details {
            card: card.to_string(),
            surname: surname.to_owned(),
            given_name: given_name.to_owned(),
            group: group.to_owned(),
            guardian: format!("Mojca {surname}"),
            address: format!("Šolska pot {}, 9999 Vrbovje", card - 3000),
            born_on: Some(today - Days::new(3500 + u64::from(roll(surname, 600)))),
            joined_on: Some(today - Days::new(100)),
            expires_on: Some(today + Days::new(if card == 3006 { 10 } else { 250 })),
            category: "otroci".to_owned(),
            ..Details::default()
        };
        pupils.push(members::enrol(tx, details)?);
    }
    members::change(tx, pupils[4].id, |details| "3105".clone_into(&mut details.card))?;
    members::change(tx, pupils[5].id, |details| CLASHING_NUMBER.clone_into(&mut details.card))?;
    Ok(pupils)
}

/// Today's takings, by two methods.
fn take_payments(tx: &mut Transaction<'_>, members: &[Member]) -> Result<()> {
    for (member, method) in members.iter().zip([Method::Cash, Method::Card, Method::Cash]) {
        payments::charge_membership(tx, member)?;
        let debt = charges::debt(tx.db, member.id)?;
        let payment =
            Entry { kind: EntryKind::Payment(method), amount: debt, seen_debt: Some(debt), note: String::new() };
        payments::enter(tx, member, payment)?;
    }
    Ok(())
}

/// Works at the desk on days that are past.
struct Lending<'t, 'a> {
    tx: &'t mut Transaction<'a>,
    today: NaiveDate,
}

impl Lending<'_, '_> {
    fn run(&mut self, members: &[Member], pupils: &[Member], numbers: &[String]) -> Result<(), Refusal> {
        let library = self.tx.library;
        let mut free = Vec::new();
        for number in numbers {
            let item = Item::by_number(self.tx.db, library.id, number)?;
            let is_plain = item.status().is_none() && item.copy.value('p').is_none();
            if is_plain && circulation::check_reservable(library, &item, Channel::Web).is_ok() {
                free.push(item);
            }
        }
        free.sort_by_key(|item| roll(&item.number(), 1000));
        let (showcased, circulating) = free.split_at(SHOWCASED_COPIES);
        let (kept, circulating) = circulating.split_at(PUPILS_COPIES);
        for (pupil, item) in pupils.iter().zip(kept) {
            self.lend(35, pupil, item)?;
        }
        self.pass_weeks(members, circulating)?;
        self.showcase(members, showcased)
    }

    /// Each copy is lent for a few days, and all are back by today.
    fn pass_weeks(&mut self, members: &[Member], items: &[Item]) -> Result<(), Refusal> {
        let calendar = &self.tx.library.profile.calendar;
        let today = self.today;
        for (item, member) in items.iter().take(150).zip(members.iter().cycle()) {
            let earliest = u64::from(roll(&format!("day {}", item.number()), DAYS)) + 1;
            let mut open_days =
                (0..=earliest).rev().filter(|&days_ago| !calendar.is_closed(today - Days::new(days_ago)));
            let Some(lent) = open_days.next() else { continue };
            let Some(returned) = open_days.nth(roll(&item.number(), 5) as usize) else { continue };
            self.lend(lent, member, item)?;
            self.check_in(returned, item)?;
        }
        Ok(())
    }

    /// The first member gets something of everything: a fine, a late loan, one to renew, and reservations at each stage.
    fn showcase(&mut self, members: &[Member], items: &[Item]) -> Result<(), Refusal> {
        let ana = &members[0];
        for (item, days_ago) in items.iter().zip([40, 27, 12, 3]) {
            self.lend(days_ago, ana, item)?;
        }
        self.check_in(12, &items[0])?;
        let set_aside = self.reserve(1, ana, &items[4])?.item;
        self.check_in(0, &set_aside)?;
        self.reserve(1, &members[1], &items[5])?;
        self.reserve(1, &members[2], &items[6])?;
        let awaited = Item::by_number(self.tx.db, self.tx.library.id, "920000000")?;
        for member in [&members[3], ana] {
            match self.reserve(2, member, &awaited) {
                // The loans file may have put this very title on their card.
                Ok(_) | Err(Refusal::Block(_)) => {}
                Err(refusal) => return Err(refusal),
            }
        }
        for record in [awaited.record(), items[7].record()] {
            lists::save(self.tx.db, ana.id, "Za počitnice", record)?;
        }
        Ok(())
    }

    fn lend(&mut self, days_ago: u64, member: &Member, item: &Item) -> Result<Outcome, Refusal> {
        self.tx.today = self.today - Days::new(days_ago);
        let loan = CheckOut { member: member.id, unit: &item.id(), purpose: Purpose::Home, until: None };
        circulation::check_out(self.tx, &Desk::new(LoanChannel::Desk), &loan)
    }

    fn check_in(&mut self, days_ago: u64, item: &Item) -> Result<Outcome, Refusal> {
        self.tx.today = self.today - Days::new(days_ago);
        circulation::check_in(self.tx, &Desk::new(LoanChannel::Desk), &item.id())
    }

    fn reserve(&mut self, days_ago: u64, member: &Member, item: &Item) -> Result<Outcome, Refusal> {
        self.tx.today = self.today - Days::new(days_ago);
        let wanted = Reserve { member: member.id, unit: &item.id(), channel: Channel::Web, pick_up: None };
        circulation::reserve(self.tx, &Desk::new(LoanChannel::Desk), &wanted)
    }
}
