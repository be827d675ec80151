//! Every staff route, as a stranger, as each role and as another library's staff.

use std::collections::BTreeSet;

use crate::support::{Lending, Staff, book, serving};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Least {
    Stranger,
    StaffOfAnyLibrary,
    Librarian,
    LibraryAdmin,
    Admin,
}
use Least::*;

/// Written apart from the routes' own rules, so that a mistake there shows here.
const RULES: &[(&str, Least)] = &[
    ("get /staff/login", Stranger),
    ("post /staff/login", Stranger),
    ("post /staff/logout", StaffOfAnyLibrary),
    ("get /staff", StaffOfAnyLibrary),
    ("get /staff/account", StaffOfAnyLibrary),
    ("post /staff/account", StaffOfAnyLibrary),
    ("get /staff/lib/{code}", Librarian),
    ("get /staff/lib/{code}/today", Librarian),
    ("get /staff/lib/{code}/work/waiting", Librarian),
    ("get /staff/lib/{code}/work/unfillable", Librarian),
    ("get /staff/lib/{code}/queues/{id}", Librarian),
    ("post /staff/lib/{code}/queues/{id}", Librarian),
    ("get /staff/lib/{code}/work/{list}", Librarian),
    ("get /staff/lib/{code}/desk", Librarian),
    ("post /staff/lib/{code}/desk", Librarian),
    ("get /staff/lib/{code}/slip", Librarian),
    ("get /staff/lib/{code}/notices", Librarian),
    ("post /staff/lib/{code}/notices", Librarian),
    ("get /staff/lib/{code}/members", Librarian),
    ("get /staff/lib/{code}/members.csv", Librarian),
    ("get /staff/lib/{code}/members/loans", Librarian),
    ("get /staff/lib/{code}/members/cards", Librarian),
    ("get /staff/lib/{code}/members/bulk", Librarian),
    ("post /staff/lib/{code}/members/bulk", Librarian),
    ("get /staff/lib/{code}/members/new", Librarian),
    ("post /staff/lib/{code}/members/new", Librarian),
    ("get /staff/lib/{code}/members/{id}", Librarian),
    ("post /staff/lib/{code}/members/{id}", Librarian),
    ("get /staff/lib/{code}/members/{id}/edit", Librarian),
    ("post /staff/lib/{code}/members/{id}/edit", Librarian),
    ("get /staff/lib/{code}/members/{id}/data.json", Librarian),
    ("get /staff/lib/{code}/groups", Librarian),
    ("post /staff/lib/{code}/groups", Librarian),
    ("get /staff/lib/{code}/cash", Librarian),
    ("get /staff/lib/{code}/receipts/{id}", Librarian),
    ("post /staff/lib/{code}/receipts/{id}", Librarian),
    ("get /staff/lib/{code}/search", Librarian),
    ("get /staff/lib/{code}/search/advanced", Librarian),
    ("get /staff/lib/{code}/browse/{list}", Librarian),
    ("get /staff/lib/{code}/suggest", Librarian),
    ("get /staff/lib/{code}/record/{id}", Librarian),
    ("get /staff/lib/{code}/copies", Librarian),
    ("get /staff/lib/{code}/copies.csv", Librarian),
    ("get /staff/lib/{code}/labels", Librarian),
    ("get /staff/lib/{code}/look", Librarian),
    ("post_file /staff/lib/{code}/look", LibraryAdmin),
    ("get /staff/lib/{code}/settings/{section}", Librarian),
    ("post /staff/lib/{code}/settings/{section}", LibraryAdmin),
    ("get /staff/lib/{code}/settings/history", Librarian),
    ("get /staff/lib/{code}/settings/history/{id}", LibraryAdmin),
    ("post /staff/lib/{code}/settings/history/{id}", LibraryAdmin),
    ("get /staff/lib/{code}/settings/requests", Librarian),
    ("get /staff/lib/{code}/settings/requests/{id}", Librarian),
    ("post /staff/lib/{code}/settings/requests/{id}", LibraryAdmin),
    ("get /staff/lib/{code}/users", LibraryAdmin),
    ("post /staff/lib/{code}/users", LibraryAdmin),
    ("get /staff/lib/{code}/users/{id}", LibraryAdmin),
    ("post /staff/lib/{code}/users/{id}", LibraryAdmin),
    ("get /staff/lib/{code}/imports", LibraryAdmin),
    ("post_file /staff/lib/{code}/imports", LibraryAdmin),
    ("get /staff/lib/{code}/imports/{id}", LibraryAdmin),
    ("post /staff/lib/{code}/imports/{id}", LibraryAdmin),
    ("get /staff/lib/{code}/imports/{id}/rejects", LibraryAdmin),
    ("get /staff/lib/{code}/audit", LibraryAdmin),
    ("get /staff/lib/{code}/holdings", Librarian),
    ("get /staff/lib/{code}/holdings/{id}", Librarian),
    ("post /staff/lib/{code}/holdings/{id}", Librarian),
    ("get /staff/lib/{code}/holdings/{id}/new", Librarian),
    ("post /staff/lib/{code}/holdings/{id}/new", Librarian),
    ("get /staff/lib/{code}/holdings/{id}/accession", Librarian),
    ("post /staff/lib/{code}/holdings/{id}/accession", Librarian),
    ("get /staff/lib/{code}/holdings/{id}/summary", Librarian),
    ("post /staff/lib/{code}/holdings/{id}/summary", Librarian),
    ("get /staff/lib/{code}/holdings/{id}/{task}", Librarian),
    ("post /staff/lib/{code}/holdings/{id}/{task}", Librarian),
    ("get /staff/lib/{code}/copies/{id}", Librarian),
    ("post /staff/lib/{code}/copies/{id}", Librarian),
    ("get /staff/lib/{code}/records/new", Librarian),
    ("post /staff/lib/{code}/records/new", Librarian),
    ("get /staff/lib/{code}/records/{id}", Librarian),
    ("post /staff/lib/{code}/records/{id}", Librarian),
    ("get /staff/lib/{code}/records/{id}/versions", Librarian),
    ("post /staff/lib/{code}/records/{id}/versions", LibraryAdmin),
    ("get /staff/lib/{code}/batch", Librarian),
    ("post /staff/lib/{code}/batch", Librarian),
    ("get /staff/lib/{code}/copy-labels", Librarian),
    ("post /staff/lib/{code}/copy-labels", Librarian),
    ("get /staff/lib/{code}/accession-book", Librarian),
    ("get /staff/lib/{code}/counters", Librarian),
    ("post /staff/lib/{code}/counters", LibraryAdmin),
    ("get /staff/lib/{code}/serials", Librarian),
    ("get /staff/lib/{code}/serials/{id}", Librarian),
    ("post /staff/lib/{code}/serials/{id}", Librarian),
    ("get /staff/lib/{code}/serials/{id}/pattern", Librarian),
    ("post /staff/lib/{code}/serials/{id}/pattern", Librarian),
    ("get /staff/lib/{code}/volumes/{id}", Librarian),
    ("post /staff/lib/{code}/volumes/{id}", Librarian),
    ("get /staff/lib/{code}/late-issues", Librarian),
    ("post /staff/lib/{code}/late-issues", Librarian),
    ("get /staff/lib/{code}/claims", Librarian),
    ("get /staff/lib/{code}/write-offs", Librarian),
    ("post /staff/lib/{code}/write-offs", Librarian),
    ("get /staff/lib/{code}/proposals", Librarian),
    ("post /staff/lib/{code}/proposals", Librarian),
    ("get /staff/lib/{code}/proposals/{id}", Librarian),
    ("post /staff/lib/{code}/proposals/{id}", Librarian),
    ("get /staff/lib/{code}/items", Librarian),
    ("get /staff/lib/{code}/items/new", Librarian),
    ("post /staff/lib/{code}/items/new", Librarian),
    ("get /staff/lib/{code}/items/{id}", Librarian),
    ("post /staff/lib/{code}/items/{id}", Librarian),
    ("get /staff/lib/{code}/items/{id}/edit", Librarian),
    ("post /staff/lib/{code}/items/{id}/edit", Librarian),
    ("get /staff/lib/{code}/subscriptions", Librarian),
    ("post /staff/lib/{code}/subscriptions", Librarian),
    ("get /staff/lib/{code}/orders", Librarian),
    ("post /staff/lib/{code}/orders", Librarian),
    ("get /staff/lib/{code}/orders/{id}", Librarian),
    ("post /staff/lib/{code}/orders/{id}", Librarian),
    ("get /staff/lib/{code}/documents/{id}", Librarian),
    ("post /staff/lib/{code}/documents/{id}", Librarian),
    ("get /staff/lib/{code}/invoices", Librarian),
    ("post /staff/lib/{code}/invoices", Librarian),
    ("get /staff/lib/{code}/invoices/{id}", Librarian),
    ("post /staff/lib/{code}/invoices/{id}", Librarian),
    ("get /staff/lib/{code}/funds", Librarian),
    ("post /staff/lib/{code}/funds", LibraryAdmin),
    ("get /staff/lib/{code}/funds/{id}", Librarian),
    ("post /staff/lib/{code}/funds/{id}", LibraryAdmin),
    ("get /staff/lib/{code}/suppliers", Librarian),
    ("post /staff/lib/{code}/suppliers", Librarian),
    ("get /staff/lib/{code}/suppliers/{id}", Librarian),
    ("post /staff/lib/{code}/suppliers/{id}", Librarian),
    ("get /staff/lib/{code}/reports", Librarian),
    ("get /staff/lib/{code}/acquisition-settings", Librarian),
    ("post /staff/lib/{code}/acquisition-settings", LibraryAdmin),
    ("get /staff/lib/{code}/reports.csv", Librarian),
    ("get /admin", Admin),
    ("post /admin", Admin),
    ("get /admin/requests", Admin),
    ("get /admin/labels", Admin),
    ("post /admin/labels", Admin),
    ("get /admin/users", Admin),
    ("post /admin/users", Admin),
    ("get /admin/users/{id}", Admin),
    ("post /admin/users/{id}", Admin),
    ("get /admin/audit", Admin),
];

