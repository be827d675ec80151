use std::thread;

use crate::support::{Installation, PASSWORD, Server, Staff, book, serving};

fn is_signed_in(staff: &Staff<'_>) -> bool {
    staff.request("/staff/account").status == 200
}

#[test]
fn user_add_names_each_fault() {
    let installation = Installation::new();
    installation.library("A", "").succeeds();
    let add = |arguments: &str, password| {
        installation.run_with_input(&format!("user add {arguments} --password-stdin"), password)
    };
    add("Ana --role librarian --library A", "dolgo geslo\r\n").succeeds();
    add("ANA --role admin", PASSWORD).exits(1).says("already a user");
    add("bor --role librarian", PASSWORD).exits(1).says("belongs to a library");
    add("bor --role admin --library A", PASSWORD).exits(1).says("belongs to no library");
    add("bor --role librarian --library X", PASSWORD).exits(1).says("no library \"X\"");
    add("bor --role admin", "kratko").exits(1).says("8 to 500 characters");
    add("bor --role boss", PASSWORD).exits(2);
    installation.run("token add nihce").exits(1).says("no user \"nihce\"");
    assert_eq!(installation.serve().try_sign_in("ana", "dolgo geslo", &[]).status, 303);
}

#[test]
fn signing_in_leads_on_and_signing_out_ends_it_on_the_server() {
    let server = serving("", &[book(1, &[])], "");
    server.user("ana", "librarian --library A");
    let form = server.get(server.request("/staff/lib/A/copies?p=4", &[]).header("location"));
    let sign_in = |next: &str| {
        let fields = [("username", "ana"), ("password", PASSWORD), ("next", next)]
            .map(|(name, value)| (name.into(), value.into()));
        server.post("/staff/login", &[("X-Forwarded-Proto", "https")], &fields)
    };
    let reply = sign_in(&form.value("next"));
    assert_eq!(reply.header("location"), "/staff/lib/A/copies?p=4");
    assert!(["HttpOnly", "SameSite=Lax", "Secure"].iter().all(|flag| reply.header("set-cookie").contains(flag)));
    assert_eq!(sign_in("//example.org/staff").header("location"), "/staff");

    let ana = server.sign_in("ana");
    assert_eq!(ana.request("/staff").header("location"), "/staff/lib/A/today");
    assert_eq!(ana.get("/staff/account").header("cache-control"), "no-store");
    ana.press(&ana.get("/staff/account"), "Odjava", &[]);
    assert!(!is_signed_in(&ana));
}

#[test]
fn a_sign_in_holds_on_a_second_server_until_it_is_revoked_or_expires() {
    let server = Installation::new().serve();
    let first = server.staff("ana", "admin");
    let second = server.sign_in("ana");
    let beside = server.second();
    let elsewhere = Staff { server: &beside, header: second.header.clone() };
    assert!(is_signed_in(&elsewhere));
    first.press(&first.get("/staff/account"), "Prekliči", &[]);
    assert!(!is_signed_in(&elsewhere) && is_signed_in(&first));
    server.sql("UPDATE credentials SET expires_at = '2020-01-01 00:00:00'");
    assert!(!is_signed_in(&first));
}

#[test]
fn a_new_password_needs_the_old_one_and_ends_other_sign_ins() {
    let server = Installation::new().serve();
    let here = server.staff("ana", "admin");
    let there = server.sign_in("ana");
    let script = server.with_token("ana");
    let change = |current, new, repeated| {
        here.press(
            &here.get("/staff/account"),
            "Zamenjaj geslo",
            &[("current", current), ("password", new), ("repeated", repeated)],
        )
    };
    assert!(change("napačno", "novo geslo", "novo geslo").has("#current[aria-invalid]"));
    assert!(change(PASSWORD, "novo geslo", "drugo geslo").has("#repeated[aria-invalid]"));
    assert!(change(PASSWORD, "kratko", "kratko").text(".faults").contains("od 8 do 500"));
    assert_eq!(change(PASSWORD, "novo geslo", "novo geslo").text(".done"), "Geslo je zamenjano.");
    assert_eq!([&here, &there, &script].map(is_signed_in), [true, false, true]);
    assert_eq!([PASSWORD, "novo geslo"].map(|password| server.try_sign_in("ana", password, &[]).status), [422, 303]);
}

