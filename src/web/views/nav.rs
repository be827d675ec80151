//! An entry of a menu or a row of tabs.

pub struct NavLink {
    pub text: String,
    pub href: String,
    pub is_current: bool,
}

impl NavLink {
    pub fn new(text: impl Into<String>, href: impl ToString, is_current: bool) -> Self {
        Self { text: text.into(), href: href.to_string(), is_current }
    }
}
