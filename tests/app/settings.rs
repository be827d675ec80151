use std::thread;

use crate::support::{DEPARTMENTS, Server, book, eventually, serving};

fn library() -> Server {
    serving(
        DEPARTMENTS,
        &[book(1, &["$f1$p4", "$f2$p4"]), book(2, &["$f3$dlM"]), book(3, &["$f4$q10"])],
        "2,,S,2031-03-02",
    )
}

fn shown(server: &Server) -> String {
    server.run("library show A").succeeds().stdout
}

#[test]
fn a_cell_is_previewed_then_saved_with_its_998c_and_can_be_reverted() {
    let server = library();
    let admin = server.staff("admin", "admin");
    assert_eq!(admin.get("/staff/lib/A/settings/pq").texts("[name='home:4/'] + a"), ["2"]);
    let review = admin.review("pq", &[("home:4/", "0")]);
    assert_eq!([review.fields("count"), review.fields("from")], [["2"], ["prosto – za čitalnico"]]);
    assert_eq!(
        [review.fields("to"), review.fields("reservation")],
        [["prosto – na dom, čas izposoje: 21 dni"], ["odslej ga je mogoče rezervirati"]]
    );
    assert!(
        review.text("[data-move]").contains("pri bralcih ali rezerviranih: 1")
            && review.text("[data-move] a").contains("Knjiga 1")
    );
    assert_eq!(server.hit("", 1), "za izposojo – v čitalnico", "a preview saves nothing");

    let saved = admin.press(&review, "Shrani", &[("note", "po sklepu sveta")]);
    assert_eq!(saved.attributes(".pq .differs select", "name"), ["home:4/"]);
    assert_eq!([server.hit("", 1), server.hit("/lib/A", 1)], ["za izposojo – na dom", "prosto – na dom"]);
    assert!(admin.press(&review, "Shrani", &[]).has(".done"), "a second click is no conflict");
    server.assert_consistent();

    admin.press(&admin.review("general", &[("town", "Ptuj")]), "Shrani", &[]);
    let history = admin.get("/staff/lib/A/settings/history");
    let entries = history.texts("[data-revision]");
    assert!(
        entries.len() == 3 && entries[1].contains("admin · po sklepu sveta") && entries[2].contains("ukazna vrstica"),
        "{entries:?}"
    );
    assert!(entries[1].contains("10 (na dom: pogojno; v čitalnico: brezpogojno) 00 (na dom: brezpogojno"));
    admin.press(&admin.get(&history.attributes("[data-revision] a", "href")[1]), "Shrani", &[]);
    assert!(server.hit("", 1) == "za izposojo – v čitalnico" && shown(&server).contains("Ptuj"));
    assert_eq!(admin.get("/staff/lib/A/audit?action=settings-changed").fields("subject"), ["pq.4/", "town", "pq.4/"]);
}

#[test]
fn rows_columns_and_presets_work_without_scripts() {
    let server = library();
    let admin = server.staff("admin", "admin");
    let review = admin.review("pq", &[("room:7/*", "1"), ("home:*/10", "3")]);
    assert_eq!(review.texts("[data-change]").len(), 17 + 9 - 1);
    let back = admin.press(&review, "Nazaj na urejanje", &[]);
    assert_eq!(["room:7/+", "home:8/10", "home:8/11"].map(|name| back.value(name)), ["1", "3", "2"]);
    assert_eq!(admin.press(&back, "starejša privzeta", &[]).value("room:/2"), "1");
    assert!(!admin.press(&back, "privzeta (ponastavi)", &[]).has(".pq .differs"));
}

#[test]
fn a_form_sent_untouched_changes_nothing() {
    let odd = "catalogues = ['a, b']\n[periods.book]\nloan = '0'\n[[departments]]\ncode = '1'\nlocations = ['x,y']";
    let server = library();
    let admin = server.staff("admin", "admin");
    for settings in ["", "circulation = false", odd] {
        server.library("A", settings).succeeds();
        for section in ["pq", "periods", "departments", "general"] {
            assert!(
                admin.review(section, &[]).text("main").contains("ničesar ni treba shraniti"),
                "{section}: {settings}"
            );
        }
    }
}

