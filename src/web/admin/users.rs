//! Staff accounts: all of them, or one library's.

use askama::Template;
use serde::Deserialize;

use crate::accounts::kiosks::Kiosk;
use crate::accounts::{Role, User, credentials, users};
use crate::db::{Connection, LibraryId, UserId};
use crate::formats::charset::Charset;
use crate::support::i18n::{Language, Messages};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox, present};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::credentials::CredentialTable;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_account_error;

#[derive(Template)]
#[template(path = "admin/users.html")]
struct UsersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    path: &'a str,
    users: Vec<User>,
    roles: Vec<Role>,
    form: Form,
}

#[derive(Template)]
#[template(path = "admin/user.html")]
struct UserPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    is_self: bool,
    roles: Vec<Role>,
    form: Form,
    credentials: CredentialTable<'a>,
    /// Empty unless it is a kiosk's account.
    kiosk: Vec<Control>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct NewUserForm {
    name: String,
    role: String,
    library: String,
    password: String,
}

/// The fields of all four forms on a user's page.
#[derive(Default, Deserialize)]
#[serde(default)]
struct UserForm {
    /// The id of a credential.
    revoke: String,
    #[serde(deserialize_with = "present")]
    password: Option<String>,
    charset: String,
    language: String,
    #[serde(deserialize_with = "checkbox")]
    needs_pin: bool,
    role: String,
    library: String,
    #[serde(deserialize_with = "checkbox")]
    enabled: bool,
    #[serde(deserialize_with = "checkbox")]
    may_change_status: bool,
}

enum UserAction<'a> {
    Revoke(i64),
    SaveKiosk(Kiosk),
    SetPassword(&'a str),
    ChangeRights,
}

impl UserForm {
    /// The forms have no named buttons, so each is known by its fields.
    fn action(&self) -> UserAction<'_> {
        if let Ok(credential) = self.revoke.parse() {
            return UserAction::Revoke(credential);
        }
        if let Some(charset) = Charset::from_name(&self.charset).filter(|charset| charset.can_be_written()) {
            let language = Language::from_tag(&self.language).unwrap_or_default();
            return UserAction::SaveKiosk(Kiosk { charset, language, needs_pin: self.needs_pin });
        }
        self.password.as_deref().map_or(UserAction::ChangeRights, UserAction::SetPassword)
    }
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render_list(request, scope, db, Form::default())
}

