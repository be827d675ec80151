//! SRU, and what CQL means here.

use crate::support::{Page, Server, record, serving};

fn catalogue() -> Server {
    let book = |id, title, year, more| {
        record(
            id,
            "$an$ba$cm",
            title,
            &format!("100 ## $c{year}\n210 ## $aKranj$cLipa$d{year}\n996 #1 $f{id}$3EUR 5\n{more}"),
        )
    };
    let records = [
        book(1, "Črna <mačka> & pes", 1990, "700 #1 $aZupan$bAna\n010 ## $a961-6055-00-3"),
        book(2, "Bela mačka", 2001, "700 #1 $aAndrić$bIvo\n101 0# $asrp"),
        book(3, "Pes in črna noč", 2010, "710 02 $aZavod Zupan"),
    ];
    serving("", &records, "")
}

fn ask(server: &Server, query: &str, more: &str) -> Page {
    let query: String = form_urlencoded::byte_serialize(query.as_bytes()).collect();
    server.get(&format!("/sru?query={query}{more}"))
}

#[test]
fn cql_finds_and_sorts() {
    let server = catalogue();
    for (query, ids) in [
        ("macka sortby dc.title", "2 1"),
        ("dc.title all \"crna pes\" sortby dc.date", "1 3"),
        ("dc.title adj \"črna noč\"", "3"),
        ("title any \"bela noč\" sortby dc.date/sort.descending", "3 2"),
        ("dc.creator = zupan not bath.corporateName = zupan", "1"),
        ("dc.date > 1990 and dc.date <= 2001", "2"),
        ("dc.date within \"2000 2020\" and dc.language <> srp", "3"),
        ("bath.isbn = 9789616055000 or rec.id == 2 sortby dc.creator/sort.descending", "1 2"),
        ("> x = \"info:srw/cql-context-set/1/dc-v1.1\" x.title = bel*", "2"),
        ("cql.allRecords = 1 not pes", "2"),
        ("cql.allRecords = 1 sortby dc.title/sort.descending", "3 1 2"),
    ] {
        let page = ask(&server, query, "");
        assert_eq!(page.elements("recordIdentifier").join(" "), ids, "{query}: {}", page.body);
    }
    let page = ask(
        &server,
        "cql.allRecords=1",
        "&version=1.2&operation=searchRetrieve&sortKeys=date,,0&startRecord=2&maximumRecords=1&recordSchema=dc",
    );
    assert_eq!(
        ["numberOfRecords", "recordPosition", "nextRecordPosition", "title", "publisher"]
            .map(|name| page.elements(name).concat()),
        ["3", "2", "3", "Bela mačka", "Lipa"]
    );
    let marc = ask(&server, "rec.id=1", "");
    assert!(marc.elements("subfield").contains(&"Črna <mačka> & pes".into()) && !marc.body.contains("EUR"));
    assert!(
        ask(&server, "rec.id=1", "&recordXMLEscaping=string").elements("recordData")[0].starts_with("<record xmlns=")
    );
    assert_eq!(server.get("/lib/A/sru").elements("database"), ["lib/A/sru"]);
    assert_eq!(server.post("/lib/A/sru", &[], &[("query".into(), "pes".into())]).elements("numberOfRecords"), ["2"]);
}

#[test]
fn each_fault_gets_its_diagnostic() {
    let server = catalogue();
    let deep = "(".repeat(400);
    let long = "a".repeat(1001);
    let queries = [
        ("a b", 10),
        (&long, 12),
        (&deep, 13),
        ("x.y=a", 15),
        ("dc.x=a", 16),
        ("title near a", 19),
        ("title =/fuzzy a", 20),
        ("title > a", 22),
        ("\"\"", 27),
        ("a?", 28),
        ("^a", 31),
        ("date=x", 36),
        ("a prox b", 39),
        ("*a", 49),
        ("a sortby isbn", 88),
        ("\u{1}.<=a", 15),
    ];
    let parameters = [
        ("&operation=scan", 4),
        ("&version=3", 5),
        ("&startRecord=0", 6),
        ("&colour=1", 8),
        ("&startRecord=18446744073709551615", 61),
        ("&recordSchema=mods", 66),
        ("&recordPacking=x", 71),
    ];
    let pages = queries
        .map(|(query, number)| (ask(&server, query, ""), number))
        .into_iter()
        .chain(parameters.map(|(more, number)| (ask(&server, "pes", more), number)));
    let oversized = server.post("/sru", &[], &[("query".into(), "a".repeat(100_000))]);
    for (page, number) in pages.chain([
        (server.get("/sru?operation=searchRetrieve"), 7),
        (server.request("/lib/X/sru", &[]), 235),
        (oversized, 12),
    ]) {
        assert_eq!(page.elements("uri"), [format!("info:srw/diagnostic/1/{number}")]);
    }
}