#[test]
fn two_people_editing_at_once_get_a_conflict_and_lose_nothing() {
    let server = library();
    let ana = server.staff("ana", "admin");
    let bor = server.staff("bor", "admin");
    let anas = ana.review("pq", &[("home:4/", "0"), ("home:5/", "0")]);
    let bors = bor.review("pq", &[("home:5/", "2"), ("home:6/", "2")]);
    ana.press(&anas, "Shrani", &[]);
    let conflict = bor.press(&bors, "Shrani", &[]);
    let notice = conflict.text("[data-conflict]");
    assert!(
        conflict.status == 409 && notice.contains("Zadnja sprememba: ana") && notice.contains("prepisali: p = 5"),
        "{notice}"
    );
    assert!(!shown(&server).contains("6/"));
    bor.press(&conflict, "Shrani", &[]);
    assert!(shown(&server).contains("\"4/\" = \"00\"\n\"5/\" = \"21\"\n\"6/\" = \"21\""));

    let form = ana.get("/staff/lib/A/settings/general");
    server.library("A", "town = 'Ptuj'").succeeds();
    assert_eq!(ana.press(&form, "Predogled", &[("phone", "1")]).status, 409, "the command line counts as someone else");
}

#[test]
fn of_parallel_saves_exactly_one_goes_through() {
    let server = library();
    let admin = &server.staff("admin", "admin");
    let forms: Vec<_> =
        (1..=8).map(|p| admin.review("pq", &[(&format!("home:{p}/5"), "0")]).form_with("Shrani")).collect();
    let mut statuses: Vec<_> = thread::scope(|scope| {
        let saves: Vec<_> =
            forms.iter().map(|(action, fields)| scope.spawn(|| admin.post(action, fields).status)).collect();
        saves.into_iter().map(|save| save.join().unwrap()).collect()
    });
    statuses.sort_unstable();
    assert_eq!((statuses, shown(&server).matches("/5").count()), ([vec![303], vec![409; 7]].concat(), 1));
}

#[test]
fn a_library_sets_its_own_periods_but_asks_for_a_block_or_a_cell() {
    let server = library();
    let head = server.staff("head", "library-admin --library A");
    let admin = server.staff("admin", "admin");
    head.press(&head.review("periods", &[("book-loan", "1m"), ("p1_loan_period", "3d")]), "Shrani", &[]);
    assert_eq!(server.statuses(2), ["prosto – na dom, čas izposoje: 1 mes."]);

    let block = head.review("periods", &[("book-loan", "x")]);
    let (action, mut fields) = block.form_with("Pošlji zahtevo");
    fields.push(("step".into(), "save".into()));
    assert_eq!(head.post(&action, &fields).status, 403);
    let sent = head.press(&block, "Pošlji zahtevo", &[("note", "inventura")]);
    assert_eq!(
        head.press(&sent, "Umakni zahtevo", &[("step", "save")]).status,
        403,
        "nor can it approve its own request"
    );
    head.press(&head.review("pq", &[("home:4/", "0")]), "Pošlji zahtevo", &[]);
    assert_eq!(server.hit("", 2), "za izposojo – na dom");

    let waiting = admin.get(&admin.get("/admin").link("Na odgovor čakata 2 zahtevi"));
    admin.press(&admin.get(&waiting.link("št. 2")), "Zavrni", &[("note", "ne še")]);
    head.press(&head.review("general", &[("town", "Ptuj")]), "Shrani", &[]);
    let request = admin.get(&waiting.link("št. 1"));
    assert_eq!(request.fields("to")[0], "ni za izposojo");
    admin.press(&request, "Odobri in shrani", &[]);
    assert!(server.hit("", 2) == "ni za izposojo" && shown(&server).contains("Ptuj") && !shown(&server).contains("4/"));
    let answered = server.staff("ana", "librarian --library A").get("/staff/lib/A/settings/requests");
    assert_eq!(answered.attributes("[data-request]", "data-request"), ["declined", "approved"]);
    assert!(answered.text("[data-request=declined]").contains("ne še"));
    server.assert_consistent();
}