pub fn add(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let actor = request.signed_in()?.user.actor();
    let sent: NewUserForm = request.read_form()?;
    let role = chosen_role(scope, &sent.role)?;
    match users::add(db, actor, &sent.name, role, chosen_library(scope, &sent.library), &sent.password) {
        Ok(_) => Ok(Reply::done(request.path(), "user-added")),
        Err(error) => {
            let mut form = request.sent();
            let status = note_account_error(request.messages(), &mut form, error, "password")?;
            Ok(Reply::Html(status, render_list(request, scope, db, form)?))
        }
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let user = find(request, scope, db)?;
    render_one(request, scope, db, &user, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let signed_in = &request.signed_in()?.user;
    let actor = signed_in.actor();
    let user = find(request, scope, db)?;
    let sent: UserForm = request.read_form()?;
    let outcome = match sent.action() {
        UserAction::Revoke(credential) => {
            credentials::revoke(db, actor, &user, credential)?;
            Ok("revoked")
        }
        // So that the last administrator cannot lock everyone out, nor a borrowed sign-in change its own password.
        _ if user.id == signed_in.id => return Err(HttpError::Forbidden("forbidden-self")),
        UserAction::SaveKiosk(_) | UserAction::ChangeRights if request.is_stale(&settings_of(db, &user)?) => {
            let mut form = request.sent();
            form.add_error("content", request.messages().get("changed-meanwhile"));
            return Ok(Reply::invalid(render_one(request, scope, db, &user, form)?));
        }
        UserAction::SaveKiosk(kiosk) => {
            kiosk.save(db, actor, &user)?;
            Ok("saved")
        }
        UserAction::SetPassword(password) => users::set_password(db, actor, &user, password, None).map(|()| "password"),
        UserAction::ChangeRights => {
            let changed = User {
                role: chosen_role(scope, &sent.role)?,
                library: chosen_library(scope, &sent.library),
                enabled: sent.enabled,
                may_change_status: sent.may_change_status,
                ..user.clone()
            };
            users::change(db, actor, &changed).map(|()| "saved")
        }
    };
    match outcome {
        Ok(done) => Ok(Reply::done(request.path(), done)),
        Err(error) => {
            let mut form = request.sent();
            let status = note_account_error(request.messages(), &mut form, error, "password")?;
            Ok(Reply::Html(status, render_one(request, scope, db, &user, form)?))
        }
    }
}

/// All that the forms of rights and of a kiosk can change.
fn settings_of(db: &mut Connection, user: &User) -> anyhow::Result<(User, Kiosk)> {
    Ok((user.clone(), Kiosk::named(db, &user.name)?))
}

/// Under a library's address, only its own users are found.
fn find(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<User, HttpError> {
    let is_within = |user: &User| scope.library.is_none_or(|library| user.library == Some(library.id));
    users::find(db, UserId(request.id()?))?.filter(is_within).ok_or(HttpError::NotFound("missing-user"))
}

/// A library's administrator gives out no role beyond the library.
fn offered_roles(scope: &Scope<'_>) -> Vec<Role> {
    Role::ALL.into_iter().filter(|&role| role != Role::Admin || scope.library.is_none()).collect()
}

fn chosen_role(scope: &Scope<'_>, name: &str) -> Result<Role, HttpError> {
    offered_roles(scope).into_iter().find(|role| role.name() == name).ok_or(HttpError::Forbidden("forbidden-role"))
}

/// Under a library's address it is that library, whatever the form says.
fn chosen_library(scope: &Scope<'_>, code: &str) -> Option<LibraryId> {
    scope.library.or_else(|| scope.libraries.by_code(code)).map(|library| library.id)
}

fn render_list(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    form: Form,
) -> Result<String, HttpError> {
    let t = request.messages();
    let page = UsersPage {
        t,
        layout: Layout::new(request, scope, t.get("users")),
        scope,
        path: request.path(),
        users: users::list(db, scope.library.map(|library| library.id))?,
        roles: offered_roles(scope),
        form,
    };
    Ok(page.render()?)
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
    form.begin_from(&settings_of(db, user)?);
    let is_kiosk = user.role == Role::Kiosk;
    if is_kiosk {
        let kiosk = Kiosk::named(db, &user.name)?;
        form.set("charset", kiosk.charset.name());
        form.set("language", kiosk.language.tag());
        form.switch("needs_pin", kiosk.needs_pin);
    }
    let page = UserPage {
        t: request.messages(),
        layout: Layout::new(request, scope, &user.name),
        scope,
        is_self: user.id == request.signed_in()?.user.id,
        roles: offered_roles(scope),
        form,
        credentials: CredentialTable::load(request, db, user)?,
        kiosk: if is_kiosk { kiosk_controls(request) } else { Vec::new() },
    };
    Ok(page.render()?)
}

fn kiosk_controls(request: &RequestContext) -> Vec<Control> {
    let t = request.messages();
    let charsets =
        Charset::all().filter(|charset| charset.can_be_written()).map(|charset| (charset.name(), charset.name()));
    let languages = Language::ALL.map(|language| (language.tag(), request.app.messages(language).get("own-name")));
    vec![
        Control::select("charset", t.get("upload-encoding"), charsets),
        Control::select("language", t.get("language"), languages),
        Control::new("needs_pin", t.get("kiosk-needs-pin"), ControlKind::Switch),
    ]
}
