//! The other ways in which a typed number may be stored: with other leading zeros, or in another letter case.

use std::collections::BTreeSet;

const MAX_DIGITS: usize = 16;
const MAX_LENGTH: usize = 64;
/// With more letters than this, only the usual cases are tried.
const MAX_MIXED_LETTERS: usize = 4;

/// Zeros are varied before the last run of digits. The text itself is not among them.
pub fn near_spellings(typed: &str) -> Vec<String> {
    if typed.len() > MAX_LENGTH {
        return Vec::new();
    }
    let mut spellings: BTreeSet<_> = cases(typed).iter().flat_map(|cased| paddings(cased)).collect();
    spellings.remove(typed);
    spellings.into_iter().collect()
}

fn cases(typed: &str) -> Vec<String> {
    if typed.chars().filter(|character| character.is_alphabetic()).count() > MAX_MIXED_LETTERS {
        let lower = typed.to_lowercase();
        let capitalised = lower.chars().take(1).flat_map(char::to_uppercase).chain(lower.chars().skip(1)).collect();
        return vec![typed.to_owned(), typed.to_uppercase(), capitalised, lower];
    }
    let mut starts = vec![String::new()];
    for character in typed.chars() {
        let forms = BTreeSet::from([character.to_lowercase().to_string(), character.to_uppercase().to_string()]);
        starts = starts.iter().flat_map(|start| forms.iter().map(move |form| format!("{start}{form}"))).collect();
    }
    starts
}

fn paddings(text: &str) -> Vec<String> {
    let is_digit = |character: char| character.is_ascii_digit();
    let Some(last_digit) = text.rfind(is_digit) else { return vec![text.to_owned()] };
    let (numbered, suffix) = text.split_at(last_digit + 1);
    let prefix = numbered.trim_end_matches(is_digit);
    let digits = numbered.strip_prefix(prefix).unwrap_or_default().trim_start_matches('0');
    (1..=MAX_DIGITS).map(|width| format!("{prefix}{digits:0>width$}{suffix}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zeros_and_case_vary_and_nothing_else_does() {
        let is_near = |typed, stored: &str| near_spellings(typed).contains(&stored.to_owned());
        for (typed, stored) in [("4711", "000004711"), ("04711", "4711"), ("čl-7", "Čl-007"), ("12a", "0012A")] {
            assert!(is_near(typed, stored), "{typed}");
        }
        assert!(!is_near("4711", "4711") && !is_near("4711", "47110") && !is_near("a7", "7"));
    }
}