#[test]
fn a_librarian_sees_every_setting_and_can_change_none() {
    let server = library();
    let ana = server.staff("ana", "librarian --library A");
    for path in ["settings/pq", "settings/periods", "settings/departments", "settings/general", "labels"] {
        let page = ana.get(&format!("/staff/lib/A/{path}"));
        assert!(page.has("fieldset[disabled] :is(input, select)") && !page.has("main button"), "{path}");
    }
}

#[test]
fn departments_bookmobiles_and_the_textbook_fund_change_the_catalogue() {
    let server = library();
    let head = server.staff("head", "library-admin --library A");
    let moved =
        [("remove-1", "on"), ("code-4", "12"), ("name-4", "Kombi"), ("locations-4", "M, K"), ("bookmobile-4", "on")];
    let review = head.review("departments", &moved);
    assert_eq!(review.fields("to"), ["v bibliobusu 12: prosto – na dom, čas izposoje: 21 dni"]);
    head.press(&review, "Shrani", &[]);
    eventually(|| server.get("/lib/A/search?department=12").ids() == [2]);

    let review = head.review("departments", &[("textbook_locations", "M")]);
    assert_eq!(review.fields("to"), ["ni v javnem katalogu"]);
    head.press(&review, "Shrani", &[]);
    assert_eq!(server.hit("", 2), "ni zaloge");
    eventually(|| server.get("/lib/A/search").ids() == [3, 1]);
    server.assert_consistent();
}

#[test]
fn an_invalid_value_returns_the_form_with_the_input_and_the_cause() {
    let server = library();
    server.library("B", "sigla = '50002'").succeeds();
    let admin = server.staff("admin", "admin");
    let cases = [
        ("periods", "video-loan", "3 tedne", ("map-loan", "1m"), "»3 tedne« ni čas"),
        ("periods", "p1_loan_period", "0", ("map-loan", "1m"), "ne more onemogočiti"),
        ("departments", "code-1", "01", ("name-0", "<Novo>"), "Oddelek 01 je vpisan dvakrat"),
        ("departments", "locations-1", "M, P", ("name-0", "Novo"), "Lokacijo P že ima oddelek 01"),
        ("general", "sigla", "12", ("town", "\"Ptuj\""), "pet števk"),
        ("general", "sigla", "50002", ("town", "Ptuj"), "že ima knjižnica B"),
        ("general", "name", "", ("town", "Ptuj"), "Vpišite eno vrstico"),
    ];
    for (section, field, value, (other_field, other_value), cause) in cases {
        let page = admin.review(section, &[(field, value), (other_field, other_value)]);
        assert_eq!(
            (page.status, page.value(field).as_str(), page.value(other_field).as_str()),
            (422, value, other_value)
        );
        assert!(page.text(&format!("#{field}-fault")).contains(cause), "{}", page.text(".faults"));
    }
    let page = admin.review("pq", &[("home:4/", "7"), ("home:5/", "0")]);
    assert!(page.status == 422 && page.value("home:5/") == "0" && page.text(".faults").contains("0, 1, 2 ali 3"));
}

#[test]
fn the_administrator_names_a_status_and_adds_a_library() {
    let server = library();
    let admin = server.staff("admin", "admin");
    let form = admin.get("/admin/labels");
    admin.press(&form, "Shrani", &[("q10-sl", "na razstavi"), ("q10-en", "on display")]);
    let reason = |language| server.get(&format!("/lib/A/record/3?lang={language}")).text(".reason");
    assert_eq!(["sl", "en"].map(reason), ["(na razstavi)", "(on display)"]);
    let stale = admin.press(&form, "Shrani", &[("q11-sl", "v karanteni")]);
    assert!(
        stale.status == 409
            && stale.text("#q10-sl-fault").contains("na razstavi")
            && stale.value("q11-sl") == "v karanteni"
    );

    let taken = admin.press(&admin.get("/admin"), "Dodaj", &[("code", "a"), ("name", "Druga")]);
    assert!(taken.text(".faults").contains("že obstaja") && taken.value("name") == "Druga");
    assert_eq!(admin.press(&taken, "Dodaj", &[("code", "B")]).value("name"), "Druga");
    assert_eq!(server.get("/lib/B").text("h1"), "Druga");
}
