//! The ways in which a level writes its numbers.

const ROMAN: [(u32, &str); 13] = [
    (1000, "M"),
    (900, "CM"),
    (500, "D"),
    (400, "CD"),
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
];
const MAX_ROMAN: u32 = 3999;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Numerals {
    #[default]
    Arabic,
    Letters {
        is_upper: bool,
    },
    Roman {
        is_upper: bool,
    },
}

impl Numerals {
    /// Judges by a number's first part. A single letter is a Roman numeral only if `is_roman_likely`.
    pub fn of(text: &str, is_roman_likely: bool) -> Self {
        let first = text.split('/').next().unwrap_or_default().trim();
        let is_upper = first.starts_with(|letter: char| letter.is_ascii_uppercase());
        match first.len() {
            _ if !first.starts_with(|letter: char| letter.is_ascii_alphabetic()) => Self::Arabic,
            1 if !is_roman_likely => Self::Letters { is_upper },
            _ => Self::Roman { is_upper },
        }
    }

    pub fn read(self, text: &str) -> Option<u32> {
        let (text, highest) = match self {
            Self::Arabic => return text.trim().parse().ok().filter(|&number| number < 1_000_000_000),
            Self::Letters { .. } => (text.trim(), 26),
            Self::Roman { .. } => (text.trim(), MAX_ROMAN),
        };
        (1..=highest).find(|&number| self.write(number).eq_ignore_ascii_case(text))
    }

    /// A number too great for letters or Roman numerals is written in digits.
    pub fn write(self, mut number: u32) -> String {
        let (written, is_upper) = match self {
            Self::Letters { is_upper } if (1..=26).contains(&number) => {
                (char::from(b'@' + number as u8).to_string(), is_upper)
            }
            Self::Roman { is_upper } if (1..=MAX_ROMAN).contains(&number) => {
                let mut signs = String::new();
                for (value, sign) in ROMAN {
                    while number >= value {
                        signs.push_str(sign);
                        number -= value;
                    }
                }
                (signs, is_upper)
            }
            _ => return number.to_string(),
        };
        if is_upper { written } else { written.to_ascii_lowercase() }
    }
}
