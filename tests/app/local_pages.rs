use crate::support::{DEPARTMENTS, Installation, Server, book, record, serving};

#[test]
fn copies_stand_in_the_order_of_the_statuses() {
    let copies = [
        "$dn1",
        "$q-",
        "$q+",
        "$f1$p7$dlD",
        "$f2$p7",
        "$q1",
        "$q2",
        "$f3",
        "$f4",
        "$f5$p4$dlD",
        "$f6$dlD",
        "$p4",
        "$f7$p6",
        "$f8$p5",
        "$f9$p4",
        "$f10",
    ];
    let server =
        serving(&format!("{DEPARTMENTS}[pq]\n'6/' = '21'"), &[book(1, &copies)], "3,,W,2031-03-02\n4,,C,2031-03-02");
    let expected = [
        "prosto – na dom, čas izposoje: 21 dni",
        "prosto – za čitalnico",
        "prosto – pogojno – na dom, čas izposoje: 21 dni",
        "prosto – pogojno – za čitalnico",
        "samo za ogled v čitalnici",
        "ni COBISS/Izposoje (čas izposoje na dom: 21 dni)",
        "ni COBISS/Izposoje (za čitalnico)",
        "izposojeno – na dom, rok vrnitve: 02.03.2031",
        "rezervirano, čaka do: 02.03.2031",
        "v pripravi – v obdelavi",
        "naročeno",
        "ni za izposojo",
        "ni COBISS/Izposoje (izposoja ni mogoča)",
        "za zameno",
        "deziderat",
        "info v knjižnici",
    ];
    assert_eq!(server.statuses(1), expected);
}

#[test]
fn q_and_then_p_explain_in_bold_after_the_call_number() {
    let server = serving("", &[book(1, &[r"$f1$dlP\f2\n7$p4", r"$f2$dlP\f2\n7$p5$q6", "$f3$q11", "$f4$p3$q2"])], "");
    let page = server.get("/lib/A/record/1");
    assert_eq!(page.fields("copy")[1], "P II 7 (poškodovano) (omejena dostopnost – z dovoljenjem avtorja) inv. št. 2");
    assert_eq!(
        page.texts("[data-field=copy] b"),
        ["(poškodovano)", "(omejena dostopnost – z dovoljenjem avtorja)", "(status 11)"]
    );
}

#[test]
fn each_sentence_about_missing_circulation() {
    let server = serving(DEPARTMENTS, &[book(1, &["$f1"])], "");
    let notes = |query: &str| server.get(&format!("/lib/A/record/1{query}")).fields("note");
    let departments = "le v oddelkih: Odrasli Mladina Bibliobus";
    assert_eq!(notes(""), [format!("Knjižnica ima postopke izposoje podprte s COBISS/Izposojo {departments}")]);
    let elsewhere = format!(
        "V izbranem oddelku postopki izposoje niso podprti s COBISS/Izposojo. Izposoja je podprta {departments}"
    );
    assert_eq!(notes("?department=03"), [elsewhere]);
    assert!(notes("?department=01").is_empty());
    server.library("A", "circulation = false").succeeds();
    assert_eq!(notes(""), ["Knjižnica postopkov izposoje nima podprtih s COBISS/Izposojo"]);
}

#[test]
fn the_hit_list_finds_the_last_copy_free() {
    let copies: Vec<_> = (1..=25).map(|number| format!("$f{number}")).collect();
    let loans: String = (1..25).map(|number| format!("{number},,C,2031-03-02\n")).collect();
    let server = serving("", &[book(1, &copies.iter().map(String::as_str).collect::<Vec<_>>())], &loans);
    assert_eq!(server.hit("/lib/A", 1), "prosto – na dom");
}

#[test]
fn the_reservation_column_is_open_barred_or_absent() {
    let server = serving("", &[book(1, &["$f1", "$f2$p4"])], "");
    let page = server.get("/lib/A/record/1");
    assert_eq!(page.fields("reserve"), ["izberi", "ni za redno izposojo na dom"]);
    let open = page.attributes("input[type=radio]:not([disabled])", "value");
    assert_eq!(open.len(), 1);
    for settings in ["web_reservations = false", "circulation = false"] {
        server.library("A", settings).succeeds();
        assert!(!server.get("/lib/A/record/1").has("[data-field=reserve]"), "{settings}");
    }
}

#[test]
fn an_integrating_resource_with_997_has_the_statuses_of_a_book() {
    let server = serving("", &[record(1, "$ci", "Predpisi", "997 01 $f1$k2020$m1-40")], "");
    assert_eq!(
        [server.hit("/lib/A", 1), server.statuses(1).concat()],
        ["prosto – na dom", "prosto – na dom, čas izposoje: 21 dni"]
    );
    assert_eq!(server.get("/record/1").fields("intended"), ["za izposojo – na dom: 1 izv."]);
}

#[test]
fn three_thousand_copies_take_as_many_queries_as_one() {
    let installation = Installation::new();
    let copies: Vec<_> = (1..=3000).map(|number| format!("$f{number}")).collect();
    let mut records: Vec<_> = (3..30).map(|id| book(id, &[&format!("$fx{id}")])).collect();
    records.extend([book(1, &["$fone"]), book(2, &copies.iter().map(String::as_str).collect::<Vec<_>>())]);
    installation.import("A", &records).succeeds();
    installation
        .loans("A", &(1..3000).map(|number| format!("{number},,C,2031-03-02\n")).collect::<String>())
        .succeeds();
    let server = Server::start(installation, "serve", &[("POLICA_LOG", "polica::sql=trace")]);

    // Only what the page reads: not background work, the pool's pings or the counters that tell if a cache is fresh.
    let logged = || {
        let lines = server.log_entries().into_iter();
        let of_requests = lines.filter(|line| !line["thread"].as_str().unwrap().starts_with("background"));
        let sql = of_requests.map(|line| line["message"].to_string());
        sql.filter(|sql| sql.contains(" FROM ") && !sql.contains("counters")).count()
    };
    let queries = |path: &str| {
        let before = logged();
        server.get(path);
        logged() - before
    };
    server.get("/");
    assert_eq!(
        ["/lib/A/record/1", "/lib/A/record/2", "/lib/A/search?q=ID%3D2", "/lib/A/search"].map(queries),
        [4, 4, 5, 5]
    );
    assert_eq!(["/record/1", "/record/2", "/search"].map(queries), [4, 4, 3]);

    let first = server.get("/lib/A/record/2");
    assert_eq!((first.text("[data-copies]").as_str(), first.fields("copy").len()), ("3000 izvodov", 100));
    assert_eq!(first.fields("copy")[0], "inv. št. 3000");
    assert_eq!(server.get("/lib/A/record/2?page=30").fields("copy")[99], "inv. št. 2999");
    assert_eq!(server.get("/record/2").fields("intended"), ["za izposojo – na dom: 3000 izv."]);
}
