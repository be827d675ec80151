//! A library's name and contacts, its switches, and its place in the system.

use askama::Template;

use super::fields::Fields;
use super::section::Section;
use crate::db::Connection;
use crate::libraries::library_file::values;
use crate::libraries::{Contact, Profile};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "general", title: "settings-general", fill, read, render };

#[derive(Template)]
#[template(path = "staff/settings/general.html")]
struct GeneralFields<'a> {
    t: &'a Messages,
    form: &'a Form,
    known_catalogues: String,
}

fn fill(profile: &Profile, form: &mut Form) {
    let Contact { town, address, phone, email } = &profile.contact;
    let policy = &profile.policy;
    for (name, value) in
        [("sigla", &profile.sigla), ("town", town), ("address", address), ("phone", phone), ("email", email)]
    {
        form.set(name, value.as_deref().unwrap_or_default());
    }
    form.set("name", &profile.name);
    form.set("catalogues", profile.catalogues.join(", "));
    form.switch("member", profile.member);
    form.switch("circulation", policy.circulation);
    form.switch("web_reservations", policy.web_reservations);
    form.switch("serial_reservations", policy.serial_reservations);
}

fn read(fields: &mut Fields<'_>, profile: &mut Profile) {
    profile.name = fields.required("name", values::text).unwrap_or_default();
    profile.sigla = fields.optional("sigla", values::sigla);
    profile.contact = Contact {
        town: fields.optional("town", values::text),
        address: fields.optional("address", values::text),
        phone: fields.optional("phone", values::text),
        email: fields.optional("email", values::text),
    };
    profile.catalogues = fields.list("catalogues", &profile.catalogues, values::text);
    profile.member = fields.form.is_on("member");
    profile.policy.circulation = fields.form.is_on("circulation");
    profile.policy.web_reservations = fields.form.is_on("web_reservations");
    profile.policy.serial_reservations = fields.form.is_on("serial_reservations");
}

fn render(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let known_catalogues = scope.libraries.catalogues().into_iter().collect::<Vec<_>>().join(", ");
    Ok(GeneralFields { t: request.messages(), form, known_catalogues }.render()?)
}
