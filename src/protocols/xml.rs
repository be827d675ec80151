//! Writes XML in which text stays text.

use quick_xml::Writer;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};
use quick_xml::name::QName;

use super::message::Response;
use crate::formats::marc::xml_text;

/// Escapes with [`xml_text`], which unlike quick-xml also replaces the characters that XML forbids.
pub struct Xml(Writer<Vec<u8>>);

impl Xml {
    pub fn document() -> Self {
        let mut xml = Self::fragment();
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)));
        xml.embed("\n");
        xml
    }

    /// Without a declaration, to be embedded in a document.
    pub fn fragment() -> Self {
        Self(Writer::new(Vec::new()))
    }

    pub fn element(&mut self, name: &str, attributes: &[(&str, &str)], content: impl FnOnce(&mut Self)) {
        let attributes = attributes.iter().map(|(name, value)| Attribute { key: QName(name), value: xml_text(value) });
        let start = BytesStart::new(name).with_attributes(attributes);
        self.write(Event::Start(start.borrow()));
        content(self);
        self.write(Event::End(start.to_end()));
    }

    /// An element that holds only text.
    pub fn leaf(&mut self, name: &str, text: impl AsRef<str>) {
        self.leaf_with(name, &[], text);
    }

    pub fn leaf_with(&mut self, name: &str, attributes: &[(&str, &str)], text: impl AsRef<str>) {
        self.element(name, attributes, |xml| xml.text(text.as_ref()));
    }

    pub fn text(&mut self, text: &str) {
        self.embed(&xml_text(text));
    }

    /// Writes what is XML already.
    pub fn embed(&mut self, xml: &str) {
        self.write(Event::Text(BytesText::from_escaped(xml)));
    }

    fn write(&mut self, event: Event<'_>) {
        // Writing to a vector cannot fail.
        let _ = self.0.write_event(event);
    }

    pub fn into_string(self) -> String {
        // Only strings were written, so the bytes are UTF-8.
        String::from_utf8(self.0.into_inner()).unwrap_or_default()
    }

    pub fn into_response(self) -> Response {
        Response { status: 200, content_type: "text/xml; charset=utf-8", headers: &[], body: self.into_string() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_escaped_once_and_forbidden_characters_are_replaced() {
        let mut xml = Xml::fragment();
        xml.leaf_with("a", &[("b", "\"&\u{1}")], "<c>\r\u{1}");
        assert_eq!(xml.into_string(), "<a b=\"&quot;&amp;\u{fffd}\">&lt;c&gt;&#13;\u{fffd}</a>");
    }
}
