//! `/oai`

use crate::db::Connection;
use crate::protocols::oai;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

pub fn answer(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let admin_email = request.app.config.contact_email.as_deref();
    Ok(oai::answer(&request.for_protocol(), scope, admin_email, db)?.into())
}
