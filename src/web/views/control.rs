//! A form's controls as data, for forms whose fields come from a table.

pub struct Control {
    pub name: String,
    pub label: String,
    pub hint: String,
    pub kind: ControlKind,
}

/// Controls under one heading.
pub struct Group<'a> {
    pub legend: &'a str,
    pub controls: Vec<Control>,
}

pub enum ControlKind {
    Text,
    /// Text, with values to pick from and what they mean.
    Suggesting(Vec<(String, String)>),
    Lines,
    Date,
    /// Values and their labels.
    Select(Vec<(String, String)>),
    Switch,
}

impl ControlKind {
    pub fn suggesting(values: impl IntoIterator<Item = impl ToString>) -> Self {
        Self::Suggesting(values.into_iter().map(|value| (value.to_string(), String::new())).collect())
    }
}

impl Control {
    pub fn new(name: impl ToString, label: impl Into<String>, kind: ControlKind) -> Self {
        Self { name: name.to_string(), label: label.into(), hint: String::new(), kind }
    }

    pub fn text(name: impl ToString, label: impl Into<String>) -> Self {
        Self::new(name, label, ControlKind::Text)
    }

    pub fn select<V: ToString, L: ToString>(
        name: impl ToString,
        label: &str,
        options: impl IntoIterator<Item = (V, L)>,
    ) -> Self {
        let options = options.into_iter().map(|(value, label)| (value.to_string(), label.to_string()));
        Self::new(name, label, ControlKind::Select(options.collect()))
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    /// Whether a stored value is none of the choices. It is then offered too, so that saving the form keeps it.
    pub fn lacks(&self, value: &str) -> bool {
        let ControlKind::Select(options) = &self.kind else { return false };
        !value.is_empty() && options.iter().all(|(option, _)| option != value)
    }
}
