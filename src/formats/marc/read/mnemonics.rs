//! MARCMaker's names for characters, such as `{acute}`.

use unicode_normalization::char::is_combining_mark;

const NAMES: &str = "AElig Æ aelig æ OElig Œ oelig œ Dstrok Đ dstrok đ Lstrok Ł lstrok ł Ostrok Ø ostrok ø Ohorn Ơ ohorn ơ \
    Uhorn Ư uhorn ư THORN Þ thorn þ eth ð inodot ı szlig ß softsign ʹ hardsign ʺ mlrhring ʼ mllhring ʻ middot · flat ♭ \
    sharp ♯ reg ® copy © phono ℗ plusmn ± pound £ euro € deg ° scriptl ℓ iquest ¿ iexcl ¡ dollar $ lcub { rcub } bsol \\ \
    esc \u{1b} joiner \u{200d} nonjoin \u{200c} hooka \u{309} grave \u{300} acute \u{301} circ \u{302} tilde \u{303} \
    macr \u{304} breve \u{306} dot \u{307} uml \u{308} diaer \u{308} caron \u{30c} ring \u{30a} llig \u{361} \
    rcommaa \u{315} dblac \u{30b} candra \u{310} cedil \u{327} ogon \u{328} dotb \u{323} dbldotb \u{324} ringb \u{325} \
    dblunder \u{333} under \u{332} commab \u{326} rcedil \u{31c} breveb \u{32e} ldbltil \u{360} commaa \u{313}";
/// Second halves of double accents, which Unicode writes once.
const SILENT: [&str; 2] = ["rlig", "rdbltil"];
const MAX_NAME_LENGTH: usize = 12;

fn named(name: &str) -> Option<char> {
    let words: Vec<_> = NAMES.split(' ').collect();
    let (pairs, _) = words.as_chunks();
    if let Some([_, character]) = pairs.iter().find(|[known, _]| *known == name) {
        return character.chars().next();
    }
    let code_point = u32::from_str_radix(name.strip_prefix("U+")?, 16).ok()?;
    char::from_u32(code_point).filter(|character| !character.is_control())
}

/// Takes what follows an opening brace, and gives the name and what follows the closing one.
fn split_name(text: &str) -> Option<(&str, &str)> {
    let end = text.bytes().take(MAX_NAME_LENGTH).position(|byte| byte == b'}')?;
    Some((text.get(..end)?, text.get(end + 1..)?))
}

/// As in MARC-8, an accent's name stands before its letter. An unknown name stays as written.
pub fn resolved(text: &str) -> String {
    let mut resolved = String::new();
    let mut accents = String::new();
    let mut rest = text.chars();
    while let Some(mut character) = rest.next() {
        if character == '{'
            && let Some((name, after)) = split_name(rest.as_str())
        {
            if SILENT.contains(&name) {
                rest = after.chars();
                continue;
            }
            if let Some(meant) = named(name) {
                rest = after.chars();
                if is_combining_mark(meant) {
                    accents.push(meant);
                    continue;
                }
                character = meant;
            }
        }
        if character.is_control() {
            resolved.extend(accents.drain(..));
        }
        resolved.push(character);
        resolved.extend(accents.drain(..));
    }
    resolved + &accents
}
