//! What a member's pages share.

use crate::libraries::Library;
use crate::members::Member;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;

pub struct MemberContext<'a> {
    pub member: &'a Member,
    pub library: &'a Library,
    /// The catalogue of that library.
    pub scope: Scope<'a>,
}

impl<'a> MemberContext<'a> {
    pub fn new(request: &'a RequestContext, scope: &Scope<'a>) -> Result<Self, HttpError> {
        let member = &request.reader()?.member;
        let library = scope.libraries.get(member.library_id)?;
        Ok(Self { member, library, scope: scope.of_library(library) })
    }
}
