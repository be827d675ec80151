//! Makes spellings equal that differ only in case, accents or script.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Lower-case words without accents, in Latin letters where we know how, each followed by a space.
pub fn fold_into(text: &str, folded: &mut String) {
    for character in text.chars() {
        // The fast path. A j goes through `push`, which may drop it.
        if character.is_ascii_alphanumeric() && !matches!(character, 'j' | 'J') {
            folded.push(character.to_ascii_lowercase());
            continue;
        } else if character.is_ascii() {
            push(character.to_ascii_lowercase(), folded);
            continue;
        }
        decompose_compatible(character, |part| {
            for letter in part.to_lowercase().filter(|&letter| !is_combining_mark(letter)) {
                match plain_latin(letter) {
                    Some(latin) => latin.chars().for_each(|letter| push(letter, folded)),
                    None => push(letter, folded),
                }
            }
        });
    }
    push(' ', folded);
}

pub fn fold(text: &str) -> String {
    let mut folded = String::new();
    fold_into(text, &mut folded);
    folded
}

fn push(character: char, folded: &mut String) {
    // People type đ both as d and as dj.
    if character == 'j' && folded.ends_with('d') {
        return;
    }
    // Chinese and Japanese are written without spaces, so each character counts as a word.
    if ('\u{3040}'..='\u{9fff}').contains(&character) {
        push(' ', folded);
        folded.extend([character, ' ']);
    } else if character.is_alphanumeric() {
        folded.push(character);
    } else if !folded.is_empty() && !folded.ends_with(' ') {
        folded.push(' ');
    }
}

/// Letters that Unicode does not decompose. Cyrillic goes to Latin, since the reverse is ambiguous.
fn plain_latin(letter: char) -> Option<&'static str> {
    Some(match letter {
        'đ' | 'ð' | 'ђ' => "d",
        'ч' | 'ћ' => "c",
        'ш' => "s",
        'ж' => "z",
        'џ' | 'ѕ' => "dz",
        'щ' => "sc",
        'ю' => "ju",
        'я' => "ja",
        'є' => "je",
        'э' => "e",
        'ы' => "y",
        'і' | 'ı' => "i",
        'ґ' => "g",
        'ł' => "l",
        'ø' => "o",
        'æ' => "ae",
        'œ' => "oe",
        'ß' => "ss",
        'þ' => "th",
        'ς' => "σ",
        // Hard and soft signs, their romanisations, and the soft hyphen.
        'ъ' | 'ь' | 'ʹ' | 'ʺ' | '\u{ad}' => "",
        // Apostrophes and the non-filing mark, which Unicode counts as letters.
        'ʼ' | 'ʻ' | 'ǂ' => " ",
        _ => return serbian_letter(letter),
    })
}

fn serbian_letter(letter: char) -> Option<&'static str> {
    const CYRILLIC: &str = "абвгдђежзијклљмнњопрстћуфхцчџш";
    const LATIN: [&str; 30] = [
        "a", "b", "v", "g", "d", "đ", "e", "ž", "z", "i", "j", "k", "l", "lj", "m", "n", "nj", "o", "p", "r", "s", "t",
        "ć", "u", "f", "h", "c", "č", "dž", "š",
    ];
    if !('а'..='џ').contains(&letter) {
        return None;
    }
    CYRILLIC.chars().position(|cyrillic| cyrillic == letter).map(|index| LATIN[index])
}

/// Serbian Cyrillic in Latin letters, with its accents. Other text stays as it is.
pub fn serbian_latin(text: &str) -> String {
    let mut latin = String::with_capacity(text.len());
    for character in text.chars() {
        match character.to_lowercase().next().and_then(serbian_letter) {
            Some(letters) if character.is_uppercase() => {
                let mut letters = letters.chars();
                latin.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
            }
            Some(letters) => latin.push_str(letters),
            None => latin.push(character),
        }
    }
    latin
}

/// Words with their accents, in one case and script, with a space between them: what an exact
/// spelling is compared by.
pub fn normalise(text: &str) -> String {
    let mut words = String::with_capacity(text.len());
    let mut push = |letter: char| match letter {
        'ð' => words.push('đ'),
        'ʹ' | 'ʺ' | '\u{ad}' => {}
        _ if letter.is_alphanumeric() && !matches!(letter, 'ʼ' | 'ʻ' | 'ǂ') => match serbian_letter(letter) {
            Some(latin) => words.push_str(latin),
            None => words.push(letter),
        },
        _ if words.is_empty() || words.ends_with(' ') || !letter.is_ascii() && is_combining_mark(letter) => {}
        _ => words.push(' '),
    };
    if text.is_ascii() {
        text.bytes().for_each(|byte| push(char::from(byte.to_ascii_lowercase())));
    } else if text.chars().all(|character| matches!(character, ' '..='~' | 'À'..='ı' | 'Ŋ'..='ž' | 'Ѐ'..='џ')) {
        // The fast path: normalising would change none of these.
        text.chars().flat_map(char::to_lowercase).for_each(push);
    } else {
        text.nfkc().flat_map(char::to_lowercase).for_each(push);
    }
    words.truncate(words.trim_end().len());
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_fold_alike() {
        let groups: [&[&str]; 6] = [
            &["Prešeren", "PRESEREN", "Pres\u{30c}eren"],
            &["Đorđević", "Djordjevic", "Dordevic", "\u{d0}orđević", "Ђорђевић"],
            &["Андрић", "Andrić", "andric"],
            &["Његош", "Njegoš", "ǋegoš"],
            &["d'Arc", "d’Arc", "dʼArc"],
            &["Straße", "strasse"],
        ];
        for group in groups {
            assert!(group.iter().all(|spelling| fold(spelling) == fold(group[0])), "{group:?}");
        }
        assert_eq!(fold(" Čas, (ki) -- beži!"), "cas ki bezi ");
    }
}
