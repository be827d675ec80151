//! Why an action was not carried out.

use crate::support::message::Message;

#[derive(Debug)]
pub enum Refusal {
    /// The subfield or form field at fault (empty if none is), and the cause to show.
    Because(String, Message),
    Failed(anyhow::Error),
}

impl Refusal {
    /// For commands and jobs, which have no form to show the cause in.
    pub fn into_error(self) -> anyhow::Error {
        match self {
            Self::Because(_, cause) => anyhow::anyhow!("refused: {cause:?}"),
            Self::Failed(error) => error,
        }
    }

    pub fn of(field: impl ToString, cause: Message) -> Self {
        Self::Because(field.to_string(), cause)
    }
}

impl From<Message> for Refusal {
    fn from(cause: Message) -> Self {
        Self::of("", cause)
    }
}

impl From<anyhow::Error> for Refusal {
    fn from(error: anyhow::Error) -> Self {
        Self::Failed(error)
    }
}

impl From<diesel::result::Error> for Refusal {
    fn from(error: diesel::result::Error) -> Self {
        Self::Failed(error.into())
    }
}
