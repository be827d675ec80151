//! OAI-PMH.

use std::collections::BTreeSet;

use crate::support::{Lending, book, record};

fn code(library: &Lending, query: &str) -> String {
    library.get(&format!("/oai?{query}")).attributes("error", "code").concat()
}

#[test]
fn a_harvest_misses_nothing_while_records_change() {
    let library = Lending::new("", &(2..=450).map(|id| book(id, &[&format!("$f{id}")])).collect::<Vec<_>>());
    let mut page = library.get("/oai?verb=ListRecords&metadataPrefix=oai_dc");
    let mut titles = BTreeSet::new();
    for round in 0.. {
        titles.extend(page.elements("title"));
        let token = page.elements("resumptionToken").concat();
        if token.is_empty() {
            break;
        }
        if round == 0 {
            library
                .import(
                    "A",
                    &[
                        book(1, &[]),
                        record(2, "$an$ba$cm", "Knjiga 2 znova", ""),
                        record(300, "$an$ba$cm", "Knjiga 300 znova", ""),
                    ],
                )
                .succeeds();
            library.scan(1, "home", "301").said("done", "Izposojeno");
        }
        page = library.get(&format!("/oai?verb=ListRecords&resumptionToken={token}"));
    }
    assert!(
        titles.len() == 451
            && ["Knjiga 1", "Knjiga 2 znova", "Knjiga 300 znova", "Knjiga 301"]
                .iter()
                .all(|title| titles.contains(*title))
    );
}

#[test]
fn dates_and_sets_select_and_what_leaves_is_deleted() {
    let library = Lending::new("", &[book(1, &["$f1"]), book(2, &[]), book(3, &[])]);
    library.import("B", &[book(2, &[])]).succeeds();
    library.import_with("B", "--local-only", &[book(9, &[])]).succeeds();
    library.set_clock("2026-05-01");
    library.scan(1, "home", "1").said("done", "Izposojeno");
    library.import("A", &[record(2, "$ad$ba$cm", "Knjiga 2", "")]).succeeds();
    library.import_with("A", "--local-only", &[book(3, &[])]).succeeds();
    let listed = |more: &str| {
        let page = library.get(&format!("/oai?verb=ListIdentifiers&metadataPrefix=marcxml&{more}"));
        let ids = |selector| {
            let identifiers = page.texts(selector);
            identifiers.iter().map(|identifier| identifier.rsplit(':').next().unwrap()).collect::<Vec<_>>().join(" ")
        };
        [ids("header:not([status]) identifier"), ids("header[status=deleted] identifier")]
    };
    assert_eq!(listed("from=2026-04-11"), ["2", "3"], "a loan changes no datestamp");
    assert_eq!(listed("until=2026-04-10T11:00:00Z"), ["1", ""]);
    assert_eq!(listed("set=A"), ["1", "2 3"]);
    assert_eq!(listed("set=B"), ["2", ""]);
    assert_eq!(library.get("/oai?verb=ListSets").elements("setSpec"), ["B", "A"]);
    assert_eq!(
        library.get("/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:127.0.0.1:1").elements("title"),
        ["Knjiga 1"]
    );
    for (query, expected) in [
        ("", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&%22%3C=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListRecords&metadataPrefix=oai_dc&from=2026-01-01&until=2027-01-01T00:00:00Z", "badArgument"),
        ("verb=ListRecords&metadataPrefix=oai_dc&resumptionToken=x", "badArgument"),
        ("verb=ListRecords&resumptionToken=oai_dc.1.2.3.4.5", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        ("verb=ListRecords&metadataPrefix=oai_dc&from=2030-01-01", "noRecordsMatch"),
        ("verb=ListMetadataFormats&identifier=oai:127.0.0.1:9", "idDoesNotExist"),
    ] {
        assert_eq!(code(&library, query), expected, "{query}");
    }
}
