use unicode_normalization::UnicodeNormalization;

use super::*;

const SLOVENIAN: &str = "Prešeren, France: Pesmi o življenju in času. Založba Čebelica, Škofja Loka. Đorđević, Ćosić";
const SERBIAN: &str = "Андрић, Иво: На Дрини ћуприја. Београд, Просвета. Његош, Горски вијенац";
const RUSSIAN: &str = "Толстой, Лев: Война и мир. Москва, Художественная литература";

fn encoded(charset: Charset, text: &str) -> Vec<u8> {
    let byte = |character: char| (0..=255).find(|&byte| charset.decode(&[byte]).starts_with(character)).unwrap();
    text.chars().map(byte).collect()
}

fn detected(bytes: &[u8], declared: Option<Charset>) -> Result<Charset, String> {
    let mut sample = Sample::default();
    sample.add(bytes);
    sample.charset(true, declared).map_err(|error| error.id.into_owned())
}

fn decoded(charset: Charset, bytes: &[u8]) -> String {
    charset.decode(bytes).nfc().collect()
}

#[test]
fn one_line_of_text_tells_its_code_page_even_against_a_declaration() {
    use Charset::*;
    let cases = [
        (SLOVENIAN, &[Windows1250, Iso8859_2, Cp852][..]),
        (SERBIAN, &[Windows1251, Iso8859_5]),
        (RUSSIAN, &[Windows1251, Koi8R, Cp866]),
        ("Études économiques à Genève, où l'été sera très français", &[Windows1252]),
        ("Mačka", &[Windows1250, Cp852]),
    ];
    for (text, charsets) in cases {
        for &charset in charsets {
            let bytes = encoded(charset, text);
            assert_eq!(
                detected(&bytes, Some(Marc8)).map(|found| decoded(found, &bytes)),
                Ok(text.to_owned()),
                "{charset:?}"
            );
        }
    }
}

#[test]
fn marc_8_and_iso_5426_are_told_apart_and_put_accents_after_letters() {
    let cases = [
        (Charset::Marc8, &b"Pre\xe9seren, \xe9Cas, \xa3or\xb3evi\xe2c"[..]),
        (Charset::Iso5426, b"Pre\xcfseren, \xcfCas, \xe2or\xf2evi\xc2c"),
    ];
    for (charset, bytes) in cases {
        assert_eq!((detected(bytes, None), decoded(charset, bytes).as_str()), (Ok(charset), "Prešeren, Čas, Đorđević"));
    }
}

#[test]
fn a_declaration_settles_only_a_close_call_and_noise_is_no_character_set() {
    assert_eq!(detected(b"M\xe8uller", Some(Charset::Marc8)), Ok(Charset::Marc8));
    assert_eq!(detected(b"Knj\xff\xfe\x81\x90ga", None), Err("charset-unknown".into()));
}

#[test]
fn marc_8_escapes_reach_cyrillic_greek_and_chinese() {
    let cases: [(&[u8], &str); 6] = [
        (b"\x1b(NaNDRI\x1b(QK\x1b(B, \x1fb\x1b(NiWO\x1fcI", "Андрић, \u{1f}bИво\u{1f}cи"),
        (b"\x1b)N\xe1\xce\xc1 Ana", "Ана Ana"),
        (b"\x1b(SN\"rdrw\x1b(B H\x1bb2\x1bsO", "Λόγος H₂O"),
        (b"\x1b$1!04K7o\x1b(B", "中国"),
        (b"ubi\xe6i\xebt\xecsa &#x20AC; &#xZ;", "ubiĭt\u{361}sa € &#xZ;"),
        (b"\x88The \x89end\xe2", "\u{98}The \u{9c}end \u{301}"),
    ];
    for (bytes, text) in cases {
        assert_eq!(decoded(Charset::Marc8, bytes), text);
    }
    assert_eq!(with_escapes_applied("°C\u{1b}p6\u{1b}(\"S\u{1b}s č"), "°C⁶ č");
}

#[test]
fn double_encoding_is_undone_and_sound_text_is_left_alone() {
    for text in [SLOVENIAN, SERBIAN, "8°071", "mureşene", "č", "l’été"] {
        let latin_1: String = text.bytes().map(char::from).collect();
        assert_eq!(undo_double_encoding(&latin_1).as_deref(), Some(text));
        assert_eq!(undo_double_encoding(&Charset::Windows1252.decode(text.as_bytes())).as_deref(), Some(text));
        assert_eq!(undo_double_encoding(text), None);
    }
    assert_eq!(undo_double_encoding("PreĹˇeren").as_deref(), Some("Prešeren"));
    assert_eq!(["PÓŁ", "CAFÉ»", "Úžas", "ÄÖÜ"].map(undo_double_encoding), [None, None, None, None]);
}
