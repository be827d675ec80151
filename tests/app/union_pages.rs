use crate::support::{Installation, Server, book, record, serving};

const NONE: &str = "Nobena knjižnica v sistemu COBISS.SI nima izvoda tega gradiva";
const ELECTRONIC: &str = "Dostopna je elektronska verzija dokumenta ali pa gre za elektronski vir";

#[test]
fn each_sentence_under_a_record_without_holdings() {
    let link = "856 41 $uhttps://example.org";
    let records =
        [book(1, &[]), record(2, "$ap$cm", "CIP", ""), record(3, "$cd", "Igra", link), record(4, "$ap$cm", "E", link)];
    let server = serving("", &records, "");
    let notes = |id| {
        let page = server.get(&format!("/record/{id}"));
        assert!(!page.text("main").contains("Zaloga v knjižnicah"));
        page.fields("note")
    };
    assert_eq!(notes(1), [NONE]);
    assert_eq!(notes(2), [format!("{NONE} (še v tisku)")]);
    assert_eq!(notes(3), [&format!("{NONE} (gre za izvedeno delo)"), ELECTRONIC]);
    let online = format!("{NONE} (gre za elektronski vir ali pa poleg tiskane obstaja tudi elektronska verzija)");
    assert_eq!(notes(4), [&online, ELECTRONIC]);
    assert_eq!(server.get("/lib/A/record/4").fields("note"), [ELECTRONIC]);
}

#[test]
fn holdings_by_library_have_years_counts_and_remarks() {
    let installation = Installation::new();
    installation.library("A", "sigla = '50001'").succeeds();
    installation.library("B", "circulation = false").succeeds();
    installation.library("Z", "sigla = '50009'\nmember = false").succeeds();
    let serial = |fields: &str| [record(1, "$cs", "Revija", fields)];
    let volumes =
        "997 21 $f1$k1990\n997 21 $f2$k1991\n997 21 $f3$k1995$q3\n997 21 $f4$k1999$q9\n998 #1 $b50001$c5/5$gc1\\p4";
    installation.import("A", &serial(&format!("{volumes}\n998 #1 $b50009$c2/3$eo$k1980-"))).succeeds();
    installation
        .import("B", &serial("997 21 $f1$k2001$p4\n998 #1 $b50077$c1\n998 #1 $b50078$c1"))
        .succeeds()
        .says("no library has sigla \"50077\"");

    let server = installation.serve();
    let page = server.get("/record/1");
    assert_eq!(page.texts("thead th"), ["Ime institucije/knjižnice", "Leto", "Namenjeno izposoji", "Preostala zaloga"]);
    let remarked = [
        "Knjižnica B; Postopki izposoje niso podprti s COBISS/Izposojo",
        "Knjižnica Z (Knjižnica ne sodeluje v COBISS-u)",
    ];
    assert_eq!(page.fields("name"), ["Knjižnica A", remarked[0], remarked[1]]);
    assert_eq!(page.fields("years"), ["redni dotok; 1990–1991, 1995", "2001", "redni dotok; 1980-"]);
    let intended = ["na dom: 2 letn.", "v čitalnico: 1 letn.", "na dom: 2 izv.", "v čitalnico: 1 izv."];
    assert_eq!(page.fields("intended"), intended.map(|line| format!("za izposojo – {line}")));
    assert_eq!(page.fields("remaining"), ["v pripravi: 1 letn."]);
    assert!(page.has("[data-library=A] .status.free.round") && page.has("[data-library=B] a"));
    assert!(!page.has("[data-library=B] .status:not(.plain)") && !page.has("[data-library=Z] a"));

    server.import("A", &serial(volumes)).succeeds().says("1 updated");
    assert!(!server.get("/record/1").has("[data-library=Z]"), "a report that is no longer sent is gone");
    server.assert_consistent();
}

#[test]
fn e_dostop_has_one_link_several_or_a_doi() {
    let first = "856 40 $uhttps://example.org/1\n";
    let second = "856 41 $uhttps://example.org/2\n";
    let records = [
        record(1, "$cm", "Ena", &format!("{first}856 42 $uhttps://example.org/related")),
        record(2, "$cm", "Več", &format!("{first}{second}")),
        record(3, "$cm", "Več in DOI", &format!("{first}{second}017 ## $a10.1000/a#b$2doi")),
        record(4, "$cm", "DOI med njimi", &format!("{first}856 40 $uhttps://doi.org/10.1000/c")),
        record(5, "$cm", "Past", "856 40 $ujavascript:alert(1)"),
    ];
    let server = serving("", &records, "");
    let page = server.get("/search");
    let links = |id| page.attributes(&format!("[data-record='{id}'] .chip"), "href");
    assert_eq!(links(1), ["https://example.org/1"]);
    assert!(page.has("[data-record='1'] .chip[target=_blank]"));
    assert_eq!(links(2), ["/record/2#links"]);
    assert_eq!(links(3), ["/record/3#links", "https://doi.org/10.1000/a%23b"]);
    assert_eq!(links(4), ["https://example.org/1", "https://doi.org/10.1000/c"]);
    assert_eq!(
        server.get("/record/2").attributes("#links a", "href"),
        ["https://example.org/1", "https://example.org/2"]
    );
    assert!(!page.has("[href^=javascript]") && !server.get("/record/5").has("[href^=javascript]"));
}

#[test]
fn outside_services_are_linked_only_when_turned_on() {
    let records = [record(1, "$cm", "Čas & prostor", "010 ## $a86-11-12345-6\n035 ## $a(OCoLC)123")];
    assert!(!serving("", &records, "").get("/search").has("a[href^=http]"));

    let installation = Installation::new();
    installation.import("A", &records).succeeds();
    installation.write("polica.toml", "worldcat = true\ngoogle_books = false\nlink_resolver = 'https://sfx.example/r'");
    let page = Server::start(installation, "serve", &[("POLICA_GOOGLE_BOOKS", "1")]).get("/search");
    let resolver = "https://sfx.example/r?url_ver=Z39.88-2004&rft_val_fmt=info%3Aofi%2Ffmt%3Akev%3Amtx%3Abook\
                    &rft.btitle=%C4%8Cas+%26+prostor&rft.isbn=86-11-12345-6";
    let others = ["https://www.worldcat.org/oclc/123", "https://books.google.com/books?vid=ISBN8611123456"];
    assert_eq!(page.attributes("a[href^=http]", "href"), [resolver, others[0], others[1]]);
}

#[test]
fn a_record_has_a_full_an_isbd_and_a_marc_view() {
    let fields = "210 ## $aLjubljana$cDZS$d1999\n700 #1 $aKosovel$bSrečko\n996 #1 $f1$3EUR 30,20";
    let server = serving("", &[record(1, "$cm", "Integrali$epesmi$fSrečko Kosovel", fields)], "");
    let full = server.get("/record/1");
    assert!(full.text(".details").contains("Založništvo Ljubljana : DZS, 1999"));
    assert_eq!(server.get(&full.link("Kosovel, Srečko")).ids(), [1]);
    let isbd = server.get(&full.link("ISBD")).text(".isbd");
    assert_eq!(isbd, "Kosovel, Srečko Integrali : pesmi / Srečko Kosovel. – Ljubljana : DZS, 1999");
    let marc = server.get(&full.link("MARC")).text(".marc");
    assert!(marc.contains("$aIntegrali $epesmi") && !marc.contains("EUR"), "{marc}");
}
