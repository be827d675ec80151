//! What members do for themselves, and what they cannot see of each other.

use crate::support::{Lending, book};

#[test]
fn a_member_renews_once_a_day_and_is_told_why_not() {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &["$f2"]), book(3, &["$f3"])]);
    for copy in ["1", "2", "3"] {
        library.scan(1, "home", copy).said("done", "");
    }
    library.scan(2, "reserve", "3").said("done", "");
    let ana = library.reader(1);
    let before = ana.get("/my");
    assert_eq!(before.fields("renewal")[1..], ["Podaljšanje je mogoče do 15.05.2026", "Na to gradivo čaka drug član."]);
    ana.press(&before, "Podaljšaj", &[]);
    ana.press(&before, "Podaljšaj", &[]);
    ana.press(&before, "Podaljšaj vse, kar se da", &[]);
    assert_eq!(ana.press(&before, "Podaljšaj", &[("act", "renew:3:")]).status, 409);
    let due = [1, 2, 3].map(|id| library.statuses(id)[0].rsplit(' ').next().unwrap().to_owned());
    assert_eq!(due, ["15.05.2026", "15.05.2026", "01.05.2026"]);
}

#[test]
fn nobody_reaches_another_members_things() {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &["$f2"])]);
    library.library("B", "").succeeds();
    library.import("B", &[book(1, &["$f1"])]).succeeds();
    library.write("b.csv", "card,name\nana,Druga Ana\n");
    library.run("patrons import --library B b.csv").succeeds();
    library.scan(1, "home", "1").said("done", "");
    library.scan(1, "reserve", "2").said("done", "");
    let password = library.new_password(1);
    let bor = library.reader(2);
    assert_eq!(library.try_member("B", "ana", &password, "").status, 422);
    assert_eq!(library.try_member("A", "ana", &password, "//example.org/my").header("location"), "/my");

    let token = bor.get("/my").attributes("[name=csrf]", "value").remove(0);
    for act in ["renew:1:", "cancel:1"] {
        assert_eq!(bor.post("/my", &[("act".into(), act.into())]).status, 403);
        assert_eq!(bor.post("/my", &[("act".into(), act.into()), ("csrf".into(), token.clone())]).status, 409);
    }
    let own = ["/my", "/my/history", "/my/lists", "/my/settings", "/my/data.json", "/lib/A/record/1/reserve?copy=1:"];
    let public = ["/search", "/record/1", "/lib/A/search", "/lib/A/record/1", "/lib/A/record/2?view=marc", "/feed"];
    for path in own.iter().chain(&public) {
        let page = bor.get(path);
        assert!(["Ćosić", "ana@", ">ana<", "\"ana\""].iter().all(|trace| !page.body.contains(trace)), "{path}");
        assert_eq!(library.request(path, &[]).status, if own.contains(path) { 303 } else { 200 }, "{path}");
        assert_eq!(page.header("cache-control") == "no-store", own.contains(path));
    }
    assert!(!bor.get("/my").has("[data-loan], [data-reservation]"));
    for path in ["/lib/B/record/1/reserve?copy=3:", "/staff/lib/A/members/1"] {
        assert_eq!(bor.request(path).status, 303, "{path}");
    }
    let other = library.staff("tuj", "librarian --library B");
    for path in ["/members/1", "/members/1/edit", "/members/1/data.json", "/slip?member=1", "/slip?unit=1:"] {
        assert_eq!(other.request(&format!("/staff/lib/B{path}")).status, 404, "{path}");
    }
    assert!(!other.get("/staff/lib/B/desk?member=1").has("[data-member]"));
    assert!(!other.get("/staff/lib/B/members/4").has("[data-loan]"), "the same card in another library");
}

#[test]
fn a_new_password_ends_other_sign_ins_and_guessing_is_throttled() {
    let library = Lending::new("", &[book(1, &[])]);
    let password = library.new_password(1);
    let [here, there] = [(); 2].map(|()| library.signed_in(&library.try_member("A", "ana", &password, "")));
    let settings = here.get("/my/settings");
    assert_eq!(
        here.press(&settings, "Shrani", &[("email", "tat@example.org")]).attributes("[aria-invalid]", "name"),
        ["proof"]
    );
    let (action, mut fields) = settings.form_with("Zamenjaj geslo");
    for (name, value) in fields.iter_mut().filter(|(_, value)| value.is_empty()) {
        *value = if name == "current" { password.clone() } else { "novo dolgo geslo".into() };
    }
    let renewed = library.signed_in(&here.post(&action, &fields));
    assert_eq!([renewed.request("/my").status, there.request("/my").status], [200, 303]);
    let tries = [(); 6].map(|()| library.try_member("A", "ana", &password, "").status);
    assert_eq!(tries, [422, 422, 422, 422, 422, 429]);
    assert!(library.get("/my/forgot").text("main").contains("dobite v svoji knjižnici"));
}

#[test]
fn lists_show_live_statuses_and_the_feed_has_the_due_dates() {
    let title = crate::support::record(1, "$an$ba$cm", "Vojna, mir; in še kaj", "996 #1 $f1");
    let library = Lending::new("", &[title]);
    let ana = library.reader(1);
    let saving = ana.get(&library.get("/record/1").link("Shrani na seznam"));
    ana.press(&saving, "Shrani na seznam", &[("list", "Poletje")]);
    ana.press(&saving, "Shrani na seznam", &[("list", "Poletje")]);
    library.scan(1, "home", "1").said("done", "");
    let lists = ana.get("/my/lists");
    assert_eq!(lists.texts("[data-list=Poletje] [data-field=status]"), ["izposojeno"]);
    assert!(!ana.press(&lists, "Odstrani", &[]).has("[data-list]"));

    let settings = ana.press(&ana.get("/my/settings"), "Ustvari naslov", &[]);
    let path = settings.text("[data-feed]").replace(&library.base, "");
    let feed = library.get(&path).body;
    assert!(feed.contains("DTSTART;VALUE=DATE:20260501\r\n") && feed.contains(r"Vojna\, mir\; in"), "{feed}");
    ana.press(&settings, "Prekliči naslov", &[]);
    assert_eq!(library.request(&path, &[]).status, 404);
}
