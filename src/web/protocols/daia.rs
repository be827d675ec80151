//! `/daia`

use crate::db::Connection;
use crate::protocols::daia;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

pub fn answer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    Ok(daia::answer(&request.for_protocol(), scope, db)?.into())
}

pub fn preflight(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(daia::preflight(&request.for_protocol()).into())
}

pub fn wrong_method(request: &RequestContext, _: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(daia::wrong_method(&request.for_protocol()).into())
}
