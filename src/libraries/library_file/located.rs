//! Values that know their place in a library file, so that an error can name its line.

use std::ops::Range;

use toml::{Spanned, Value};

use super::values::SettingError;
use crate::rules::Material;

pub type Text = Spanned<String>;
/// Text that people also write without quotes, such as a sigla.
pub type Scalar = Spanned<Value>;

pub struct LocatedError {
    /// In bytes.
    pub span: Range<usize>,
    pub cause: String,
}

impl LocatedError {
    pub fn at<V>(value: &Spanned<V>, cause: impl ToString) -> Self {
        Self { span: value.span(), cause: cause.to_string() }
    }
}

/// Puts a failed check at the value that it was of.
pub fn located<T, V>(value: &Spanned<V>, checked: Result<T, SettingError>) -> Result<T, LocatedError> {
    checked.map_err(|error| LocatedError::at(value, error))
}

pub fn scalar_text(value: &Scalar) -> String {
    value.get_ref().as_str().map_or_else(|| value.get_ref().to_string(), |text| text.trim().to_owned())
}

pub fn read_scalar<T>(value: &Scalar, read: impl FnOnce(&str) -> Result<T, SettingError>) -> Result<T, LocatedError> {
    located(value, read(&scalar_text(value)))
}

pub fn read_optional<T>(
    value: &Option<Scalar>,
    read: fn(&str) -> Result<T, SettingError>,
) -> Result<Option<T>, LocatedError> {
    value.as_ref().map(|value| read_scalar(value, read)).transpose()
}

/// The key of a row in a table by material. `None` is the default row.
pub fn material_row<V>(name: &str, place: &Spanned<V>) -> Result<Option<Material>, LocatedError> {
    let material = Material::from_name(name);
    if material.is_none() && name != "default" {
        let known = Material::ALL.map(Material::name).join(", ");
        return Err(LocatedError::at(place, format!("{name:?} is not a material; use default, {known}")));
    }
    Ok(material)
}
