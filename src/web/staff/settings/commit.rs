//! Acts on the review's button: saves the draft, sends it as a request, or approves the request that it came from.

use super::fields::Fields;
use super::form::{SettingsForm, Step};
use super::review;
use crate::db::Connection;
use crate::settings::requests::Request;
use crate::settings::{self, Draft, SaveError};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;

/// `reviewed` is the request under review, if it is one. `onward` is the page that says "saved".
pub fn submit(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    reviewed: Option<&Request>,
    onward: &str,
) -> Result<Reply, HttpError> {
    let library = scope.own_library()?;
    let role = request.signed_in()?.user.role;
    let sent: SettingsForm = request.read_form()?;
    let draft = sent.draft(request, library, db)?;
    let mut form = request.sent();
    let note = Fields::new(request.messages(), &mut form).note();
    if !form.errors.is_empty() {
        return review_again(request, scope, db, &draft, form, reviewed);
    }

    let saved = |()| Reply::done(onward, "saved");
    let requested = |id| Reply::done(scope.path(&format!("/settings/requests/{id}")), "requested");
    let outcome = request.write(db, library.id, |tx| match (sent.step, reviewed) {
        (Step::Request, _) => settings::request_change(tx, &draft, &note).map(requested),
        (_, Some(reviewed)) => settings::approve(tx, reviewed, &draft, &note).map(saved),
        (_, None) => settings::save(tx, &draft, role, &note).map(saved),
    });
    match outcome {
        Ok(reply) => {
            request.app.index.wait_briefly(db)?;
            Ok(reply)
        }
        Err(SaveError::Conflict | SaveError::SiglaTaken) => review_again(request, scope, db, &draft, form, reviewed),
        Err(SaveError::NeedsSystemAdministrator) => Err(HttpError::Forbidden("forbidden-settings")),
        Err(SaveError::RequestClosed) => Ok(Reply::Redirect(request.path().to_owned())),
        Err(SaveError::Failed(error)) => Err(error.into()),
    }
}

/// Reads the settings anew, since those that stood in the way may be newer than the request's scope.
fn review_again(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    draft: &Draft,
    mut form: Form,
    reviewed: Option<&Request>,
) -> Result<Reply, HttpError> {
    db.snapshot(|db| {
        let libraries = request.app.libraries.current(db)?;
        let scope = Scope::of(request, &libraries, scope.audience)?;
        Fields::new(request.messages(), &mut form).check("note", libraries.check_sigla(&draft.wanted));
        review::reply(request, &scope, db, draft, form, reviewed)
    })
}
