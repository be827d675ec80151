//! An address on this site, from which links are derived.

use std::fmt;

#[derive(Clone, Debug, Default)]
pub struct Address {
    path: String,
    parameters: Vec<(String, String)>,
}

impl Address {
    pub fn new(path: impl Into<String>) -> Self {
        Self { path: path.into(), parameters: Vec::new() }
    }

    pub fn parse(path: &str, query: &str) -> Self {
        // A browser would take a second slash, or a backslash, for the start of another site's name.
        let path = format!("/{}", path.trim_start_matches(['/', '\\']));
        Self { path, parameters: decoded_pairs(query.as_bytes()).collect() }
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    /// Another page with the same parameters.
    pub fn at(self, path: String) -> Self {
        Self { path, ..self }
    }

    pub fn parameters<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.parameters.iter().filter(move |(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub fn pairs(&self) -> &[(String, String)] {
        &self.parameters
    }

    /// Adds the parameters of a query or a form's body.
    pub fn with_encoded(mut self, encoded: &[u8]) -> Self {
        self.parameters.extend(decoded_pairs(encoded));
        self
    }

    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters(name).next()
    }

    pub fn without(mut self, name: &str) -> Self {
        self.parameters.retain(|(key, _)| key != name);
        self
    }

    pub fn without_value(mut self, name: &str, value: &str) -> Self {
        self.parameters.retain(|(key, held)| key != name || held != value);
        self
    }

    pub fn with(self, name: &str, value: impl ToString) -> Self {
        self.with_optional(name, Some(value))
    }

    pub fn with_optional(self, name: &str, value: Option<impl ToString>) -> Self {
        let mut address = self.without(name);
        address.parameters.extend(value.map(|value| (name.to_owned(), value.to_string())));
        address
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.path)?;
        if !self.parameters.is_empty() {
            let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.parameters).finish();
            write!(out, "?{query}")?;
        }
        Ok(())
    }
}

/// Decodes a query or a form. NUL is replaced, since PostgreSQL cannot hold it in text.
pub fn decoded_pairs(encoded: &[u8]) -> impl Iterator<Item = (String, String)> {
    form_urlencoded::parse(encoded).map(|(name, value)| (name.into_owned(), value.replace('\0', "\u{fffd}")))
}
