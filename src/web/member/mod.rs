//! "Moja knjižnica". Every page takes its member from the sign-in, never from the request's parameters.

pub mod calendar;
pub mod home;
pub mod lists;
pub mod password;
pub mod proposals;
pub mod reserve;
pub mod settings;
pub mod sign_in;

use super::http::context::RequestContext;
use super::http::error::HttpError;
use super::http::scope::Scope;
use crate::circulation::{Agent, Desk};
use crate::members::Member;

/// The signed-in member, the catalogue of their library, and the desk at which they serve themselves.
fn own<'a>(request: &'a RequestContext, scope: &Scope<'a>) -> Result<(&'a Member, Scope<'a>, Desk<'a>), HttpError> {
    let member = &request.reader()?.member;
    let library = scope.libraries.get(member.library_id)?;
    Ok((member, scope.of_library(library), Desk::new(library, Agent::Reader)))
}
