//! Answers a harvester's request.

use anyhow::Result;

use super::error::{ErrorCode, OaiError};
use super::format::XSI_NAMESPACE;
use super::repository::Repository;
use super::verb::Verb;
use crate::db::Connection;
use crate::protocols::message::{Request, Response, TIMESTAMP};
use crate::protocols::xml::Xml;
use crate::services::catalogue_view::CatalogueView;

const NAMESPACE: &str = "http://www.openarchives.org/OAI/2.0/";

pub fn answer(
    request: &Request<'_>,
    view: &CatalogueView<'_>,
    admin_email: Option<&str>,
    db: &mut Connection,
) -> Result<Response> {
    match respond(&Repository { request, view, admin_email }, db) {
        Ok(response) => Ok(response),
        Err(OaiError::Protocol { code, text }) => Ok(error_response(request, code, &text)),
        Err(OaiError::Failed(error)) => Err(error),
    }
}

/// An HTTP error. The protocol has no code for a server's failure, so that is sent as plain text.
pub fn error(request: &Request<'_>, status: u16, cause: &str) -> Response {
    match status {
        413 | 414 => error_response(request, ErrorCode::BadArgument, cause),
        _ => Response { status, content_type: "text/plain; charset=utf-8", headers: &[], body: cause.to_owned() },
    }
}

fn respond(repository: &Repository<'_>, db: &mut Connection) -> Result<Response, OaiError> {
    let request = repository.request;
    let verb = Verb::read(request)?;
    let content = db.snapshot(|db| repository.content(db, verb))?;
    Ok(envelope(request, request.parameters, |xml| xml.element(verb.into(), &[], |xml| xml.embed(&content))))
}

fn error_response(request: &Request<'_>, code: ErrorCode, text: &str) -> Response {
    // The protocol forbids echoing a request that was not understood.
    let echoed = if matches!(code, ErrorCode::BadVerb | ErrorCode::BadArgument) { &[] } else { request.parameters };
    envelope(request, echoed, |xml| xml.leaf_with("error", &[("code", code.into())], text))
}

fn envelope(request: &Request<'_>, echoed: &[(String, String)], content: impl FnOnce(&mut Xml)) -> Response {
    let echoed: Vec<_> = echoed.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect();
    let location = format!("{NAMESPACE} {NAMESPACE}OAI-PMH.xsd");
    let mut xml = Xml::document();
    xml.element("OAI-PMH", &[("xmlns", NAMESPACE), XSI_NAMESPACE, ("xsi:schemaLocation", &location)], |xml| {
        xml.leaf("responseDate", request.received_at.format(TIMESTAMP).to_string());
        xml.leaf_with("request", &echoed, request.site.absolute("/oai"));
        content(xml);
    });
    xml.into_response()
}
