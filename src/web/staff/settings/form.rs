//! The fields that every form of the settings sends, besides those of its section.

use serde::Deserialize;

use crate::db::Connection;
use crate::libraries::{Library, Profile};
use crate::settings::Draft;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::present;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct SettingsForm {
    pub step: Step,
    /// The revision that the editing began from.
    revision: String,
    /// The wanted settings as a library file, which only the review sends.
    #[serde(deserialize_with = "present")]
    settings: Option<String>,
}

/// The button that was pressed.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    #[default]
    #[serde(alias = "")]
    Preview,
    /// From the review back to the form.
    Edit,
    Save,
    Request,
    Decline,
    Withdraw,
    /// One that only changes the form, such as a preset or one more row.
    #[serde(other)]
    Rearrange,
}

impl SettingsForm {
    pub fn draft(&self, request: &RequestContext, library: &Library, db: &mut Connection) -> Result<Draft, HttpError> {
        let revision = self.revision.parse().map_err(|_| request.bad_form())?;
        let wanted = self.settings.as_deref().map(Profile::parse).transpose().map_err(|_| request.bad_form())?;
        Draft::load(db, library.id, revision, wanted)?.ok_or_else(|| request.bad_form())
    }
}
