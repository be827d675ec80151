//! Markup, quotes, newlines and formulas go into every text field that a walk of the site finds, and stay text.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::{Lending, Page, Staff, record, walk};

const ONE_LINE: &str = r#"=1+1 "'><x-evil onx='1'></script></textarea>&amp;{$x}%0d"#;
const LINES: &str = "=1+1 \"'><x-evil>\r\nX-Evil: 1\r\nEND:VEVENT\r\nER  - ";
/// In the order in which a field is given them.
const HOSTILE: [&str; 2] = [LINES, ONE_LINE];

#[track_caller]
fn check(path: &str, page: &Page) {
    assert!(page.status < 500 && page.header("x-evil").is_empty(), "{path}: {}", page.status);
    match page.header("content-type").split(';').next().unwrap() {
        "text/html" => assert!(!page.has("x-evil, [onx]"), "{path}"),
        "text/csv" => {
            let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(page.body.as_bytes()).into_records();
            assert!(rows.map(Result::unwrap).all(|row| row.iter().all(|cell| !cell.starts_with('='))), "{path}");
        }
        kind if kind.ends_with("xml") => assert!(page.elements("x-evil").is_empty(), "{path}"),
        "application/json" => drop(page.json()),
        _ => assert!(page.body.lines().all(|line| !line.starts_with("X-Evil")), "{path}"),
    }
}

fn checked_walk(user: &Staff<'_>, starts: &[&str]) -> Vec<(String, Page)> {
    let pages = walk(user, starts);
    for (address, page) in &pages {
        check(address, page);
    }
    pages
}

/// A field that is refused gets the next of [`HOSTILE`], and in the end its own value back. Returns the fields that
/// took a hostile value.
fn fill_everything(user: &Staff<'_>, path: &str, tried: &mut BTreeSet<String>) -> Vec<String> {
    let mut taken = Vec::new();
    for index in 0..user.request(path).forms().len() {
        let Some(form) = user.request(path).forms().into_iter().nth(index) else { continue };
        let (action, usual_fields) = form.submission;
        let mut refusals: BTreeMap<_, usize> = form.text_fields.iter().map(|name| (name.clone(), 0)).collect();
        tried.extend(form.text_fields);
        while refusals.values().any(|count| *count < HOSTILE.len()) {
            let fill = |(name, usual): &(String, String)| {
                let hostile = refusals.get(name).and_then(|&count| HOSTILE.get(count).copied());
                (name.clone(), hostile.unwrap_or(usual).to_owned())
            };
            let mut reply = user.post(&action, &usual_fields.iter().map(fill).collect::<Vec<_>>());
            check(&format!("{path}: {}", form.button), &reply);
            if reply.status == 200 && form.button == "Predogled" && reply.texts("button").contains(&"Shrani".into()) {
                reply = user.press(&reply, "Shrani", &[]);
                check(path, &reply);
            }
            if reply.status < 400 {
                taken.extend(refusals.into_iter().filter(|(_, count)| *count < HOSTILE.len()).map(|(name, _)| name));
                break;
            }
            let mut blamed = reply.attributes("[aria-invalid]", "name");
            blamed.retain(|name| refusals.get(name).is_some_and(|count| *count < HOSTILE.len()));
            for (name, count) in &mut refusals {
                if blamed.is_empty() || blamed.contains(name) {
                    *count += 1;
                }
            }
        }
    }
    taken
}

#[test]
fn what_is_typed_stays_text_in_pages_headers_and_exports() {
    let library = Lending::buying();
    let fields = format!("700 #1 $a{ONE_LINE}\n606 ## $a{ONE_LINE}\n210 ## $c{ONE_LINE}\n996 #1 $f9$d{ONE_LINE}")
        .replace("{$x}", "");
    library.import("A", &[record(9, "$an$ba$cm", &ONE_LINE.replace("{$x}", ""), &fields)]).succeeds();
    library.scan(1, "home", "9").said("done", "Izposojeno");
    for (id, record) in [(1, 1), (2, 3)] {
        library.item(record, &[("amount", "10")]).was_done();
        library.order(&[id]).was_done();
    }
    library.invoice(1, "R1", &[]).was_done();
    library.user("root", "admin");
    let admin = library.with_token("root");
    let ana = library.reader(1);
    let query: String = form_urlencoded::byte_serialize(LINES.as_bytes()).collect();
    let asked = [
        "/search?q=",
        "/lib/A/feed?q=",
        "/suggest?q=",
        "/browse/authors?from=",
        "/sru?query=",
        "/oai?verb=ListRecords&resumptionToken=",
        "/daia?id=",
        "/my/login?next=",
        "/staff/login?next=",
        "/staff/lib/A?number=",
        "/staff/lib/A/holdings?find=",
    ];
    let asked = asked.map(|start| format!("{start}{query}"));
    let files = [
        "/oai?verb=ListRecords&metadataPrefix=oai_dc",
        "/sru?query=rec.id=9",
        "/daia?id=9",
        "/api/v1/records/9",
        "/record/9/cite",
        "/staff/lib/A/reports.csv?of=accessions&by=supplier",
    ];
    let mut starts = vec!["/admin", "/", "/staff/lib/A/holdings/9", "/staff/lib/A/holdings/3"];
    starts.extend(files);
    starts.extend(asked.iter().map(String::as_str));

    let mut tried = BTreeSet::new();
    let mut taken = BTreeSet::new();
    for (user, starts) in [(&ana, &["/my", "/my/lists?add=9"][..]), (&admin, &starts)] {
        for (path, page) in checked_walk(user, starts) {
            if page.status == 200 && !page.forms().is_empty() {
                taken.extend(fill_everything(user, &path, &mut tried));
            }
        }
    }
    let mut pages = checked_walk(&admin, &starts);
    pages.extend(checked_walk(&ana, &["/my"]));
    let showing = pages.iter().filter(|(_, page)| page.text("main").contains("<x-evil")).count();
    assert!(
        tried.len() > 150 && taken.len() > 50 && showing > 50,
        "{} tried, {} taken, shown on {showing} pages",
        tried.len(),
        taken.len()
    );
    library.assert_consistent();
}
