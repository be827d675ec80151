//! Staff accounts: all of them, or one library's.

use askama::Template;

use crate::accounts::kiosks::Kiosk;
use crate::accounts::{Refusal, Role, User, users};
use crate::db::{Connection, LibraryId, UserId};
use crate::formats::charset::Charset;
use crate::support::i18n::{Language, Messages};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::account::Access;
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "admin/users.html")]
struct Users<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    path: &'a str,
    users: Vec<User>,
    form: Form,
}

#[derive(Template)]
#[template(path = "admin/user.html")]
struct OneUser<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    is_self: bool,
    form: Form,
    access: Access<'a>,
    /// Empty unless it is a kiosk's account.
    kiosk: Vec<Control>,
}

impl Scope<'_> {
    /// A library's administrator gives out no role beyond the library.
    fn roles(&self) -> Vec<Role> {
        Role::ALL.into_iter().filter(|&role| role != Role::Admin || self.library.is_none()).collect()
    }
}

fn place(scope: &Scope<'_>, form: &Form) -> Result<(Role, Option<LibraryId>), HttpError> {
    let role = Role::from_name(form.value("role")).filter(|role| scope.roles().contains(role));
    let library = scope.library.or_else(|| scope.libraries.by_code(form.value("library")));
    Ok((role.ok_or(HttpError::Forbidden("forbidden-role"))?, library.map(|library| library.id)))
}

fn render_list(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    form: Form,
) -> Result<String, HttpError> {
    let (t, users) = (request.messages(), users::list(db, scope.library.map(|library| library.id))?);
    Ok(Users { t, layout: Layout::new(request, scope, t.get("users")), scope, path: request.path(), users, form }
        .render()?)
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render_list(request, scope, db, Form::default())
}

pub fn add(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (actor, mut form) = (request.signed_in()?.user.actor(), request.sent());
    let (role, library) = place(scope, &form)?;
    match users::add(db, actor, form.value("name"), role, library, form.value("password")) {
        Ok(_) => Ok(Reply::done(request.path(), "user-added")),
        Err(refusal) => Ok(Reply::Html(
            note_refusal(request.messages(), &mut form, refusal, "password")?,
            render_list(request, scope, db, form)?,
        )),
    }
}

fn named(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<User, HttpError> {
    let is_within = |user: &User| scope.library.is_none_or(|library| user.library == Some(library.id));
    users::find(db, UserId(request.id()?))?.filter(is_within).ok_or(HttpError::NotFound("missing-user"))
}

/// `form` has what was sent; the rest is filled from the user.
fn render_one(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    user: &User,
    mut form: Form,
) -> Result<String, HttpError> {
    if !form.has("role") {
        form.set("role", user.role.name());
        form.set("library", scope.code_of(user.library));
        form.switch("enabled", user.enabled);
        form.switch("may_change_status", user.may_change_status);
    }
    let (is_self, access) = (user.id == request.signed_in()?.user.id, Access::load(request, db, user)?);
    Ok(OneUser {
        kiosk: kiosk_controls(request, db, user, &mut form)?,
        t: request.messages(),
        layout: Layout::new(request, scope, &user.name),
        scope,
        is_self,
        form,
        access,
    }
    .render()?)
}

fn kiosk_controls(
    request: &RequestContext,
    db: &mut Connection,
    user: &User,
    form: &mut Form,
) -> Result<Vec<Control>, HttpError> {
    if user.role != Role::Kiosk {
        return Ok(Vec::new());
    }
    let (t, kiosk) = (request.messages(), Kiosk::named(db, &user.name)?);
    form.set("charset", kiosk.charset.name());
    form.set("language", kiosk.language.tag());
    form.switch("needs_pin", kiosk.needs_pin);
    Ok(vec![
        Control::select(
            "charset",
            t.get("upload-encoding"),
            Charset::all().filter(|it| it.can_be_written()).map(|it| (it.name(), it.name())),
        ),
        Control::select(
            "language",
            t.get("language"),
            Language::ALL.map(|it| (it.tag(), request.app.messages(it).get("own-name"))),
        ),
        Control::new("needs_pin", t.get("kiosk-needs-pin"), Kind::Switch),
    ])
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let user = named(request, scope, db)?;
    render_one(request, scope, db, &user, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (own, user, mut form) = (&request.signed_in()?.user, named(request, scope, db)?, request.sent());
    if let Some(reply) = Access::revoke(request, db, &user)? {
        return Ok(reply);
    }
    // So that the last administrator cannot lock everyone out, nor a borrowed sign-in change its own password.
    if user.id == own.id {
        return Err(HttpError::Forbidden("forbidden-self"));
    }
    if let Some(charset) = Charset::from_name(form.value("charset")).filter(|it| it.can_be_written()) {
        let language = Language::from_tag(form.value("language")).unwrap_or_default();
        Kiosk { charset, language, needs_pin: form.is_on("needs_pin") }.save(db, own.actor(), &user)?;
        return Ok(Reply::done(request.path(), "saved"));
    }
    let outcome: Result<_, Refusal> = if form.has("password") {
        users::set_password(db, own.actor(), &user, form.value("password"), None).map(|()| "password")
    } else {
        let (role, library) = place(scope, &form)?;
        let (enabled, may_change_status) = (form.is_on("enabled"), form.is_on("may_change_status"));
        users::change(db, own.actor(), &User { role, library, enabled, may_change_status, ..user.clone() })
            .map(|()| "saved")
    };
    match outcome {
        Ok(done) => Ok(Reply::done(request.path(), done)),
        Err(refusal) => {
            let status = note_refusal(request.messages(), &mut form, refusal, "password")?;
            Ok(Reply::Html(status, render_one(request, scope, db, &user, form)?))
        }
    }
}
