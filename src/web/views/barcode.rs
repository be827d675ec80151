//! Code 128, as the path of an SVG.

use code128::Code128;

#[derive(Clone)]
pub struct Bars {
    /// In widths of the narrowest bar, with the quiet zones.
    pub width: usize,
    pub svg_path: String,
}

impl Bars {
    /// `None` for a number that is not ASCII, which scanners read in different ways.
    pub fn of(number: &str) -> Option<Self> {
        let code = number.is_ascii().then(|| Code128::encode(number.as_bytes()))?;
        let svg_path = code.bar_coordinates().map(|bar| format!("M{} 0h{}v1h-{1}z", bar.x, bar.width)).collect();
        Some(Self { width: code.len(), svg_path })
    }
}
