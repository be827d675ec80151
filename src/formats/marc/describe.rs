//! Reads a record's description: by its flavour, and then the fields that all flavours share.

use super::description::{Description, Link, Medium};
use super::flavour::Flavour;
use super::record::{Field, Record};
use super::text::clean;
use super::{marc21, unimarc};

impl Description {
    pub fn of(record: &Record) -> Self {
        Self::read(record, true)
    }

    /// Without notes and subjects, which are most of the work.
    pub fn brief(record: &Record) -> Self {
        Self::read(record, false)
    }

    fn read(record: &Record, is_full: bool) -> Self {
        let flavour = record.flavour();
        let mut description = match flavour {
            Flavour::Marc21 => marc21::describe(record, is_full),
            Flavour::Comarc | Flavour::Unimarc => unimarc::describe(record, flavour, is_full),
        };
        // Outside COMARC, the link of an electronic resource often leaves the indicator blank.
        let blank_is_resource = flavour != Flavour::Comarc && description.medium == Medium::Electronic;
        description.links = record.tagged(&["856"]).flat_map(|field| links(field, blank_is_resource)).collect();
        description.oclc_number = record.tagged(&["035"]).find_map(|field| oclc_number(field.value('a')?));
        if description.title.is_empty() {
            description.title = description.other_titles.first().unwrap_or(&description.original.title).clone();
        }
        description
    }
}

fn links(field: Field<'_>, blank_is_resource: bool) -> impl Iterator<Item = Link> {
    let is_resource = match field.indicators()[1] {
        '0' | '1' => true,
        ' ' => blank_is_resource,
        _ => false,
    };
    let note = field.select("zy3").next().map(|(_, note)| clean(note)).unwrap_or_default();
    field.values('u').map(move |url| Link { url: url.to_owned(), note: note.clone(), is_resource })
}

fn oclc_number(identifier: &str) -> Option<String> {
    let digits = identifier.strip_prefix("(OCoLC)")?.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    digits.parse::<u64>().ok().map(|number| number.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::marc::{Level, Relation};

    fn described(lines: &str) -> Description {
        Description::of(&Record::from_lines(lines))
    }

    #[test]
    fn comarc_gets_generated_punctuation() {
        let book = described(
            "001 ## $an$ba$cm
             100 ## $c2004
             200 1# $aǂThe ǂhill$eroman$fIvan Cankar$gspremna beseda Ana Kos
             205 ## $a2. izd.
             210 ## $aLjubljana$cMladinska knjiga$d2004
             215 ## $a187 str.$cilustr.$d21 cm
             225 1# $aKondor$x0452-6848$v12
             700 #1 $aCankar$bIvan$f1876-1918$4070
             702 #1 $aKos$bAna",
        );
        assert_eq!((book.title.as_str(), book.subtitle.as_str(), book.year.as_str()), ("The hill", "roman", "2004"));
        assert_eq!(book.byline(), "Cankar, Ivan");
        assert_eq!(
            book.isbd(),
            "The hill : roman / Ivan Cankar ; spremna beseda Ana Kos. – 2. izd. – Ljubljana : Mladinska knjiga, 2004. \
             – 187 str. : ilustr. ; 21 cm. – (Kondor, ISSN 0452-6848 ; 12)"
        );
        assert_eq!(book.host.unwrap().issn.as_deref(), Some("0452-6848"));
    }

    #[test]
    fn marc21_loses_its_stored_punctuation() {
        let book = described(
            "LDR 00000nam a2200000 a 4500
             008 110218s2010    fr ||| |  ||||00|  |fre d
             035 ## $a(OCoLC)ocm0012345
             100 1# $aKrebs, Franck,$d1963-
             245 12 $aL'enfer :$broman /$cFranck Krebs.
             264 #1 $aParis :$bGallimard,$c2010.
             650 #0 $aEspions$zFrance.",
        );
        assert_eq!((book.title.as_str(), book.subtitle.as_str()), ("L'enfer", "roman"));
        assert_eq!(book.isbd(), "L'enfer : roman / Franck Krebs. – Paris : Gallimard, 2010");
        assert_eq!(book.subjects, ["Espions – France"]);
        assert_eq!((book.languages[0].as_str(), book.oclc_number.as_deref()), ("fre", Some("12345")));
    }

    #[test]
    fn the_issn_in_011a_is_the_hosts_in_an_article_and_a_serials_own_in_unimarc() {
        let article =
            described("001 ## $ca\n011 ## $a0038-0482\n200 1# $aEsej\n215 ## $astr. 3-9$hšt. 2$iLetn. 5$k1992");
        let host = article.host.unwrap();
        assert_eq!((article.issn, host.issn.as_deref()), (None, Some("0038-0482")));
        assert_eq!((host.year.as_deref(), host.place.as_str()), (Some("1992"), "Letn. 5, št. 2 (1992), str. 3-9"));

        let serial = described("LDR 00000nas  2200000   450\n001 1\n011 ## $a0038-0482\n200 1# $aRevija");
        assert_eq!((serial.level, serial.issn.as_deref(), serial.host), (Level::Serial, Some("0038-0482"), None));
    }

    #[test]
    fn embedded_fields_name_the_set_and_the_host() {
        let volume = described(
            "LDR 00000nam2 2200000   450\n200 0# $aВып. 13\n461 #0 $1001RU5996$12001 $aЗадачи и этюды$vВып. 13",
        );
        assert_eq!(volume.title, "Задачи и этюды. Вып. 13");
        assert_eq!(volume.related, [(Relation::PartOf, "Задачи и этюды".to_owned())]);
        let article =
            described("LDR 00000naa2 2200000   450\n200 1# $aEsej\n461 #1 $1011  $a0038-0482$12001 $aRevija$vN 4");
        let host = article.host.unwrap();
        assert_eq!(
            (host.title.as_str(), host.place.as_str(), host.issn.as_deref()),
            ("Revija", "N 4", Some("0038-0482"))
        );
    }

    #[test]
    fn field_880_gives_the_original_script() {
        let book = described(
            "008 x\n245 10 $6880-02$a<<The>> Vor /$cBuĭda.\n880 1# $6100-01$aБуйда, Юрий.\n880 10 $6245-02/(N$aВор /$cБуйда.",
        );
        assert_eq!((book.title.as_str(), book.original.title.as_str()), ("The Vor", "Вор"));
        assert_eq!(book.original.names, ["Буйда, Юрий"]);
    }

    #[test]
    fn only_the_resource_itself_or_a_doi_makes_a_record_online() {
        let online = |field: &str| described(&format!("001 ## $cm\n200 1# $aX\n{field}")).is_online();
        assert!(online("856 40 $uhttps://example.org") && online("856 41 $uhttps://example.org"));
        assert!(online("017 ## $a10.1000/1$2doi"));
        assert!(!online("856 42 $uhttps://example.org") && !online("856 40 $zno address"));
        assert!(!online("017 ## $a20.500/1$2hdl"));
    }
}
