//! Citations, files for reference managers, and what crawlers are told.

use crate::support::{record, serving};

#[test]
fn a_record_is_cited_exported_and_described() {
    let fields = "010 ## $a961-6055-00-3\n100 ## $c1995\n205 ## $a2. izd.\n210 ## $aKranj$cLipa & sin$d1995\n700 #1 $aKos$bAna Marija\n701 #1 $aŽagar$bJean-Luc\n996 #1 $f7";
    let server = serving("", &[record(1, "$an$ba$cm", "Gore </script>$e100% vodnik", fields)], "7,,C,2031-01-01,,");
    let page = server.get("/record/1/cite");
    let link = format!("{}/record/1", server.base);
    let styles = [
        "KOS, Ana Marija; ŽAGAR, Jean-Luc. Gore </script>: 100% vodnik. 2. izd. Kranj: Lipa & sin, 1995. ISBN 961-6055-00-3.",
        "Kos, A. M., & Žagar, J.-L. (1995). Gore </script>: 100% vodnik (2. izd.). Lipa & sin.",
    ];
    assert_eq!(page.fields("citation"), styles);
    let ris = server.get("/record/1/cite?format=ris").body;
    assert!(
        ris.starts_with("TY  - BOOK\r\nAU  - Kos, Ana Marija\r\n")
            && ris.ends_with(&format!("UR  - {link}\r\nER  - \r\n")),
        "{ris}"
    );
    let bibtex = server.get("/record/1/cite?format=bibtex").body;
    assert!(
        bibtex.starts_with("@book{kos1995,\n  author = {Kos, Ana Marija and Žagar, Jean-Luc},")
            && bibtex.contains(r"100\% vodnik"),
        "{bibtex}"
    );

    let page = server.get("/lib/A/record/1?view=isbd");
    let data: serde_json::Value = serde_json::from_str(&page.text("script[type='application/ld+json']")).unwrap();
    assert_eq!(
        [&data["name"], &data["offers"][0]["availability"]],
        ["Gore </script>: 100% vodnik", "https://schema.org/OutOfStock"]
    );
    assert!(page.attributes(".Z3988", "title")[0].contains("rft.isbn=961-6055-00-3&rft.au=Kos%2C+Ana+Marija"));
    assert_eq!(page.attributes("[rel=canonical]", "href"), [format!("{}/lib/A/record/1", server.base)]);
    assert_eq!(server.get(&page.attributes("[rel=search]", "href")[0]).elements("Description"), ["Knjižnica A"]);
    let part = server.get("/sitemap.xml").elements("loc").concat();
    assert_eq!(
        server.get(part.strip_prefix(&server.base).unwrap()).elements("loc"),
        [format!("{}/lib/A", server.base), link]
    );
}

#[test]
fn an_edited_book_is_cited_by_its_editor_and_without_unknown_publishers() {
    let fields = "100 ## $c2001\n205 ## $a3. izd.$fpopravil Bor Les\n210 ## $a[Celje]$c[s. n.]\n702 #1 $aKos$bAna$4340\n996 #1 $f7";
    let server = serving("", &[record(1, "$an$ba$cm", "Zbornik", fields)], "");
    assert_eq!(
        server.get("/record/1/cite?lang=en").fields("citation"),
        ["KOS, Ana (ed.). Zbornik. 3. izd. Celje, 2001.", "Kos, A. (Ed.). (2001). Zbornik (3. izd.)."]
    );
    assert!(server.get("/record/1/cite?format=bibtex").body.contains("editor = {Kos, Ana}"));
}
