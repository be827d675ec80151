//! What the forms over the parts of the settings have in common.

use super::fields::Fields;
use crate::accounts::Role;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::rules::Material;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

/// One form over a part of the settings.
pub struct Section {
    /// As in its address.
    pub name: &'static str,
    /// The id of a message.
    pub title: &'static str,
    /// Puts the settings into the form's fields.
    pub fill: fn(&Profile, &mut Form),
    /// Puts the form's fields into the settings.
    pub read: fn(&mut Fields<'_>, &mut Profile),
    /// The fields alone, without the page around them.
    pub render: fn(&RequestContext, &Scope<'_>, &mut Connection, &Form) -> Result<String, HttpError>,
}

pub fn can_edit(request: &RequestContext) -> bool {
    request.session.as_ref().is_some_and(|session| session.user.role >= Role::LibraryAdmin)
}

/// Of a grid whose rows have the fields `code-0`, `code-1` and so on.
pub fn row_count(form: &Form) -> usize {
    (0..).take_while(|row| form.has(&format!("code-{row}"))).count()
}

/// The rows of a table by material. `None` is the default row.
pub fn material_rows() -> impl Iterator<Item = Option<Material>> {
    [None].into_iter().chain(Material::ALL.map(Some))
}

/// As in the names of fields.
pub fn material_row_name(row: Option<Material>) -> &'static str {
    row.map_or("default", Material::name)
}

pub fn material_row_label(t: &Messages, row: Option<Material>) -> &str {
    match row {
        Some(material) => t.get(format!("material-{}", material.name())),
        None => t.get("periods-default"),
    }
}
