//! "Moja knjižnica". Every page takes its member from the sign-in, never from the request's parameters.

pub mod calendar;
mod context;
pub mod home;
pub mod lists;
pub mod password;
pub mod proposals;
pub mod reserve;
pub mod settings;
pub mod sign_in;

// SHIM
fn own<'a>(
    request: &'a crate::web::http::context::RequestContext,
    scope: &crate::web::http::scope::Scope<'a>,
) -> Result<
    (&'a crate::members::Member, crate::web::http::scope::Scope<'a>, context::MemberContext<'a>),
    crate::web::http::error::HttpError,
> {
    let my = context::MemberContext::new(request, scope)?;
    Ok((my.member, scope.of_library(my.library), my))
}
