//! The files that give a library's pages its logo and colour.

use crate::db::Connection;
use crate::libraries::branding;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::colour::{Colour, parse_hex};

pub fn logo(_: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let image = branding::logo_of(db, scope.own_library()?.id)?.unwrap_or_default();
    Ok(Reply::Immutable(branding::image_type(&image).ok_or(HttpError::NotFound("missing-page"))?, image))
}

pub fn stylesheet(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let rgb = request.parameter("of").and_then(parse_hex).ok_or(HttpError::NotFound("missing-page"))?;
    Ok(Reply::Immutable("text/css; charset=utf-8", Colour::from_rgb(rgb).stylesheet().into()))
}
