//! The syntax of files, queries and messages. Nothing here knows the database or the web.

pub mod charset;
pub mod citation;
pub mod cql;
pub mod marc;
pub mod sip2;
pub mod text_file;
pub mod translations;