#[test]
fn guessing_is_throttled_even_in_parallel_but_not_from_every_address_at_once() {
    let server = &Server::start(Installation::new(), "serve", &[("POLICA_BEHIND_PROXY", "true")]);
    server.user("ana", "admin");
    let from = |address, password| server.try_sign_in("ana", password, &[("X-Forwarded-For", address)]).status;
    let statuses: Vec<_> = thread::scope(|scope| {
        let guesses: Vec<_> = (0..12).map(|_| scope.spawn(|| from("192.0.2.1", "ugibam"))).collect();
        guesses.into_iter().map(|guess| guess.join().unwrap()).collect()
    });
    let tried = statuses.iter().filter(|&&status| status == 422).count();
    assert!(tried <= 5 && statuses.iter().all(|status| [422, 429].contains(status)), "{statuses:?}");
    for _ in tried..5 {
        assert_eq!(from("192.0.2.1", "ugibam"), 422);
    }
    assert_eq!(from("203.0.113.9, 192.0.2.1", PASSWORD), 429, "a client cannot claim another address");
    assert_eq!(from("192.0.2.2", PASSWORD), 303);
    server.sql("UPDATE password_attempts SET made_at = '2020-01-01 00:00:00'");
    assert_eq!(from("192.0.2.1", PASSWORD), 303);
}

#[test]
fn another_site_cannot_post_the_sign_in_form() {
    let server = Installation::new().serve();
    server.user("ana", "admin");
    let status = |header| server.try_sign_in("ana", PASSWORD, &[header]).status;
    let headers =
        [("Origin", "https://example.org"), ("Sec-Fetch-Site", "cross-site"), ("Origin", server.base.as_str())];
    assert_eq!(headers.map(status), [403, 403, 303]);
}

#[test]
fn an_administrator_adds_changes_and_disables_users_and_it_is_all_logged() {
    let installation = Installation::new();
    installation.library("A", "").succeeds();
    let server = installation.serve();
    let admin = server.staff("admin", "admin");
    let fields = [("name", "<b>ana"), ("library", "A"), ("password", PASSWORD)];
    let refused = admin.press(&admin.get("/admin/users"), "Dodaj", &fields);
    assert_eq!(
        (refused.status, refused.value("name").as_str(), refused.value("library").as_str()),
        (422, "<b>ana", "A")
    );
    assert!(refused.has("#name[aria-invalid]") && !refused.body.contains(PASSWORD));
    let list = admin.press(&refused, "Dodaj", &[("name", "ana"), ("password", PASSWORD)]);

    let ana = server.sign_in("ana");
    let token = server.with_token("ana");
    let page = admin.get(&list.link("ana"));
    assert_eq!(ana.request("/staff/lib/A/users").status, 403);
    let page = admin.press(&page, "Shrani", &[("role", "library-admin")]);
    assert_eq!(ana.request("/staff/lib/A/users").status, 200);
    admin.press(&page, "Shrani", &[("enabled", "")]);
    assert!(!is_signed_in(&ana) && !is_signed_in(&token));
    assert_eq!(server.try_sign_in("ana", PASSWORD, &[]).status, 422);
    assert_eq!(server.with_token("admin").post("/admin/users/1", &[("role".into(), "admin".into())]).status, 403);

    let log = admin.get("/admin/audit?user=admin");
    assert_eq!(
        log.attributes("[data-action]", "data-action"),
        ["user-changed", "user-changed", "user-added", "signed-in"]
    );
    assert_eq!(admin.get("/admin/audit?action=token-added").fields("who"), ["ukazna vrstica"; 2]);
}
