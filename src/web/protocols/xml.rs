//! Writes XML in which text stays text.

use actix_web::http::StatusCode;

use crate::formats::marc::xml_text;
use crate::web::http::reply::Reply;

pub struct Xml(String);

impl Xml {
    pub fn document() -> Self {
        Self("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned())
    }

    pub fn fragment() -> Self {
        Self(String::new())
    }

    pub fn element(&mut self, name: &str, attributes: &[(&str, &str)], content: impl FnOnce(&mut Self)) {
        self.0.extend(["<", name]);
        attributes.iter().for_each(|(name, value)| self.0.extend([" ", name, "=\"", &xml_text(value), "\""]));
        self.0.push('>');
        content(self);
        self.0.extend(["</", name, ">"]);
    }

    pub fn text(&mut self, text: &str) {
        self.0.push_str(&xml_text(text));
    }

    pub fn leaf(&mut self, name: &str, attributes: &[(&str, &str)], text: impl AsRef<str>) {
        self.element(name, attributes, |xml| xml.text(text.as_ref()));
    }

    /// What is XML already.
    pub fn embed(&mut self, xml: &str) {
        self.0.push_str(xml);
    }

    pub fn into_string(self) -> String {
        self.0
    }

    pub fn reply(self) -> Reply {
        self.reply_as(StatusCode::OK, "text/xml; charset=utf-8")
    }

    pub fn reply_as(self, status: StatusCode, content_type: &'static str) -> Reply {
        Reply::Open { status, content_type, headers: &[], body: self.0 }
    }
}
