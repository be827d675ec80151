//! A library's members, as its staff see them.

pub mod card;
pub mod edit;
pub mod list;

use crate::db::{Connection, MemberId};
use crate::members::{self, Member};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

fn named(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Member, HttpError> {
    members::find(db, scope.own_library()?.id, MemberId(request.id()?))?.ok_or(HttpError::NotFound("missing-member"))
}
