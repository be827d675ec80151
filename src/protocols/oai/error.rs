//! Why a harvester's request gets no content.

use strum::IntoStaticStr;

#[derive(Clone, Copy, Debug, IntoStaticStr)]
pub enum ErrorCode {
    #[strum(serialize = "badArgument")]
    BadArgument,
    #[strum(serialize = "badResumptionToken")]
    BadResumptionToken,
    #[strum(serialize = "badVerb")]
    BadVerb,
    #[strum(serialize = "cannotDisseminateFormat")]
    CannotDisseminateFormat,
    #[strum(serialize = "idDoesNotExist")]
    IdDoesNotExist,
    #[strum(serialize = "noRecordsMatch")]
    NoRecordsMatch,
    #[strum(serialize = "noSetHierarchy")]
    NoSetHierarchy,
}

impl ErrorCode {
    pub fn because(self, text: impl Into<String>) -> OaiError {
        OaiError::Protocol { code: self, text: text.into() }
    }
}

pub enum OaiError {
    /// Sent to the harvester in an `error` element.
    Protocol {
        code: ErrorCode,
        text: String,
    },
    Failed(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for OaiError {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}
