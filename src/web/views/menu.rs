//! The navigation of the staff area.

use super::layout::Link;
use crate::accounts::Role;
use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;

pub struct Menu<'a> {
    pub user: &'a str,
    pub form_token: &'a str,
    /// Each with whether the page belongs to it.
    pub links: Vec<(Link, bool)>,
    /// To the readers' side, and for a system administrator to the other level.
    pub onward: Vec<Link>,
}

/// Message, least role, path, and further paths that belong to the entry.
type Entry = (&'static str, Role, &'static str, &'static str);

const OF_LIBRARY: [Entry; 13] = [
    ("today", Role::Librarian, "/today", "/work /notices"),
    ("desk", Role::Librarian, "/desk", "/slip"),
    ("members", Role::Librarian, "/members", ""),
    ("inspector", Role::Librarian, "", ""),
    ("desk-catalogue", Role::Librarian, "/search", "/record"),
    ("copy-list", Role::Librarian, "/copies", ""),
    (
        "holdings",
        Role::Librarian,
        "/holdings",
        "/records /copies/ /volumes /batch /copy-labels /accession-book /counters",
    ),
    ("serials", Role::Librarian, "/serials", "/late-issues /claims /write-offs"),
    (
        "acquisitions",
        Role::Librarian,
        "/proposals",
        "/orders /items /subscriptions /invoices /funds /suppliers /reports /documents /acquisition-settings",
    ),
    ("settings", Role::Librarian, "/settings/pq", "/settings /labels /look"),
    ("imports", Role::LibraryAdmin, "/imports", ""),
    ("users", Role::LibraryAdmin, "/users", ""),
    ("audit", Role::LibraryAdmin, "/audit", ""),
];

const OF_INSTALLATION: [Entry; 5] = [
    ("libraries", Role::Admin, "", ""),
    ("requests", Role::Admin, "/requests", ""),
    ("labels", Role::Admin, "/labels", ""),
    ("users", Role::Admin, "/users", ""),
    ("audit", Role::Admin, "/audit", ""),
];

impl<'a> Menu<'a> {
    pub fn new(request: &'a RequestContext, scope: &Scope<'_>) -> Option<Self> {
        let (t, session) = (request.messages(), request.session.as_ref()?);
        let is_admin = session.user.role == Role::Admin;
        let library = scope.library.or_else(|| scope.libraries.get(session.user.library?).ok());
        let (entries, root) = match library {
            Some(library) => (OF_LIBRARY.as_slice(), format!("/staff/lib/{}", library.code())),
            None => (OF_INSTALLATION.as_slice(), "/admin".to_owned()),
        };
        let below = request.path().to_ascii_lowercase().strip_prefix(&root.to_ascii_lowercase()).map(str::to_owned);
        // The entry with the longest path that the page's begins with.
        let length = |&(_, _, path, further): &Entry| {
            let prefixes = further.split(' ').filter(|prefix| !prefix.is_empty()).chain([path]);
            let below = below.as_deref()?;
            prefixes.filter(|it| below == *it || !it.is_empty() && below.starts_with(it)).map(str::len).max()
        };
        let longest = entries.iter().filter_map(length).max();
        let link = |entry: &Entry| {
            (Link::new(t.get(entry.0), format!("{root}{}", entry.2)), longest.is_some() && length(entry) == longest)
        };
        let lends = library.is_some_and(|library| library.policy().circulates());
        let is_offered = |&&(message, role, ..): &&Entry| {
            session.user.role >= role && (lends || !["today", "desk", "members"].contains(&message))
        };
        let public =
            library.filter(|it| it.profile.member).map_or_else(|| "/".to_owned(), |it| format!("/lib/{}", it.code()));
        let to_admin = (is_admin && library.is_some()).then(|| Link::new(t.get("administration"), "/admin"));
        Some(Self {
            user: &session.user.name,
            form_token: &session.form_token,
            links: entries.iter().filter(is_offered).map(link).collect(),
            onward: to_admin.into_iter().chain([Link::new(t.get("public-catalogue"), public)]).collect(),
        })
    }
}
