//! Subfield d: elements split by `\`, each a code letter and a value.

#[derive(Clone, Copy, Debug)]
pub struct CallNumber<'a>(pub &'a str);

impl<'a> CallNumber<'a> {
    /// The codes of the elements, in the order in which they are stored.
    pub const CODES: &'static str = "lifnua5sxd";

    fn elements(self) -> impl Iterator<Item = (char, &'a str)> {
        self.0.split('\\').filter_map(|element| {
            let mut characters = element.trim().chars();
            Some((characters.next()?, characters.as_str().trim()))
        })
    }

    pub fn element(self, wanted: char) -> Option<&'a str> {
        self.elements().find_map(|(code, value)| (code == wanted).then_some(value))
    }

    pub fn location(self) -> Option<&'a str> {
        self.element('l')
    }

    pub fn is_coded(self) -> bool {
        // A lone 5 is far more often the start of a class number than the code of an element.
        self.elements().all(|(code, _)| Self::CODES.contains(code)) && !self.0.starts_with('5')
    }

    /// With one element set, or left out if the value is empty. Text without codes becomes the alphabetical mark.
    pub fn with(self, code: char, value: &str) -> String {
        let mut elements = if self.is_coded() { self.elements().collect() } else { vec![('a', self.0)] };
        elements.retain(|&(other, _)| other != code);
        elements.push((code, value));
        elements.retain(|(_, value)| !value.is_empty());
        elements.sort_by_key(|&(code, _)| Self::CODES.find(code));
        let written: Vec<_> =
            elements.iter().map(|(code, value)| format!("{code}{}", value.replace('\\', " "))).collect();
        written.join("\\")
    }

    /// As on the spine, a line each. Text without codes is shown as written.
    pub fn lines(self) -> Vec<&'a str> {
        const FORMATS: [&str; 9] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
        if !self.is_coded() {
            return self.0.split('\\').collect();
        }
        let roman = |value: &str| FORMATS.get(value.parse::<usize>().ok()?.checked_sub(1)?).copied();
        let parts = self.elements().map(|(code, value)| roman(value).filter(|_| code == 'f').unwrap_or(value));
        parts.filter(|part| !part.is_empty()).collect()
    }

    /// `lP\f2\n71234` is `P II 71234`.
    pub fn label(self) -> String {
        self.lines().join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_call_number_reads_as_on_the_spine() {
        let labels = [r"lP\f2\n71234", r"\f2\n121231", r"u821.163.6\aCANKAR I.\5Na", "821-3 CAN", "53 FIZ"];
        let labels = labels.map(|written| CallNumber(written).label());
        assert_eq!(labels, ["P II 71234", "II 121231", "821.163.6 CANKAR I. Na", "821-3 CAN", "53 FIZ"]);
        assert_eq!(CallNumber(r"f2\lUS \n3").location(), Some("US"));
    }

    #[test]
    fn elements_are_stored_in_their_order() {
        assert_eq!(CallNumber(r"n3\u82").with('l', "P"), r"lP\n3\u82");
        assert_eq!(CallNumber("821-3 CAN").with('l', "P"), r"lP\a821-3 CAN");
    }
}
