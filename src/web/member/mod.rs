//! "Moja knjižnica". Every page takes its member from the sign-in, never from the request's parameters.

pub mod calendar;
pub mod home;
pub mod lists;
pub mod password;
pub mod proposals;
pub mod reserve;
pub mod settings;
pub mod sign_in;

use super::http::failure::Failure;
use super::http::scope::Scope;
use super::http::visit::Visit;
use crate::circulation::{Agent, Desk};
use crate::members::Member;

/// The signed-in member, the catalogue of their library, and the desk at which they serve themselves.
fn own<'a>(visit: &'a Visit, scope: &Scope<'a>) -> Result<(&'a Member, Scope<'a>, Desk<'a>), Failure> {
    let member = &visit.reader()?.member;
    let library = scope.libraries.get(member.library_id)?;
    Ok((member, scope.of_library(library), Desk::new(library, Agent::Reader)))
}
