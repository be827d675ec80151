//! A light stemmer for folded Slovenian and Serbian words. It is applied to every word, since many
//! records state no language and no query does; exact forms are ranked above those that it adds.

const MIN_STEM_LENGTH: usize = 3;

/// What is left of a case ending once its last vowel is gone: knjig-am-a, grad-ov-im-a, lep-eg-a.
fn is_ending(letters: &str) -> bool {
    matches!(letters.as_bytes(), [b'a' | b'e' | b'i', b'm' | b'h'] | b"om" | [b'e' | b'o', b'v' | b'g' | b'j'])
}

fn is_vowel(letter: &u8) -> bool {
    b"aeiou".contains(letter)
}

fn without_vowel(word: &str) -> &str {
    word.strip_suffix(['a', 'e', 'i', 'o', 'u']).filter(|rest| rest.len() >= MIN_STEM_LENGTH).unwrap_or(word)
}

fn without_ending(word: &str) -> &str {
    let mut stem = match without_vowel(word) {
        "pesem" | "pesam" => "pesm",
        "pjesam" => "pjesm",
        "pisem" | "pisam" => "pism",
        "ljud" | "ljudm" | "ljudeh" | "ljudem" | "ljudim" | "covek" | "covjek" => "clovek",
        "dec" | "decom" => "det",
        "otroc" | "otrocih" => "otrok",
        regular => regular,
    };
    while let Some((rest, ending)) = stem.split_at_checked(stem.len().saturating_sub(2))
        && rest.len() >= MIN_STEM_LENGTH
        && is_ending(ending)
    {
        stem = rest;
    }
    match stem {
        "detet" => "det",
        "mater" => "mat",
        "ocet" => "oce",
        "imen" => "ime",
        "vremen" => "vrem",
        "dnev" | "dni" | "dnem" => "dan",
        "psa" | "pse" | "psi" | "psu" | "psom" | "psov" => "pes",
        regular => regular,
    }
}

pub fn push_stem(word: &str, stems: &mut String) {
    if !word.bytes().all(|letter| letter.is_ascii_lowercase()) {
        return stems.push_str(word);
    }
    let stem = without_ending(word);
    // The j that inflection adds: Cankar, Cankarja.
    let stem = stem.strip_suffix('j').filter(|rest| rest.len() > 4 && rest.ends_with(['r', 'i'])).unwrap_or(stem);
    match stem.as_bytes() {
        // The vowel that most cases drop: hlapec, hlapca; pisac, pisca.
        [_, _, .., before, b'e' | b'a', last @ (b'c' | b'k' | b'l' | b'n' | b'r')] if !is_vowel(before) => {
            let (start, _) = stem.split_at(stem.len() - 2);
            stems.push_str(start);
            stems.push(char::from(*last));
        }
        _ => stems.push_str(stem),
    }
}

pub fn stem(word: &str) -> String {
    let mut stem = String::new();
    push_stem(word, &mut stem);
    stem
}

/// Each hard consonant with its soft form.
const SOFTENED: [(char, char); 3] = [('k', 'c'), ('g', 'z'), ('h', 's')];

/// Serbian softens k, g and h before i. For `knjiga` this gives `knjizi`, to be matched exactly.
pub fn softened_forms(word: &str) -> Vec<String> {
    let base = without_ending(word);
    let soft = SOFTENED.iter().find_map(|&(hard, soft)| Some((base.strip_suffix(hard)?, soft)));
    let soft = soft.filter(|(start, _)| start.len() >= MIN_STEM_LENGTH && start.is_ascii());
    soft.iter().flat_map(|(start, soft)| ["i", "ima"].map(|ending| format!("{start}{soft}{ending}"))).collect()
}

/// The stem of `knjiga` for `knjizi`.
pub fn hardened_stem(word: &str) -> Option<String> {
    let base =
        word.strip_suffix("ima").or_else(|| word.strip_suffix('i')).filter(|base| base.len() > MIN_STEM_LENGTH)?;
    SOFTENED.iter().find_map(|&(hard, soft)| Some(stem(&format!("{}{hard}", base.strip_suffix(soft)?))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_of_a_word_share_a_stem_that_other_words_lack() {
        let words = [
            "knjiga knjige knjigi knjigo knjig knjigah knjigam knjigami knjigama knjigom knjigu",
            "knjiznica knjiznice knjiznic knjiznicah",
            "grad grada gradu gradom gradovi gradov gradovih gradovima",
            "slovenski slovenska slovenskega slovenskemu slovenskih slovenskim slovenskimi slovenskog slovenskoj",
            "sistem sistema sistemi sistemov sistemom",
            "program programa programi programih",
            "hlapec hlapca hlapci hlapcev",
            "pisac pisca pisci pisaca piscima",
            "cankar cankarja cankarju cankarjem cankarjeva",
            "istorija istorije istoriji istorijom istorijama",
            "pesem pesmi pesma pesama pesmih",
            "pes psa psi",
            "dete deteta deca",
            "mati matere",
            "oce oceta ocetom",
            "dan dneva dnevi dnevov",
            "otrok otroka otroci otroke otrocih",
            "1984",
        ];
        let mut stems = Vec::new();
        for forms in words {
            let mut form_stems: Vec<_> = forms.split(' ').map(stem).collect();
            form_stems.dedup();
            assert_eq!(form_stems.len(), 1, "{form_stems:?}");
            assert!(!stems.contains(&form_stems[0]), "{form_stems:?}");
            stems.append(&mut form_stems);
        }
    }

    #[test]
    fn softened_consonants_are_followed_both_ways() {
        assert_eq!(softened_forms("knjiga"), ["knjizi", "knjizima"]);
        assert_eq!(hardened_stem("junacima"), Some(stem("junak")));
    }
}
