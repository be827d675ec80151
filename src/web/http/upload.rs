//! Receives a form with one file, which goes to disk as it comes.

use std::io::Write;
use std::sync::Arc;

use actix_multipart::Multipart;
use actix_web::http::header;
use actix_web::{HttpRequest, web};
use futures_util::TryStreamExt;
use tempfile::NamedTempFile;

use super::context::RequestContext;
use super::error::HttpError;
use super::form::Form;

/// Bytes. Larger exports go as gzip, or through the command line.
pub const UPLOAD_LIMIT: usize = 1 << 30;
const MAX_VALUE_LENGTH: usize = 1000;
const ABANDONED_AFTER: std::time::Duration = std::time::Duration::from_secs(24 * 3600);
const MAX_FIELDS: usize = 50;

/// The file is deleted when the last reference goes.
pub struct Upload {
    pub name: String,
    pub file: NamedTempFile,
}

pub async fn receive(
    request: &mut RequestContext,
    http_request: &HttpRequest,
    payload: web::Payload,
    limit: usize,
) -> Result<(), HttpError> {
    let announced =
        http_request.headers().get(header::CONTENT_LENGTH).and_then(|it| it.to_str().ok()?.parse::<usize>().ok());
    if announced.is_some_and(|length| length > limit) {
        return Err(HttpError::TooLarge(limit));
    }
    let cause = request.messages().get("bad-form").to_owned();
    let unreadable = || HttpError::BadRequest(cause.clone());
    let (mut parts, mut form) = (Multipart::new(http_request.headers(), payload), Form::default());
    for _ in 0..MAX_FIELDS {
        let Some(mut part) = parts.try_next().await.map_err(|_| unreadable())? else { break };
        let file_name = part.content_disposition().and_then(|it| it.get_filename()).filter(|name| !name.is_empty());
        let Some(name) = file_name.map(str::to_owned) else {
            let value = part.bytes(MAX_VALUE_LENGTH).await.ok().and_then(Result::ok).ok_or_else(unreadable)?;
            form.set(part.name().unwrap_or_default(), String::from_utf8_lossy(&value));
            continue;
        };
        let (mut file, mut size) = (NamedTempFile::new_in(request.app.config.uploads()?)?, 0);
        while let Some(chunk) = part.try_next().await.map_err(|_| unreadable())? {
            size += chunk.len();
            if size > limit {
                return Err(HttpError::TooLarge(limit));
            }
            file = web::block(move || file.write_all(&chunk).map(|()| file)).await??;
        }
        request.upload = Some(Arc::new(Upload { name, file }));
    }
    request.form = Some(form);
    Ok(())
}

/// Those that a killed server left. A younger one may be another process's.
pub fn remove_abandoned(folder: &std::path::Path) -> std::io::Result<()> {
    for entry in std::fs::read_dir(folder)?.flatten() {
        let age = entry.metadata().and_then(|it| it.modified()).ok().and_then(|at| at.elapsed().ok());
        if age.is_some_and(|age| age > ABANDONED_AFTER) {
            std::fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}
