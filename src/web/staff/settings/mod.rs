//! A library's settings: edit, review what will happen, then save or ask.

mod calendar;
mod categories;
mod changes;
mod departments;
pub mod editor;
mod fields;
mod general;
pub mod history;
mod periods;
mod pq;
mod prices;
pub mod requests;
mod review;

pub use fields::Fields;

use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Link;

/// The settings pages of a library, each with whether it is the one shown.
pub fn tabs(request: &RequestContext, scope: &Scope<'_>) -> Vec<(Link, bool)> {
    let pages = [
        ("settings-pq", "/settings/pq"),
        ("settings-periods", "/settings/periods"),
        ("setting-calendar", "/settings/calendar"),
        ("setting-categories", "/settings/categories"),
        ("setting-prices", "/settings/prices"),
        ("departments", "/settings/departments"),
        ("settings-general", "/settings/general"),
        ("look", "/look"),
        ("labels", "/labels"),
        ("requests", "/settings/requests"),
        ("history", "/settings/history"),
    ];
    let tab =
        |(message, path)| (Link::new(request.messages().get(message), scope.path(path)), request.path().contains(path));
    pages.into_iter().filter(|_| scope.library.is_some()).map(tab).collect()
}
