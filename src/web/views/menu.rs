//! The navigation of the staff area.

use super::nav::NavLink;
use crate::accounts::Role;
use crate::libraries::Library;
use crate::web::http::context::RequestContext;
use crate::web::http::scope::Scope;

pub struct Menu<'a> {
    pub user: &'a str,
    pub form_token: &'a str,
    pub links: Vec<NavLink>,
    /// To the readers' side, and for a system administrator from a library to the administration.
    pub onward: Vec<NavLink>,
}

struct Entry {
    message: &'static str,
    /// Below the library's or the administration's root.
    path: &'static str,
    /// The beginnings of further paths that belong to the entry.
    covers: &'static [&'static str],
    min_role: Role,
    needs_circulation: bool,
}

impl Entry {
    const fn new(message: &'static str, path: &'static str) -> Self {
        Self { message, path, covers: &[], min_role: Role::Librarian, needs_circulation: false }
    }

    const fn covering(self, covers: &'static [&'static str]) -> Self {
        Self { covers, ..self }
    }

    const fn for_role(self, min_role: Role) -> Self {
        Self { min_role, ..self }
    }

    const fn with_circulation(self) -> Self {
        Self { needs_circulation: true, ..self }
    }

    /// The length of the longest of its paths that `page` begins with. The root matches only itself.
    fn match_length(&self, page: &str) -> Option<usize> {
        let paths = self.covers.iter().chain([&self.path]);
        paths
            .filter(|path| page == **path || (!path.is_empty() && page.starts_with(**path)))
            .map(|path| path.len())
            .max()
    }
}

const LIBRARY_MENU: &[Entry] = &[
    Entry::new("today", "/today").covering(&["/work", "/notices"]).with_circulation(),
    Entry::new("desk", "/desk").covering(&["/slip", "/queues"]).with_circulation(),
    Entry::new("members", "/members").covering(&["/groups", "/cash", "/receipts"]).with_circulation(),
    Entry::new("inspector", ""),
    Entry::new("desk-catalogue", "/search").covering(&["/record"]),
    Entry::new("copy-list", "/copies"),
    Entry::new("holdings", "/holdings").covering(&[
        "/records",
        "/copies/",
        "/volumes",
        "/batch",
        "/copy-labels",
        "/accession-book",
        "/counters",
    ]),
    Entry::new("serials", "/serials").covering(&["/late-issues", "/claims", "/write-offs"]),
    Entry::new("acquisitions", "/proposals").covering(&[
        "/orders",
        "/items",
        "/subscriptions",
        "/invoices",
        "/funds",
        "/suppliers",
        "/reports",
        "/documents",
        "/acquisition-settings",
    ]),
    Entry::new("settings", "/settings/pq").covering(&["/settings", "/labels", "/look"]),
    Entry::new("imports", "/imports").for_role(Role::LibraryAdmin),
    Entry::new("users", "/users").for_role(Role::LibraryAdmin),
    Entry::new("audit", "/audit").for_role(Role::LibraryAdmin),
];

const ADMIN_MENU: &[Entry] = &[
    Entry::new("libraries", "").for_role(Role::Admin),
    Entry::new("requests", "/requests").for_role(Role::Admin),
    Entry::new("labels", "/labels").for_role(Role::Admin),
    Entry::new("users", "/users").for_role(Role::Admin),
    Entry::new("audit", "/audit").for_role(Role::Admin),
];

impl<'a> Menu<'a> {
    /// `None` unless a member of staff is signed in.
    pub fn new(request: &'a RequestContext, scope: &Scope<'_>) -> Option<Self> {
        let t = request.messages();
        let session = request.session.as_ref()?;
        let user = &session.user;
        let library = scope.library.or_else(|| scope.libraries.get(user.library?).ok());

        let mut onward = Vec::new();
        if user.role == Role::Admin && library.is_some() {
            onward.push(NavLink::new(t.get("administration"), "/admin", false));
        }
        let public_home = match library {
            Some(library) if library.profile.member => format!("/lib/{}", library.code()),
            _ => "/".to_owned(),
        };
        onward.push(NavLink::new(t.get("public-catalogue"), public_home, false));
        Some(Self {
            user: &user.name,
            form_token: &session.form_token,
            links: links(request, user.role, library),
            onward,
        })
    }
}

fn links(request: &RequestContext, role: Role, library: Option<&Library>) -> Vec<NavLink> {
    let (entries, root) = match library {
        Some(library) => (LIBRARY_MENU, format!("/staff/lib/{}", library.code())),
        None => (ADMIN_MENU, "/admin".to_owned()),
    };
    // Library codes in addresses ignore case.
    let path = request.path().to_ascii_lowercase();
    let page = path.strip_prefix(&root.to_ascii_lowercase());
    let match_length = |entry: &Entry| entry.match_length(page?);
    let best_match = entries.iter().filter_map(match_length).max();

    let circulates = library.is_some_and(|library| library.policy().circulates());
    let offered = entries.iter().filter(|entry| role >= entry.min_role && (circulates || !entry.needs_circulation));
    let link = |entry: &Entry| {
        let is_current = best_match.is_some() && match_length(entry) == best_match;
        NavLink::new(request.messages().get(entry.message), format!("{root}{}", entry.path), is_current)
    };
    offered.map(link).collect()
}
