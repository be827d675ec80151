//! The libraries that have a catalogue.

use std::collections::BTreeMap;

use actix_web::http::StatusCode;
use schemars::JsonSchema;
use serde::Serialize;

use crate::db::Connection;
use crate::libraries::Library;
use crate::web::api::response::json;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Library")]
pub struct LibraryJson<'a> {
    code: &'a str,
    name: &'a str,
    sigla: Option<&'a str>,
    town: Option<&'a str>,
    address: Option<&'a str>,
    phone: Option<&'a str>,
    email: Option<&'a str>,
    /// It records loans, so its statuses say what is free.
    circulation: bool,
    /// Their names by their codes.
    departments: BTreeMap<&'a str, &'a str>,
}

impl<'a> LibraryJson<'a> {
    fn of(library: &'a Library) -> Self {
        let profile = &library.profile;
        let departments = library.policy().departments.iter();
        Self {
            code: &profile.code,
            name: &profile.name,
            sigla: profile.sigla.as_deref(),
            town: profile.contact.town.as_deref(),
            address: profile.contact.address.as_deref(),
            phone: profile.contact.phone.as_deref(),
            email: profile.contact.email.as_deref(),
            circulation: library.policy().circulates(),
            departments: departments.map(|department| (department.code.as_str(), department.name.as_str())).collect(),
        }
    }
}

pub fn list(_: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    let with_catalogue = scope.by_name().into_iter().filter(|library| library.profile.member);
    let libraries: Vec<_> = with_catalogue.map(LibraryJson::of).collect();
    Ok(json(StatusCode::OK, &libraries))
}

pub fn show(_: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(json(StatusCode::OK, &LibraryJson::of(scope.own_library()?)))
}
