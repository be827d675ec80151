//! The form for a library's colour and logo.

use askama::Template;

use super::settings::tabs;
use crate::accounts::Role;
use crate::db::Connection;
use crate::libraries::branding;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::colour::Colour;
use crate::web::views::layout::{Layout, Link};

/// Bytes.
pub const LOGO_LIMIT: usize = 1 << 20;
const USUAL_COLOUR: i64 = 0x0f_4c4a;

#[derive(Template)]
#[template(path = "staff/branding.html")]
struct BrandingPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<(Link, bool)>,
    form: Form,
    may_change: bool,
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let (t, may_change) = (request.messages(), request.signed_in()?.user.role >= Role::LibraryAdmin);
    Ok(BrandingPage {
        t,
        layout: Layout::new(request, scope, t.get("look")),
        tabs: tabs(request, scope),
        form,
        may_change,
    }
    .render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("colour", Colour::of(scope.branding().colour.unwrap_or(USUAL_COLOUR)));
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, mut form, library) = (request.messages(), request.sent(), scope.own_library()?.id);
    let (sent, colour) = (
        request.upload.as_ref().map(|it| std::fs::read(it.file.path())).transpose()?,
        Colour::number(form.value("colour")),
    );
    match () {
        () if colour.is_none() => form.add_error("colour", t.get("look-bad-colour")),
        () if sent.as_deref().is_some_and(|image| branding::image_type(image).is_none()) => {
            form.add_error("logo", t.get("look-bad-logo"))
        }
        () => {
            let kept = branding::logo_of(db, library)?.filter(|_| !form.is_on("removes_logo"));
            let colour = colour.filter(|own| *own != USUAL_COLOUR && !form.is_on("resets_colour"));
            branding::save(db, request.signed_in()?.user.actor(), library, colour, sent.or(kept))?;
            return Ok(Reply::done(request.path(), "saved"));
        }
    }
    Ok(Reply::invalid(render(request, scope, form)?))
}
