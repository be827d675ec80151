//! The demonstration's staff, and a request that waits for its administrator.

use anyhow::Result;

use super::stock::TOWN;
use crate::accounts::{Role, User, passwords, users};
use crate::audit::Actor;
use crate::db::Connection;
use crate::libraries::{LibraryCache, Operator};
use crate::rules::{Mode, P, Q};
use crate::settings::requests;

/// Returns each user with their new random password.
pub fn add_staff(db: &mut Connection) -> Result<Vec<(User, String)>> {
    let cache = LibraryCache::default();
    let libraries = cache.current(db)?;
    let town = libraries.named(TOWN)?;
    let staff = [
        ("admin", Role::Admin, None),
        ("vodja", Role::LibraryAdmin, Some(town.id)),
        ("knjiznicar", Role::Librarian, Some(town.id)),
        ("knjigomat", Role::Kiosk, Some(town.id)),
    ];
    let mut sign_ins = Vec::new();
    for (name, role, library) in staff {
        let password = passwords::random()?;
        let user = users::add(db, Actor::CommandLine, name, role, library, &password)?;
        if role == Role::Librarian {
            users::change(db, Actor::CommandLine, &User { may_change_status: true, ..user.clone() })?;
        }
        sign_ins.push((user, password));
    }

    let mut wanted = town.profile.clone();
    let mut cell = wanted.policy.pq.get(P::EMPTY, Q::DAMAGED);
    cell.home = Mode::Barred;
    wanted.policy.pq.set(P::EMPTY, Q::DAMAGED, cell);
    let head = Operator { actor: Actor::User("vodja"), ..Operator::SYSTEM };
    cache.write(db, town.id, head, |tx| {
        requests::add(tx, &wanted, "Poškodovanih izvodov ne bi več izposojali na dom.")
    })?;
    Ok(sign_ins)
}
