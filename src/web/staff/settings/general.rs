//! A library's name and contacts, its switches, and its place in the system.

use askama::Template;

use super::Fields;
use super::editor::Section;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::libraries::library_file::{Contact, values};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;

pub const SECTION: Section = Section { name: "general", title: "settings-general", fill, read, render };

#[derive(Template)]
#[template(path = "staff/settings/general.html")]
struct General<'a> {
    t: &'a Messages,
    form: &'a Form,
    known_catalogues: String,
}

fn fill(profile: &Profile, form: &mut Form) {
    let (Contact { town, address, phone, email }, policy) = (&profile.contact, &profile.policy);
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
    let [town, address, phone, email] =
        ["town", "address", "phone", "email"].map(|name| fields.optional(name, values::text));
    profile.contact = Contact { town, address, phone, email };
    profile.catalogues = fields.list("catalogues", &profile.catalogues, values::text);
    profile.member = fields.form.is_on("member");
    profile.policy.circulation = fields.form.is_on("circulation");
    profile.policy.web_reservations = fields.form.is_on("web_reservations");
    profile.policy.serial_reservations = fields.form.is_on("serial_reservations");
}

fn render(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let known_catalogues = Vec::from_iter(scope.libraries.catalogues()).join(", ");
    Ok(General { t: request.messages(), form, known_catalogues }.render()?)
}
