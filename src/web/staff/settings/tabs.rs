//! The row of tabs over a library's settings pages.

use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;
use crate::web::views::nav::NavLink;

/// Messages and paths.
const TABS: [(&str, &str); 12] = [
    ("settings-pq", "/settings/pq"),
    ("settings-periods", "/settings/periods"),
    ("setting-calendar", "/settings/calendar"),
    ("setting-categories", "/settings/categories"),
    ("setting-prices", "/settings/prices"),
    ("settings-notices", "/settings/notices"),
    ("departments", "/settings/departments"),
    ("settings-general", "/settings/general"),
    ("look", "/look"),
    ("labels", "/labels"),
    ("requests", "/settings/requests"),
    ("history", "/settings/history"),
];

/// Empty on the system administrator's pages, which belong to no library.
pub fn tabs(request: &RequestContext, scope: &Scope<'_>) -> Vec<NavLink> {
    if scope.library.is_none() {
        return Vec::new();
    }
    let tab = |(message, path)| {
        NavLink::new(request.messages().get(message), scope.path(path), request.path().contains(path))
    };
    TABS.map(tab).into()
}
