//! The files that give a library's pages its logo and colour.

use crate::db::Connection;
use crate::libraries::looks;
use crate::web::http::failure::Failure;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::colour::Colour;

pub fn logo(_: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let image = looks::logo_of(db, scope.own_library()?.id)?.unwrap_or_default();
    Ok(Reply::Lasting(looks::image_type(&image).ok_or(Failure::NotFound("missing-page"))?, image))
}

pub fn stylesheet(visit: &Visit, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, Failure> {
    let number = visit.parameter("of").and_then(Colour::number).ok_or(Failure::NotFound("missing-page"))?;
    Ok(Reply::Lasting("text/css; charset=utf-8", Colour::of(number).stylesheet().into()))
}
