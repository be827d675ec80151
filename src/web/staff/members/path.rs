//! The member whom an address names.

use crate::db::{Connection, MemberId};
use crate::members::{self, Member};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

pub fn member_in_path(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Member, HttpError> {
    members::find(db, scope.own_library()?.id, MemberId(request.id()?))?.ok_or(HttpError::NotFound("missing-member"))
}

pub fn path_of(scope: &Scope<'_>, member: MemberId) -> String {
    scope.path(&format!("/members/{member}"))
}
