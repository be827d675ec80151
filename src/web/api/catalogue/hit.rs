//! A record in brief, with its status.

use schemars::JsonSchema;
use serde::Serialize;

use crate::catalogue::Title;
use crate::formats::marc::Role;
use crate::services::listing::Listing;
use crate::web::http::context::RequestContext;
use crate::wording;

#[derive(Serialize, JsonSchema)]
pub struct Status {
    /// Stable, whatever the language.
    pub code: &'static str,
    /// As the page words it.
    pub text: String,
}

#[derive(Serialize, JsonSchema)]
pub struct Hit<'a> {
    id: i64,
    link: String,
    title: &'a str,
    subtitle: &'a str,
    authors: Vec<&'a str>,
    year: &'a str,
    material: &'static str,
    status: Status,
}

impl<'a> Hit<'a> {
    pub fn new(request: &RequestContext, listing: &Listing<'_>, title: &'a Title) -> Self {
        let status = listing.status(title);
        Self {
            id: title.id.0,
            link: request.site().permanent_link(listing.view.library, title.id),
            title: &title.description.title,
            subtitle: &title.description.subtitle,
            authors: names(title, Role::Author),
            year: &title.description.year,
            material: title.material_kind(),
            status: Status {
                code: wording::title_status_code(status),
                text: wording::title_status(request.messages(), status).text(),
            },
        }
    }
}

pub fn names(title: &Title, role: Role) -> Vec<&str> {
    title.description.names.iter().filter(|name| name.role == role).map(|name| name.heading.as_str()).collect()
}
