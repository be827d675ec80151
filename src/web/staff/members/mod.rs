//! A library's members, as its staff see them.

pub mod card;
pub mod edit;
pub mod list;

use crate::db::{Connection, MemberId};
use crate::members::{self, Member};
use crate::web::http::failure::Failure;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;

fn named(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Member, Failure> {
    members::find(db, scope.own_library()?.id, MemberId(visit.id()?))?.ok_or(Failure::NotFound("missing-member"))
}
