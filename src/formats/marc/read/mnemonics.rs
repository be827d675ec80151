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
    let listed = words.as_chunks().0.iter().find(|[known, _]| *known == name).and_then(|[_, it]| it.chars().next());
    listed.or_else(|| {
        char::from_u32(u32::from_str_radix(name.strip_prefix("U+")?, 16).ok()?).filter(|it| !it.is_control())
    })
}

/// As in MARC-8, an accent's name stands before its letter. An unknown name stays as written.
pub fn resolved(text: &str) -> String {
    let (mut resolved, mut accents, mut rest) = (String::new(), String::new(), text.chars());
    while let Some(written) = rest.next() {
        let braced =
            rest.as_str().bytes().take(if written == '{' { MAX_NAME_LENGTH } else { 0 }).position(|byte| byte == b'}');
        let mnemonic = braced.and_then(|end| Some((rest.as_str().get(..end)?, rest.as_str().get(end + 1..)?)));
        let character = match mnemonic.map(|(name, after)| (SILENT.contains(&name), named(name), after)) {
            Some((true, _, after)) => {
                rest = after.chars();
                continue;
            }
            Some((_, Some(character), after)) => {
                rest = after.chars();
                if is_combining_mark(character) {
                    accents.push(character);
                    continue;
                }
                character
            }
            _ => written,
        };
        if character.is_control() {
            resolved.extend(accents.drain(..));
        }
        resolved.push(character);
        resolved.extend(accents.drain(..));
    }
    resolved + &accents
}
