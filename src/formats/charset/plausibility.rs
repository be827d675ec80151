//! How much a text looks like something that a cataloguer wrote.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const EVERYDAY_LETTERS: &str = "čšžćđéáíóúüöäèùàñçłýěřãâêôőűąęśżńăşţîåøß";
const EVERYDAY_SIGNS: &str = "’‘“”„«»–—…©®°§·£€№×ʼʻʹʺ¿¡♭♯℗\u{a0}\u{98}\u{9c}";
const SIGNS_WITHIN_WORDS: &str = "’ʼʻʹʺ·–—\u{a0}\u{98}\u{9c}";
/// Romanisation uses these on letters that Unicode has no composed form for.
const FREE_ACCENTS: &str = "\u{361}\u{360}\u{310}\u{332}\u{324}\u{325}\u{326}\u{31c}";

#[derive(Clone, Copy, PartialEq)]
enum Script {
    Latin,
    Other,
}

fn script(character: char) -> Option<Script> {
    match character {
        'ª' | 'º' | 'µ' | '\u{2b0}'..='\u{2ff}' => None,
        _ if !character.is_alphabetic() => None,
        ..'\u{250}' | '\u{1e00}'..='\u{1eff}' => Some(Script::Latin),
        _ => Some(Script::Other),
    }
}

/// Lower is more plausible. Each character beyond ASCII adds from 0, for an everyday letter in a
/// likely place, to 100, for one that no text has.
pub fn penalty(text: &str) -> u64 {
    let characters: Vec<_> = [' '].into_iter().chain(text.nfc()).chain([' ']).collect();
    let mut accented_in_a_row = 0;
    let mut total = 0;
    for &[before, character, after] in characters.array_windows() {
        if character.is_ascii() {
            accented_in_a_row = 0;
            continue;
        }
        accented_in_a_row = if script(character) == Some(Script::Latin) { accented_in_a_row + 1 } else { 0 };
        let is_free_accent = FREE_ACCENTS.contains(character) && script(before).is_some();
        total += match script(character) {
            _ if is_free_accent => 0,
            _ if is_combining_mark(character) => 40,
            Some(script) if accented_in_a_row > 2 => letter_penalty(script, before, character, after) + 30,
            Some(script) => letter_penalty(script, before, character, after),
            None => sign_penalty(before, character, after),
        };
    }
    total
}

fn letter_penalty(letter_script: Script, before: char, character: char, after: char) -> u64 {
    let lower = character.to_lowercase().next().unwrap_or(character);
    let is_usual = EVERYDAY_LETTERS.contains(lower) || "ђјљњћџ".contains(lower) || ('а'..='я').contains(&lower);
    let penalties = [
        (!is_usual, 8),
        ([before, after].into_iter().filter_map(script).any(|other| other != letter_script), 50),
        (character.is_uppercase() && before.is_lowercase(), 40),
        (character.is_uppercase() && before.is_uppercase(), 3),
        (character.is_uppercase() && before.is_uppercase() && after.is_lowercase(), 20),
        (character.is_lowercase() && after.is_ascii_uppercase(), 20),
        // How a code page reads the grave and acute accents of ISO 5426.
        ("ÁÂ".contains(character) && "aeiou".contains(after), 20),
        // Signs of a Latin text read as lone Cyrillic letters.
        (letter_script == Script::Other && script(before).is_none() && script(after).is_none(), 5),
    ];
    penalties.into_iter().filter(|&(applies, _)| applies).map(|(_, weight)| weight).sum()
}

fn sign_penalty(before: char, character: char, after: char) -> u64 {
    let follows_letter = script(before).is_some();
    let precedes_letter = script(after).is_some();
    match character {
        _ if SIGNS_WITHIN_WORDS.contains(character) => 8,
        '\u{fffd}' | '\u{80}'..='\u{9f}' | '\u{2500}'..='\u{25ff}' => 100,
        _ if follows_letter && precedes_letter => 60,
        '©' | '®' | '§' | '£' | '€' | '°' | '№' if precedes_letter => 30,
        _ if EVERYDAY_SIGNS.contains(character) => 2,
        _ => 30,
    }
}
