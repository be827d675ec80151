//! The JSON API and DAIA say what the pages say.

use serde_json::{Value, json};

use crate::support::{DEPARTMENTS, Lending, book};

fn texts(list: &Value, pointer: &str) -> Vec<String> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.pointer(pointer).and_then(Value::as_str).unwrap_or_default().to_owned())
        .collect()
}

/// A DAIA item's service "loan" in brief: `+` if it is available or `-` if not, then its limitation or expected date.
fn loan_service(item: &Value) -> String {
    for (list, sign) in [("available", '+'), ("unavailable", '-')] {
        let mut services = item[list].as_array().into_iter().flatten();
        let Some(service) = services.find(|service| service["service"] == "loan") else { continue };
        let detail = service.pointer("/limitation/0/id").or(service.get("expected")).and_then(Value::as_str);
        return format!("{sign}{}", detail.unwrap_or_default().rsplit('#').next().unwrap());
    }
    "?".to_owned()
}

#[test]
fn every_copy_has_its_pages_status_and_the_services_that_go_with_it() {
    let copies = ["$f1", "$f2$u3d", "$f3$p5", "$f4$p4", "$f5$dlD", "$f6", "$f7", "$q1", "$f9$q9"];
    let library = Lending::new(&format!("{DEPARTMENTS}[pq]\n'5/' = '11'"), &[book(1, &copies), book(2, &["$f20"])]);
    assert_eq!(library.api("loans", r#"{"patron": "ana", "copy": "6", "until": "2026-06-01"}"#).0, 201);
    assert_eq!(library.api("losses", r#"{"copy": "7"}"#).0, 200);
    let rows = library.get("/api/v1/records/1/copies").json()["copies"].take();
    assert_eq!(texts(&rows, "/status/text"), library.statuses(1));
    assert_eq!(
        texts(&rows, "/status/code").join(" "),
        "home home reading-room conditional-home without-circulation lent lent on-order"
    );

    let answer = library.get("/lib/A/daia?format=json&id=404|1");
    let items = &answer.json()["document"][0]["item"];
    assert_eq!((texts(items, "/about"), answer.header("x-daia-version")), (library.statuses(1), "1.0.0"));
    assert_eq!(
        items.as_array().unwrap().iter().map(loan_service).collect::<Vec<_>>().join(" "),
        "+ +ShortLoan - +ApprovalRequired + -2026-06-01 - -unknown"
    );

    library.api("loans", r#"{"patron": "ana", "copy": "20"}"#);
    assert_eq!(library.api("reservations", r#"{"patron": "bor", "copy": "20"}"#).0, 201);
    assert_eq!(library.get("/daia?id=2").json()["document"][0]["item"][0]["unavailable"][1]["queue"], 1);
    assert_eq!(library.request("/daia?id=2&format=xml", &[]).json()["code"], 422);
    assert_eq!(library.request(&format!("/daia?id={}", "1|".repeat(101)), &[]).json()["error"], "invalid_request");
    let posted = library.librarian().post("/lib/A/daia?id=2", &[]);
    assert_eq!((posted.status, posted.header("allow")), (405, "GET, HEAD, OPTIONS"));
    assert_eq!(posted.json()["error"], "invalid_request");
}

#[test]
fn searches_records_and_accounts_come_as_json_and_errors_in_one_shape() {
    let library = Lending::new(DEPARTMENTS, &[book(1, &["$f1"]), book(2, &["$f2$p4"])]);
    let found = library.get("/api/v1/libraries/A/search?q=knjiga&use=home&lang=en").json();
    assert_eq!(
        (&found["total"], &found["hits"][0]["status"]["code"], &found["facets"]["material"]),
        (&json!(1), &json!("home"), &json!([{ "value": "book", "count": 1 }]))
    );
    assert_eq!(library.get("/api/v1/records/2").json()["holdings"][0]["summary"], "0/1,0/0,0,0,0,+0-0,0/0,0,0");
    assert_eq!(library.get("/api/v1/libraries").json()[0]["departments"]["02"], "Mladina");

    assert_eq!(library.api("transfers", r#"{"copy": "1", "to": "02"}"#).0, 200);
    assert_eq!(library.api("holds", r#"{"copy": "2"}"#).1["status"], "B");
    library.api("loans", r#"{"patron": "ana", "copy": "1"}"#);
    assert_eq!(library.api("renewals", r#"{"patron": "ana", "copy": "1"}"#).1["due"], "2026-05-15");
    library.api("reservations", r#"{"patron": "bor", "copy": "1"}"#);
    let account = library.librarian().get("/api/v1/libraries/A/account?patron=bor").json();
    let body = json!({ "patron": "bor", "reservation": account["reservations"][0]["id"] }).to_string();
    assert_eq!(library.api("cancellations", &body).1["reservations"], json!([]));

    let kiosk = library.kiosk();
    assert_eq!(library.api_as(&kiosk, "losses", r#"{"copy": "1"}"#).0, 403);
    assert_eq!(library.api("loans", &"[".repeat(100_000)).0, 400);
    for (path, status) in
        [("records/9", 404), ("nowhere", 404), ("search?page=0", 400), ("libraries/A/account?patron=ana", 401)]
    {
        let page = library.request(&format!("/api/v1/{path}"), &[]);
        assert!(page.status == status && page.json()["error"]["code"].is_string(), "{path}");
    }
    let document = library.get("/api/v1/openapi.json").json();
    assert!(
        document["paths"].as_object().unwrap().len() == 17
            && document["components"]["schemas"]["Copy"]["properties"]["until"].is_object()
    );
}
