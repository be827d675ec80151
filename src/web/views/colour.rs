//! Shades of a library's colour in which text stays readable, whatever colour it has chosen.

use std::fmt;

#[derive(Clone, Copy, Debug)]
pub struct Colour([f64; 3]);

impl Colour {
    pub fn of(number: i64) -> Self {
        Self([16, 8, 0].map(|shift| (number >> shift & 0xff) as f64))
    }

    /// From `#rrggbb`.
    pub fn number(text: &str) -> Option<i64> {
        let digits = text.trim_start_matches('#');
        i64::from_str_radix(digits, 16)
            .ok()
            .filter(|_| digits.len() == 6 && digits.bytes().all(|it| it.is_ascii_hexdigit()))
    }

    /// As WCAG defines it.
    fn luminance(self) -> f64 {
        let linear = self
            .0
            .map(|it| it / 255.0)
            .map(|it| if it <= 0.04045 { it / 12.92 } else { ((it + 0.055) / 1.055).powf(2.4) });
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]
    }

    /// The nearest shade on the way to black or white whose luminance `suits`.
    fn towards(self, end: f64, suits: impl Fn(f64) -> bool) -> Self {
        let shades = (0..=100).map(|step| Self(self.0.map(|it| (it + (end - it) * f64::from(step) / 100.0).round())));
        shades.into_iter().find(|shade| suits(shade.luminance())).unwrap_or(Self([end; 3]))
    }

    /// The band, and links on light and on dark paper.
    fn shades(self) -> [Self; 3] {
        [self.towards(0.0, |it| it <= 0.075), self.towards(0.0, |it| it <= 0.11), self.towards(255.0, |it| it >= 0.45)]
    }

    pub fn stylesheet(self) -> String {
        let [band, on_light, on_dark] = self.shades();
        format!(
            ":root {{ --band: {band}; --soft-on-band: #e2e0d9; --accent: light-dark({on_light}, {on_dark}); --on-accent: light-dark(#fff, #111); }}\n"
        )
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0.map(|it| it as u8);
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_colour_keeps_the_contrast_of_wcag_aa() {
        let contrast = |one: Colour, other: i64| {
            let [one, other] = [one, Colour::of(other)].map(|it| it.luminance() + 0.05);
            one.max(other) / one.min(other)
        };
        for number in (0..=0xff_ffff).step_by(0x00_f0f1).chain([0xff_ffff, 0xff_ff00]) {
            let [band, on_light, on_dark] = Colour::of(number).shades();
            let pairs = [(band, 0xe2_e0d9), (on_light, 0xf2_eee5), (on_dark, 0x25_3031)];
            assert!(pairs.into_iter().all(|(own, paper)| contrast(own, paper) >= 4.5), "{number:06x}");
        }
    }
}
