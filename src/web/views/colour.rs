//! Shades of a library's colour in which text stays readable, whatever colour it has chosen.

use std::fmt;

const BLACK: f64 = 0.0;
const WHITE: f64 = 255.0;

/// Red, green and blue, each from 0 to 255.
#[derive(Clone, Copy, Debug)]
pub struct Colour([f64; 3]);

struct Shades {
    /// Behind the masthead's light text.
    band: Colour,
    link_on_light: Colour,
    link_on_dark: Colour,
}

/// Reads `#rrggbb` as 0xRRGGBB.
pub fn parse_hex(text: &str) -> Option<i64> {
    let digits = text.trim_start_matches('#');
    if digits.len() != 6 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    i64::from_str_radix(digits, 16).ok()
}

impl Colour {
    pub fn from_rgb(rgb: i64) -> Self {
        Self([16, 8, 0].map(|shift| ((rgb >> shift) & 0xff) as f64))
    }

    /// As WCAG defines it.
    fn luminance(self) -> f64 {
        let [red, green, blue] = self.0.map(|channel| {
            let share = channel / WHITE;
            if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) }
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// The nearest shade on the way to black or white whose luminance `suits`.
    fn towards(self, end: f64, suits: impl Fn(f64) -> bool) -> Self {
        let mixed =
            |percent: i32| Self(self.0.map(|channel| (channel + (end - channel) * f64::from(percent) / 100.0).round()));
        (0..=100).map(mixed).find(|shade| suits(shade.luminance())).unwrap_or(Self([end; 3]))
    }

    fn shades(self) -> Shades {
        Shades {
            band: self.towards(BLACK, |luminance| luminance <= 0.075),
            link_on_light: self.towards(BLACK, |luminance| luminance <= 0.11),
            link_on_dark: self.towards(WHITE, |luminance| luminance >= 0.45),
        }
    }

    pub fn stylesheet(self) -> String {
        let Shades { band, link_on_light, link_on_dark } = self.shades();
        format!(
            ":root {{ --band: {band}; --soft-on-band: #e2e0d9; --accent: light-dark({link_on_light}, {link_on_dark}); \
             --on-accent: light-dark(#fff, #111); }}\n"
        )
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0.map(|channel| channel as u8);
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contrast(colour: Colour, other: i64) -> f64 {
        let one = colour.luminance() + 0.05;
        let other = Colour::from_rgb(other).luminance() + 0.05;
        one.max(other) / one.min(other)
    }

    #[test]
    fn every_colour_keeps_the_contrast_of_wcag_aa() {
        for rgb in (0..=0xff_ffff).step_by(0x00_f0f1).chain([0xff_ffff, 0xff_ff00]) {
            let shades = Colour::from_rgb(rgb).shades();
            assert!(contrast(shades.band, 0xe2_e0d9) >= 4.5, "{rgb:06x}");
            assert!(contrast(shades.link_on_light, 0xf2_eee5) >= 4.5, "{rgb:06x}");
            assert!(contrast(shades.link_on_dark, 0x25_3031) >= 4.5, "{rgb:06x}");
        }
    }
}
