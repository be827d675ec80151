//! The form for a library's colour and logo.

use std::fs;

use askama::Template;
use serde::Deserialize;

use super::settings::tabs::tabs;
use crate::accounts::Role;
use crate::db::Connection;
use crate::libraries::branding::{self, LogoChange};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::colour::{Colour, parse_hex};
use crate::web::views::layout::Layout;
use crate::web::views::nav::NavLink;

/// Bytes.
pub const MAX_LOGO_BYTES: usize = 1 << 20;
/// Polica's own, as in the stylesheet.
const DEFAULT_COLOUR: i64 = 0x0f_4c4a;

#[derive(Template)]
#[template(path = "staff/branding.html")]
struct BrandingPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<NavLink>,
    form: Form,
    may_change: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct BrandingForm {
    colour: String,
    #[serde(deserialize_with = "checkbox")]
    resets_colour: bool,
    #[serde(deserialize_with = "checkbox")]
    removes_logo: bool,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let branding = scope.libraries.branding_of(scope.own_library()?.id);
    let mut form = Form::default();
    form.set("colour", Colour::from_rgb(branding.colour.unwrap_or(DEFAULT_COLOUR)));
    form.begin_from(&branding);
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let invalid = |field: &str, message: &str| {
        let mut form = request.sent();
        form.add_error(field, request.messages().get(message));
        Ok(Reply::invalid(render(request, scope, form)?))
    };
    let sent: BrandingForm = request.read_form()?;
    let Some(rgb) = parse_hex(&sent.colour) else { return invalid("colour", "look-bad-colour") };
    let colour = if sent.resets_colour || rgb == DEFAULT_COLOUR { None } else { Some(rgb) };
    let logo = match request.upload.as_ref().map(|upload| fs::read(upload.file.path())).transpose()? {
        Some(image) if branding::image_type(&image).is_none() => return invalid("logo", "look-bad-logo"),
        Some(image) => LogoChange::Replace(image),
        None if sent.removes_logo => LogoChange::Remove,
        None => LogoChange::Keep,
    };
    let is_saved = request.write(db, scope.own_library()?.id, |tx| {
        if request.is_stale(&tx.libraries.branding_of(tx.library.id)) {
            return Ok(false);
        }
        branding::save(tx, colour, logo).map(|()| true)
    })?;
    if is_saved { Ok(Reply::done(request.path(), "saved")) } else { invalid("colour", "changed-meanwhile") }
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let page = BrandingPage {
        t,
        layout: Layout::new(request, scope, t.get("look")),
        tabs: tabs(request, scope),
        form,
        may_change: request.signed_in()?.user.role >= Role::LibraryAdmin,
    };
    Ok(page.render()?)
}
