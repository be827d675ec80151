//! Dates as they are typed.

use chrono::NaiveDate;

/// `2031-03-02`, `2. 3. 2031` or `2031/03/02`, perhaps with a time of day after it. `02/03/2031`
/// is refused, since it means another day in America, and so is a year of two digits.
pub fn parse_date(text: &str) -> Option<NaiveDate> {
    let date = match text.split_once(':') {
        Some((up_to_hour, _)) => up_to_hour.rsplit_once([' ', 'T']).map(|(date, _hour)| date)?,
        None => text,
    };
    let date: String = date.split_whitespace().collect();
    let parts: Vec<_> = date.trim_end_matches('.').split(['-', '.', '/']).collect();
    let (year, month, day) = match *parts.as_slice() {
        [year, month, day] if year.len() == 4 => (year, month, day),
        [day, month, year] if year.len() == 4 && date.contains('.') => (year, month, day),
        _ => return None,
    };
    NaiveDate::from_ymd_opt(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unambiguous_spellings_agree_and_others_are_refused() {
        for text in ["2031-03-02", "2. 3. 2031", "02.03.2031.", "2031/3/2", "2031-03-02 00:00:00", "2031-03-02T08:30"] {
            assert_eq!(parse_date(text), NaiveDate::from_ymd_opt(2031, 3, 2), "{text}");
        }
        for text in ["02/03/2031", "2.3.31", "2031-02-30", "47909", "jutri"] {
            assert_eq!(parse_date(text), None, "{text}");
        }
    }
}
