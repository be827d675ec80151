//! No staff page makes more queries because it has more to show.

use std::ops::RangeInclusive;

use crate::support::{Lending, Staff, book, eventually, record, xml};

/// A small library and a larger one. Each round adds its rows of every kind.
const ROUNDS: [RangeInclusive<u32>; 2] = [1..=2, 3..=8];
const WORKLISTS: [&str; 8] = ["pull", "travelling", "ready", "uncollected", "due", "overdue", "held", "away"];
const SETTINGS: [&str; 8] = ["notices", "general", "departments", "pq", "periods", "calendar", "categories", "prices"];

/// The address of every staff page that needs no id, as the routes have it.
fn pages_without_an_id() -> Vec<String> {
    let routes = include_str!("../../src/web/routes.rs").split(".route(\"").skip(1);
    let pages = routes.filter_map(|route| route.split_once("\", ")).filter(|(_, rest)| rest.starts_with("get("));
    let paths = pages.map(|(path, _)| path.replace("{code}", "A"));
    paths
        .filter(|path| (path.starts_with("/staff/lib/") || path.starts_with("/admin")) && !path.contains('{'))
        .collect()
}

fn grow_circulation(library: &Lending, round: &RangeInclusive<u32>) {
    let mut members = String::from("card,name\n");
    let mut loans = Vec::new();
    let mut records = Vec::new();
    for n in round.clone() {
        let copies: Vec<_> = (0..8).map(|copy| format!("$dlP$fc{n}-{copy}$o20260101")).collect();
        records.push(book((100 + n).into(), &copies.iter().map(String::as_str).collect::<Vec<_>>()));
        members += &(0..3).map(|member| format!("m{n}-{member},Ana Novak {n}\n")).collect::<String>();
        loans.push(format!(
            "c{n}-0,,C,2026-03-01,,ana\nc{n}-1,,C,2026-04-10,,m{n}-0\nc{n}-2,,B,2026-05-01\nc{n}-3,,,,02"
        ));
    }
    library.import("A", &records).succeeds();
    library.write("members.csv", members);
    library.run("patrons import --library A members.csv").succeeds();
    library.loans("A", &loans.join("\n")).succeeds();
    for n in round.clone() {
        let act = |route, patron: &str, copy: u32, more: &str| {
            let (status, reply) =
                library.api(route, &format!(r#"{{"patron": "{patron}", "copy": "c{n}-{copy}"{more}}}"#));
            assert!(status < 300, "{route}: {reply}");
        };
        // One to pull, one that travels, one that is ready, and one that is left on the pick-up shelf.
        act("reservations", "bor", 4, "");
        act("reservations", &format!("m{n}-1"), 5, r#", "to": "02""#);
        act("reservations", &format!("m{n}-2"), 6, "");
        act("reservations", "cene", 7, "");
        for copy in 5..8 {
            library.scan_at("01", 0, "return", &format!("c{n}-{copy}"), &[]);
        }
        let reservation =
            library.staff_page("/members/3").attributes("[data-reservation]", "data-reservation").concat();
        act("cancellations", "cene", 7, &format!(r#", "reservation": "{reservation}""#));
        library.send("/members/1", &[("act", "fee"), ("amount", "1"), ("debt", &((n - 1) * 100).to_string())]);
    }
}

fn serial(id: u32, fields: &str) -> String {
    record(id.into(), "$an$ba$cs", &format!("Revija {id}"), &format!("110 ## $bf\n{fields}"))
}

fn grow_serials(library: &Lending, round: &RangeInclusive<u32>) {
    for n in round.clone() {
        let current = serial(200 + n, &format!("207 #0 $aLetn. 1 (1990)-\n997 21 $f9{n}000$k2025$m1-12"));
        let ceased = serial(300 + n, &format!("997 21 $f9{n}001$k2020$m1-9\n998 #1 $k2020-"));
        library.import("A", &[current, ceased]).succeeds();
        library.fill(&format!("/serials/{}/pattern", 200 + n), "Shrani", &[]).was_done();
        library.fill(&format!("/holdings/{}/summary", 300 + n), "Shrani", &[("retention", "2")]).was_done();
        library.counter("loan", &format!("9{n}000"), &[]);
    }
    library.fill("/late-issues", "Reklamiraj označene", &[]).was_done();
    // These stay late and unclaimed.
    for n in round.clone() {
        library.import("A", &[serial(400 + n, "207 #0 $aLetn. 1 (1990)-")]).succeeds();
        library.fill(&format!("/serials/{}/pattern", 400 + n), "Shrani", &[]).was_done();
    }
}

/// Each round puts its lines on one order and one invoice, and also makes an order for each of its rows.
fn grow_acquisitions(library: &Lending, round: &RangeInclusive<u32>) -> Vec<String> {
    let new_line = |record: u32, fields: &[(&str, &str)]| {
        let page = library.item(record.into(), &[&[("amount", "1")], fields].concat()).was_done();
        page.path().rsplit('/').next().unwrap().parse::<u32>().unwrap()
    };
    for n in round.clone() {
        library.fill("/suppliers", "Dodaj dobavitelja", &[("name", &format!("Založba {n}"))]).was_done();
        library.fill("/funds", "Dodaj sklad", &[("name", &format!("Sklad {n}"))]).was_done();
        let line = new_line(100 + n, &[("fund-0-0", "1")]);
        library.order(&[line]).was_done();
        let invoice = library.invoice(line, &format!("R-{n}"), &[]).was_done();
        library.pay(invoice.path().rsplit('/').next().unwrap().parse().unwrap());
        let subscription = new_line(200 + n, &[]);
        library.fill(&format!("/items/{subscription}"), "Dodaj predlagatelja", &[("proposer", "ana")]).was_done();
    }
    let lines: Vec<_> = round.clone().map(|n| new_line(100 + n, &[("fund-0-0", "1")])).collect();
    let document = library.order(&lines).was_done();
    let invoice = library.invoice(lines[0], &format!("S-{}", round.end()), &[]).was_done().path().to_owned();
    for line in &lines[1..] {
        let staff = library.librarian();
        staff.press(&staff.get(&format!("{invoice}?item={line}")), "Dodaj označene na račun", &[]).was_done();
    }
    let order = library.staff_page(&format!("/items/{}", lines[0])).attributes("main a[href*='/orders/']", "href");
    vec![document.path().to_owned(), invoice, order[0].clone()]
}

fn grow_administration(library: &Lending, round: &RangeInclusive<u32>) {
    let head = library.librarian();
    for n in round.clone() {
        library.library(&format!("L{n}"), "").succeeds();
        library.user(&format!("oseba{n}"), "librarian --library A");
        // Each is a request of its own, since the line below makes a new revision of the settings.
        head.press(&head.review("pq", &[("home:4/", "0")]), "Pošlji zahtevo", &[]);
        head.press(&head.review("general", &[("town", &format!("Kraj {n}"))]), "Shrani", &[]);
        let upload = library.upload("/imports", &[("dry_run", "on")], xml(&[book(900, &[])]).as_bytes());
        eventually(|| !head.get(upload.header("location")).has("progress"));
    }
}

/// The queries in the log after its first `skipped` bytes. Not those of background work, nor the reading of counters that
/// tell whether a cache is fresh.
fn queries_logged(library: &Lending, skipped: usize) -> usize {
    let log = library.log();
    let of_requests = log[skipped..].lines().filter(|line| line.starts_with('{') && !line.contains("\"background"));
    of_requests.filter(|line| line.contains(" FROM ") && !line.contains("\\\"counters")).count()
}

#[derive(Debug)]
struct Measured {
    path: String,
    queries: usize,
    elements: usize,
}

fn measure(library: &Lending, staff: &Staff<'_>, path: &str) -> Measured {
    // The first request may fill a cache.
    let page = staff.request(path);
    assert!(page.status < 400 || path.ends_with("/slip"), "{path}: {}", page.status);
    let logged_before = library.log().len();
    staff.request(path);
    Measured {
        path: path.to_owned(),
        queries: queries_logged(library, logged_before),
        elements: page.body.matches("</").count(),
    }
}

#[test]
fn every_staff_list_makes_as_many_queries_in_a_larger_library() {
    let library = Lending::buying_with(&[("POLICA_LOG", "polica::sql=trace")]);
    library.user("skrbnik", "admin");
    let admin = library.with_token("skrbnik");
    let mut pages = pages_without_an_id();
    assert!(pages.len() > 30);
    let with_an_id = [
        "members/1",
        "members/2",
        "members?find=novak",
        "desk?member=1",
        "slip?member=1",
        "copies?status=lent",
        "search?q=knjiga",
        "holdings?find=knjiga",
        "browse/subjects",
        "funds/1",
        "suppliers/1",
        "subscriptions?year=2027",
        "holdings/101",
    ];
    pages.extend(with_an_id.map(|page| format!("/staff/lib/A/{page}")));
    pages.extend(WORKLISTS.map(|list| format!("/staff/lib/A/work/{list}")));
    pages.extend(SETTINGS.map(|section| format!("/staff/lib/A/settings/{section}")));

    let [small, large] = ROUNDS.map(|round| {
        grow_circulation(&library, &round);
        grow_serials(&library, &round);
        let of_this_round = grow_acquisitions(&library, &round);
        grow_administration(&library, &round);
        assert_eq!(WORKLISTS.map(|list| library.work(list)), [*round.end() as usize; 8]);
        eventually(|| library.request("/readyz", &[]).status == 200);

        pages.iter().chain(&of_this_round).map(|path| measure(&library, &admin, path)).collect::<Vec<_>>()
    });
    let both = || small.iter().zip(&large);
    let with_more_queries: Vec<_> = both().filter(|(small, large)| large.queries > small.queries).collect();
    assert!(with_more_queries.is_empty(), "{with_more_queries:#?}");
    assert!(large.iter().all(|page| (1..=30).contains(&page.queries)), "{large:#?}");
    // The lists did grow.
    let longer: Vec<_> =
        both().filter(|(small, large)| large.elements > small.elements).map(|(_, large)| &large.path).collect();
    assert!(longer.len() >= 45, "{}: {longer:#?}", longer.len());
}