#[test]
fn every_staff_route_has_a_rule_here() {
    let routes = include_str!("../../src/web/routes.rs").split(".route(").skip(1).map(|route| {
        let mut parts = route.split('"').skip(1);
        let path = parts.next().unwrap();
        let rest = parts.next().unwrap();
        format!("{} {path}", rest.trim_start_matches([',', ' ', '\n']).split('(').next().unwrap())
    });
    // Members' routes and those for programs have tests of their own.
    let guarded: BTreeSet<_> = routes.filter(|route| route.contains(" /staff") || route.contains(" /admin")).collect();
    assert_eq!(guarded, RULES.iter().map(|(route, _)| route.to_string()).collect());
}

#[test]
fn each_route_admits_exactly_those_whom_its_rule_names() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server.library("B", "").succeeds();
    let people = [
        ("target", "librarian --library A", Librarian),
        ("kiosk", "kiosk --library A", Stranger),
        ("librarian", "librarian --library A", Librarian),
        ("head", "library-admin --library A", LibraryAdmin),
        ("other", "librarian --library B", StaffOfAnyLibrary),
        ("other-head", "library-admin --library B", StaffOfAnyLibrary),
        ("admin", "admin", Admin),
    ];
    people.iter().for_each(|(name, place, _)| server.user(name, place));
    let fields =
        [("role", "librarian"), ("library", "A"), ("enabled", "on")].map(|(name, value)| (name.into(), value.into()));

    let walk = |staff: &Staff<'_>, who: &str, rank: Least, refusal: u16| {
        // Signing out comes last, since it ends the walk.
        for &(route, least) in RULES.iter().rev() {
            let (method, path) = route.split_once(' ').unwrap();
            let path = path.replace("{code}", "A").replace("{id}", "1").replace("{section}", "pq");
            let reply = if method == "get" { staff.request(&path) } else { staff.post(&path, &fields) };
            let is_refused =
                reply.status == refusal && (refusal != 303 || reply.header("location").starts_with("/staff/login"));
            assert_eq!(is_refused, rank < least, "{who}: {route} answered {}", reply.status);
            assert!(reply.status < 500, "{who}: {route}: {}", server.log());
        }
    };
    walk(&Staff { server: &server, header: ("Cookie", "polica-sign-in=guess".into()) }, "a stranger", Stranger, 303);
    walk(&Staff { server: &server, header: ("Authorization", "Bearer guess".into()) }, "a wrong token", Stranger, 401);
    for (name, _, rank) in &people[1..] {
        walk(&server.with_token(name), name, *rank, 403);
    }

    // With a real sign-in but without the form's token, no write gets through.
    let admin = server.sign_in("admin");
    for path in RULES.iter().filter(|(_, least)| *least > Stranger).filter_map(|(route, _)| route.strip_prefix("post "))
    {
        let reply = admin.post(&path.replace("{code}", "A").replace("{id}", "1").replace("{section}", "pq"), &fields);
        assert!(reply.status == 403 && reply.text("main").contains("Obrazec ni iz te prijave"), "{path}");
    }
}

