//! `/sru`

use crate::db::Connection;
use crate::protocols::sru;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

pub fn answer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    Ok(sru::answer(&request.for_protocol(), scope, &request.app.index, db)?.into())
}
