//! Keys whose byte order is a reader's alphabetical order. Cyrillic is transliterated and sorts among Latin.
//!
//! ICU's collator orders our names the same way, but is several times slower, and the index needs many keys a record.

use super::fold::{fold, normalise};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Alphabet {
    /// č and ć follow c, đ follows d, š follows s, and ž follows z.
    #[default]
    Slovenian,
    /// Besides those, dž, lj and nj are letters of their own.
    Serbian,
    /// No accent counts.
    English,
}

impl Alphabet {
    pub const ALL: [Self; 3] = [Self::Slovenian, Self::Serbian, Self::English];

    pub fn key(self, text: &str) -> String {
        let mut key = String::new();
        self.push_key(&normalise(text), &mut key);
        key
    }

    /// Takes what [`normalise`] gives. `{` and `|` come after every letter, so `c{` is between `cz` and `d`.
    pub fn push_key(self, normalise: &str, key: &mut String) {
        let mut previous = ' ';
        for letter in normalise.chars() {
            match (self, previous, letter) {
                (Self::Serbian, 'l' | 'n', 'j') | (Self::Serbian, 'd', 'ž') => key.push('{'),
                (_, _, ..='\u{7f}') => key.push(letter),
                (Self::English, _, 'č' | 'ć') => key.push('c'),
                (Self::English, _, 'đ') => key.push('d'),
                (Self::English, _, 'š') => key.push('s'),
                (Self::English, _, 'ž') => key.push('z'),
                (_, _, 'č') => key.push_str("c{"),
                (_, _, 'ć') => key.push_str("c|"),
                (_, _, 'đ') => key.push_str("d|"),
                (_, _, 'š') => key.push_str("s{"),
                (_, _, 'ž') => key.push_str("z{"),
                _ => key.push_str(fold(letter.encode_utf8(&mut [0; 4])).trim_end()),
            }
            previous = letter;
        }
    }

    /// Whether a text from [`normalise`] has the same key in every alphabet.
    pub fn all_agree_on(normalise: &str) -> bool {
        !normalise.contains("lj")
            && !normalise.contains("nj")
            && (normalise.is_ascii() || !normalise.contains(['č', 'ć', 'đ', 'š', 'ž']))
    }
}

/// Puts its length before each number, so that 9 comes before 10.
pub fn with_numbers_in_order(text: &str) -> String {
    let mut ordered = String::with_capacity(text.len() + 2);
    let mut rest = text;
    while let Some(start) = rest.find(|character: char| character.is_ascii_digit()) {
        let (before, number) = rest.split_at(start);
        let (digits, after) = number.split_at(number.bytes().take_while(u8::is_ascii_digit).count());
        let digits = digits.trim_start_matches('0');
        ordered.push_str(before);
        ordered.push(char::from(b'0' + digits.len().min(20) as u8));
        ordered.push_str(digits);
        rest = after;
    }
    ordered + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_alphabet_has_its_own_order() {
        let orders: [(_, &[&str]); 3] = [
            (Alphabet::Slovenian, &["Cvetko", "Čop", "Ćosić", "Dolenc", "Ђурић", "Ljubić", "Lukić", "Zupan", "Žagar"]),
            (Alphabet::Serbian, &["Dvornik", "Džamonja", "Đurić", "Lukić", "Љубић", "Mali"]),
            (Alphabet::English, &["Adjustment", "Adult", "Čop", "Cvetko", "Émile", "Eva", "Žagar", "Zupan"]),
        ];
        for (alphabet, names) in orders {
            assert!(names.is_sorted_by_key(|name| alphabet.key(name)), "{alphabet:?}");
        }
    }

    #[test]
    fn numbers_sort_by_value_and_before_letters() {
        assert!(
            ["v 3", "v 007", "v 15 1", "v 15 4", "v 15 10", "v a"].is_sorted_by_key(|text| with_numbers_in_order(text))
        );
    }
}