#[test]
fn another_librarys_things_are_out_of_reach_under_ones_own_address() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server.library("B", "").succeeds();
    server.user("admin", "admin");
    let head = server.staff("head", "library-admin --library A");
    head.press(&head.review("pq", &[("home:/", "2")]), "Pošlji zahtevo", &[]);
    let other = server.staff("other", "library-admin --library B");
    for path in ["/users/1", "/users/2", "/settings/requests/1", "?copy=1", "/record/1", "/settings/history/1"] {
        assert_eq!(other.request(&format!("/staff/lib/B{path}")).status, 404, "{path}");
    }
    assert_eq!(other.get("/staff/lib/B/audit").fields("subject"), ["other", "other (library-admin)", "Knjižnica B"]);

    let users = other.get("/staff/lib/B/users");
    let password = ("password", "dovolj dolgo");
    assert_eq!(other.press(&users, "Dodaj", &[("name", "boss"), ("role", "admin"), password]).status, 403);
    let added = other.press(&users, "Dodaj", &[("name", "spy"), ("library", "A"), password]);
    assert_eq!(added.text("[data-user=spy]"), "spy knjižničar B");
}

#[test]
fn every_members_route_needs_a_sign_in_and_its_forms_a_token() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    let ana = library.reader(1);
    let open = ["/my/login", "/my/forgot", "/my/password", "/my/calendar/{key}.ics"];
    let routes =
        include_str!("../../src/web/routes.rs").split(".route(\"").skip(1).filter_map(|route| route.split_once("\", "));
    let own =
        routes.filter(|(path, _)| (path.starts_with("/my") || path.ends_with("/reserve")) && !open.contains(path));
    let own: Vec<_> =
        own.map(|(path, rest)| (path.replace("{code}", "A").replace("{id}", "1"), rest.starts_with("post"))).collect();
    assert!(own.len() > 8);
    for (path, is_post) in own {
        let staff = library.librarian();
        let reply = if is_post { staff.post(&path, &[]) } else { library.request(&path, &[]) };
        assert!(reply.status == 401 || reply.header("location").starts_with("/my/login"), "{path}");
        assert!(!is_post || ana.post(&path, &[]).status == 403, "{path}");
    }
    library.library("B", "").succeeds();
    library.user("tuj", "kiosk --library B");
    for route in ["loans", "returns"] {
        assert_eq!(library.api_as(&library.with_token("tuj"), route, "{}").0, 403);
        assert_eq!(library.api_as(&library.sign_in("pult"), route, "{}").0, 403, "a cookie is no token");
    }
}
