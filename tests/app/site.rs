use crate::support::{Installation, book, record, serving};

#[test]
fn language_comes_from_the_address_the_cookie_the_browser_and_then_slovenian() {
    let server = serving("", &[book(1, &["$f1"])], "");
    let language = |path, headers: &[(&str, &str)]| server.request(path, headers).attributes("html", "lang").concat();
    let cookie = ("Cookie", "lang=sr-Latn");
    let browser = ("Accept-Language", "de, en;q=0.8");
    assert_eq!(language("/?lang=sr-Cyrl", &[cookie, browser]), "sr-Cyrl");
    assert_eq!(language("/", &[cookie, browser]), "sr-Latn");
    assert_eq!(language("/?lang=xx", &[browser]), "en");
    assert_eq!(language("/", &[]), "sl");

    let page = server.get("/lib/A/search?q=knjiga&lang=sr-Latn");
    assert!(page.header("set-cookie").starts_with("lang=sr-Latn;"));
    assert_eq!(page.fields("status"), ["slobodno – van biblioteke"]);
    assert_eq!(server.get(&page.link("ћирилица")).fields("status"), ["слободно – ван библиотеке"]);
}

#[test]
fn an_installation_can_replace_the_names_of_cobiss() {
    let installation = Installation::new();
    installation.library("A", "circulation = false").succeeds();
    installation.import("A", &[book(1, &["$f1"]), book(2, &[])]).succeeds();
    installation.write("data/locales/sl.ftl", "-union = Polica\n-circulation = e-izposoje\n");
    let server = installation.serve();
    assert_eq!(server.hit("", 1), "zaloga je; ni e-izposoje");
    assert_eq!(server.get("/record/2").fields("note"), ["Nobena knjižnica v sistemu Polica nima izvoda tega gradiva"]);
}

#[test]
fn every_refusal_is_a_page_that_names_its_cause() {
    let server = serving("", &[book(1, &["$f1"])], "");
    server.library("Z", "member = false").succeeds();
    let long_query = format!("/search?q={}", "a".repeat(1001));
    let cases = [
        ("/nikjer", 404, "Na tem naslovu ni nobene strani"),
        ("/record/2", 404, "ni zapisa s to številko"),
        ("/record/abc", 404, "ni zapisa s to številko"),
        ("/lib/X/search", 404, "Knjižnice s to oznako ni"),
        ("/lib/Z", 404, "ne sodeluje"),
        ("/lib/A/search?department=9", 404, "nima oddelka"),
        ("/search?catalogue=x", 404, "Kataloga s tem imenom ni"),
        ("/search?page=2", 404, "nima toliko strani"),
        ("/search?page=-1", 400, "med 1 in 500"),
        (&long_query, 400, "1000"),
    ];
    for (path, status, cause) in cases {
        let page = server.request(path, &[]);
        assert_eq!(page.status, status, "{path}");
        assert!(page.text("main").contains(cause) && page.has("form[role=search]"), "{path}: {}", page.text("main"));
    }
}

#[test]
fn markup_in_records_settings_and_queries_stays_text() {
    let markup = "<i id=x>\"'&amp;z";
    let fields = format!(
        "700 #1 $a{markup}\n856 40 $uhttps://example.org/{markup}$z{markup}\n997 01 $d{markup}$f{markup}$k{markup}"
    );
    let settings =
        format!("town = '''{markup}'''\nemail = '''{markup}'''\n[[departments]]\ncode = '1'\nname = '''{markup}'''");
    let server = serving(&settings, &[record(1, "$cs", markup, &fields)], "");
    let volume = server.get("/lib/A/record/1").attributes("[data-volume] a", "href").concat();
    let paths = ["/", "/lib/A", "/record/1", "/record/1?view=isbd", "/record/1?view=marc", &volume];
    for page in paths.map(|path| server.get(path)).into_iter().chain([server.search("", markup, "")]) {
        assert!(!page.has("i") && page.text("body").contains(markup), "{}", page.body);
        assert!(page.header("content-security-policy").starts_with("default-src 'self'"));
    }
}

#[test]
fn an_empty_installation_serves_and_says_what_to_do() {
    let server = Installation::new().serve();
    assert!(server.get("/").text("main").contains("še prazen"));
    assert_eq!((server.get("/search").total(), server.get("/healthz").body.as_str()), (0, "alive\n"));
    assert_eq!(
        server.get(&server.get("/").attributes("[rel=stylesheet]", "href")[0]).header("content-type"),
        "text/css; charset=utf-8"
    );
}
