use std::collections::BTreeSet;

use crate::support::{Installation, Server, Staff, eventually};

#[test]
fn the_demo_shows_every_status_in_every_language_and_touches_no_other_data() {
    let server = Server::start(Installation::new(), "demo", &[]);
    assert!(!server.path("data").exists());
    let home = server.get("/");
    assert_eq!(home.texts(".cards li").len(), 5);
    assert!(server.get("/search").total() > 200);
    let samples = home.attributes(".samples .chip", "href");
    assert!(samples.len() > 3 && samples.iter().all(|sample| server.get(sample).total() > 0));

    let mut hits = BTreeSet::new();
    let mut rows = BTreeSet::new();
    for root in ["", "/lib/MKV", "/lib/UKZ", "/lib/NBV", "/lib/OSB"] {
        let mut next = Some(format!("{root}/search?scope=all"));
        while let Some(page) = next.map(|path| server.get(&path)) {
            hits.extend(page.fields("status"));
            for id in page.ids() {
                let record = server.get(&format!("{root}/record/{id}"));
                rows.extend(record.fields("status"));
                // A missing message panics in a debug build.
                for language in ["en", "sr-Cyrl"].into_iter().filter(|_| id < 100_200) {
                    server.get(&format!("{root}/record/{id}?year=1919&lang={language}"));
                }
            }
            next = page.attributes("[rel=next]", "href").pop();
        }
    }
    let in_rows = "prosto – na dom|prosto – za čitalnico|pogojno – na dom|pogojno – za čitalnico|samo za ogled|izposojeno – na dom|\
                   v čitalnico, rok|po MI|nedoločen|rezervirano|v obdelavi|v vezavi|v reviziji|naročeno|ni za izposojo|še v tisku|\
                   za zameno|deziderat|info v knjižnici|na spletu|v bibliobusu|v oddelku|ni COBISS/Izposoje|del. dni|1 mes.";
    let in_hits =
        "za izposojo – na dom|izposojeno|rezervirano|v pripravi|ni zaloge|glej letnike|glej publikacijo|zaloga je";
    for (shown, wanted) in [(rows, in_rows), (hits, in_hits)] {
        let missing: Vec<_> =
            wanted.split('|').filter(|part| !shown.iter().any(|status| status.contains(part))).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}

#[test]
fn the_demo_has_work_for_a_librarian_on_any_day() {
    for day in ["2027-01-01", "2028-02-29", "2031-08-03", "2031-12-26"] {
        let installation = Installation::new();
        installation.set_clock(day);
        let server = Server::start(installation, "demo", &[]);
        eventually(|| server.log().contains("Ctrl+C"));
        let log = server.log();
        let password = log.split("knjiznicar").nth(1).unwrap().split_whitespace().next().unwrap();
        let cookie =
            server.try_sign_in("knjiznicar", password, &[]).header("set-cookie").split(';').next().unwrap().to_owned();
        let librarian = Staff { server: &server, header: ("Cookie", cookie) };
        for (page, sign) in [
            ("work/pull", "[data-copy]"),
            ("serials/1000000000000002", "[data-in-hand]"),
            ("late-issues", "[data-late]"),
            ("claims", "[data-claim]"),
            ("write-offs", "[data-candidate]"),
            ("proposals", "[data-stage=proposed]"),
            ("orders", "[data-stage=draft]"),
            ("invoices", "[data-stage=paid]"),
            ("reports?of=accessions", ".bar"),
        ] {
            assert!(librarian.get(&format!("/staff/lib/MKV/{page}")).has(sign), "{day}: {page}");
        }
    }
}
