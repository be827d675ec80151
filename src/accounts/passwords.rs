//! Passwords, kept as Argon2id hashes.

use anyhow::{Result, anyhow};
use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use unicode_normalization::UnicodeNormalization;

use super::error::AccountError;
use super::limits::{MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH};
use super::secrets;

const RANDOM_LENGTH: usize = 16;

/// The hash of a password that is fit for use. Hashing is slow, so make it before a transaction begins.
pub struct NewPassword(pub String);

impl NewPassword {
    pub fn new(password: &str) -> Result<Self, AccountError> {
        if !(MIN_PASSWORD_LENGTH..=MAX_PASSWORD_LENGTH).contains(&password.chars().count()) {
            return Err(AccountError::PasswordLength);
        }
        Ok(Self(hash(password)?))
    }
}

pub fn random() -> Result<String> {
    secrets::random(RANDOM_LENGTH)
}

/// Keyboards differ in how they compose č, so passwords are normalised.
fn bytes(password: &str) -> Vec<u8> {
    password.nfkc().collect::<String>().into_bytes()
}

fn hash(password: &str) -> Result<String> {
    Ok(Argon2::default().hash_password(&bytes(password)).map_err(|error| anyhow!("{error}"))?.to_string())
}

/// Takes as long without a stored hash, so that timing does not tell which names exist.
pub fn matches(password: &str, stored: Option<&str>) -> bool {
    match stored.and_then(|stored| PasswordHash::new(stored).ok()) {
        Some(stored) => Argon2::default().verify_password(&bytes(password), &stored).is_ok(),
        None => {
            drop(std::hint::black_box(hash(password)));
            false
        }
    }
}
