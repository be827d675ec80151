//! Receives a form with one file, which goes to disk as it comes.

use std::io::Write;
use std::sync::Arc;

use actix_multipart::{Field, Multipart};
use actix_web::http::header;
use actix_web::{HttpRequest, web};
use futures_util::TryStreamExt;
use tempfile::NamedTempFile;

use super::context::RequestContext;
use super::error::HttpError;
use super::form::Form;
use super::uploaded_file::UploadedFile;

/// Bytes. Larger exports go as gzip, or through the command line.
pub const MAX_UPLOAD_BYTES: usize = 1 << 30;
const MAX_VALUE_LENGTH: usize = 1000;
const MAX_FIELDS: usize = 50;

/// Sets the request's form and its file, which may have at most `max_bytes`.
pub async fn receive(
    request: &mut RequestContext,
    http_request: &HttpRequest,
    payload: web::Payload,
    max_bytes: usize,
) -> Result<(), HttpError> {
    if announced_length(http_request).is_some_and(|length| length > max_bytes) {
        return Err(HttpError::TooLarge(max_bytes));
    }
    let mut fields = Multipart::new(http_request.headers(), payload);
    let mut form = Form::default();
    for _ in 0..MAX_FIELDS {
        let Some(mut field) = fields.try_next().await.map_err(|_| request.bad_form())? else { break };
        if let Some(name) = file_name(&field) {
            let file = save(request, &mut field, max_bytes).await?;
            request.upload = Some(UploadedFile { name, file: Arc::new(file) });
        } else {
            let Ok(Ok(value)) = field.bytes(MAX_VALUE_LENGTH).await else { return Err(request.bad_form()) };
            form.set(field.name().unwrap_or_default(), String::from_utf8_lossy(&value));
        }
    }
    request.form = Some(form);
    Ok(())
}

fn announced_length(http_request: &HttpRequest) -> Option<usize> {
    http_request.headers().get(header::CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
}

/// `None` for an ordinary field, and for a file input that was left empty.
fn file_name(field: &Field) -> Option<String> {
    field.content_disposition()?.get_filename().filter(|name| !name.is_empty()).map(str::to_owned)
}

async fn save(request: &RequestContext, field: &mut Field, max_bytes: usize) -> Result<NamedTempFile, HttpError> {
    let mut file = NamedTempFile::new_in(request.app.config.uploads()?)?;
    let mut size = 0;
    while let Some(chunk) = field.try_next().await.map_err(|_| request.bad_form())? {
        size += chunk.len();
        if size > max_bytes {
            return Err(HttpError::TooLarge(max_bytes));
        }
        file = web::block(move || file.write_all(&chunk).map(|()| file)).await??;
    }
    Ok(file)
}
