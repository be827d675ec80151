//! Limits, the log, metrics, and what an operator meets first.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::support::{Installation, Lending, PASSWORD, Server, Staff, book, eventually};

#[test]
fn each_client_behind_a_proxy_has_an_allowance_of_its_own() {
    let server =
        Server::start(Installation::new(), "serve", &[("POLICA_RATE_LIMIT", "3"), ("POLICA_BEHIND_PROXY", "true")]);
    let from = |address: &str, path: &str| server.request(path, &[("X-Forwarded-For", address)]);
    let statuses = ["1", "2", "3", "4"].map(|claimed| from(&format!("10.0.0.{claimed}, 192.0.2.1"), "/").status);
    assert_eq!((statuses, from("192.0.2.2", "/").status), ([200, 200, 200, 429], 200));
    let refused = from("192.0.2.1", "/api/v1/libraries");
    assert!(refused.json()["error"]["code"] == "busy" && refused.header("retry-after") == "5");
    assert_eq!(from("192.0.2.1", "/sru").elements("uri"), ["info:srw/diagnostic/1/2"]);
    assert_eq!(from("192.0.2.3", &format!("/search?x={}", "a".repeat(17_000))).status, 414);
}

#[test]
fn the_log_and_the_metrics_count_requests_and_name_nobody() {
    let library = Lending::with_variables("", &[book(1, &["$f1"])], &[("POLICA_LOG", "polica=trace")]);
    library.search("", "skrivnost", "");
    library.try_member("A", "ana", "skrivnost", "");
    library.librarian().get("/api/v1/libraries/A/account?patron=ana");
    let lines = library.log_entries();
    let metrics = library.get("/metrics").body;
    assert!(lines.iter().any(|line| line["route"] == "/search" && line["status"] == 200 && line["time"].is_string()));
    assert!(
        metrics.contains("polica_requests_total{route=\"/search\",status=\"200\"} 1\n")
            && metrics.contains("polica_index_lag 0\n"),
        "{metrics}"
    );
    let logged = lines.iter().map(ToString::to_string).collect::<String>() + &metrics;
    assert!(["skrivnost", "=ana", "Ana", "127.0.0.1"].iter().all(|personal| !logged.contains(personal)));
}

#[cfg(unix)]
#[test]
fn a_request_under_way_is_finished_after_sigterm() {
    let server = Installation::new().serve();
    let mut stream = TcpStream::connect(server.base.trim_start_matches("http://")).unwrap();
    stream
        .write_all(
            b"POST /oai HTTP/1.1\r\nHost: h\r\nExpect: 100-continue\r\nConnection: close\r\nContent-Length: 13\r\n\r\n",
        )
        .unwrap();
    stream.read_exact(&mut [0; 25]).unwrap();
    server.terminate();
    eventually(|| TcpStream::connect(server.base.trim_start_matches("http://")).is_err());
    stream.write_all(b"verb=Identify").unwrap();
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    assert!(answer.contains("<protocolVersion>2.0"), "{answer}");
}

#[test]
fn an_empty_installation_leads_from_its_first_account_to_its_first_import() {
    let server = Installation::new().serve();
    eventually(|| server.log().contains("/setup"));
    let log = server.log();
    let path = log[log.find("/setup").unwrap()..].lines().next().unwrap();
    assert_eq!(server.request("/setup?key=guess", &[]).status, 403);
    let made = server.post(
        path,
        &[],
        &[("name", "root"), ("password", PASSWORD), ("repeated", PASSWORD)]
            .map(|(name, value)| (name.into(), value.into())),
    );
    let admin =
        Staff { server: &server, header: ("Cookie", made.header("set-cookie").split(';').next().unwrap().to_owned()) };
    assert_eq!(server.request(path, &[]).status, 403);
    let first = admin.get("/admin");
    assert!(first.text("[data-first-step]").contains("dodajte svojo knjižnico"));
    let next = admin.press(&first, "Dodaj", &[("name", "Šola"), ("code", "A")]).link("uvozite datoteko");
    assert!(admin.get(&next).has("[type=file]"));
    server.import("A", &[book(1, &["$f1"])]).succeeds();
    assert!(!admin.get("/admin").has("[data-first-step]"));
    server.run("completions bash").succeeds().says("restore");
}

#[test]
fn a_library_has_its_own_colour_and_logo() {
    let library = Lending::new("", &[book(1, &["$f1"])]);
    library.upload("/look", &[("colour", "#ffee00")], b"<svg onload=alert(1)>").was_refused("ni slika");
    library.upload("/look", &[("colour", "red;}")], b"\x89PNG").was_refused("Vpišite barvo");
    assert_eq!(library.upload("/look", &[("colour", "#ffee00")], b"RIFF0000WEBP").status, 303);
    let page = library.get("/lib/A");
    assert_eq!(library.get(&page.attributes(".crumb img", "src")[0]).header("content-type"), "image/webp");
    assert!(library.get(&page.attributes("link[href^='/colour']", "href")[0]).body.contains("--band: #544f00"));
    assert!(!library.get("/").has(".crumb img, link[href^='/colour']"));
}
