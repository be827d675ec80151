//! Why an account cannot be made or changed, or a password is not accepted.

use super::limits::{MAX_NAME_LENGTH, MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH, THROTTLE_MINUTES};

#[derive(Debug, thiserror::Error)]
pub enum AccountError {
    #[error("a user's name is 1 to {MAX_NAME_LENGTH} letters, digits or the signs . _ - @")]
    InvalidName,
    #[error("there is already a user of that name")]
    NameTaken,
    #[error("a password has {MIN_PASSWORD_LENGTH} to {MAX_PASSWORD_LENGTH} characters")]
    PasswordLength,
    #[error("that role belongs to a library; name one")]
    NeedsLibrary,
    #[error("an admin belongs to no library; for one library, use the role library-admin")]
    TakesNoLibrary,
    #[error("wrong name or password")]
    WrongPassword,
    #[error("too many wrong passwords; wait {THROTTLE_MINUTES} minutes")]
    Throttled,
    #[error(transparent)]
    Failed(#[from] anyhow::Error),
}

impl From<diesel::result::Error> for AccountError {
    fn from(error: diesel::result::Error) -> Self {
        Self::Failed(error.into())
    }
}
