//! A record in simple Dublin Core.

use super::xml::Xml;
use crate::catalogue::Title;
use crate::formats::marc::{AccessPoints, Description, Medium, Role};

const NAMESPACE: (&str, &str) = ("xmlns:dc", "http://purl.org/dc/elements/1.1/");

/// `root` is the enclosing element, which each protocol names and declares with its own `attributes`.
pub fn write(title: &Title, permanent_link: &str, root: &str, attributes: &[(&str, &str)]) -> String {
    let description = &title.description;
    let [_, publisher] = AccessPoints::of(&title.marc, description).publication();
    let host_title = description.host.iter().map(|host| &host.title);
    let elements = [
        ("dc:title", vec![description.full_title(), description.original.title.clone()]),
        ("dc:creator", names(description, Role::Author)),
        ("dc:contributor", names(description, Role::Contributor)),
        ("dc:subject", description.subjects.clone()),
        ("dc:description", description.summaries.clone()),
        ("dc:publisher", vec![publisher]),
        ("dc:date", vec![description.year.clone()]),
        ("dc:type", vec![dcmi_type(description.medium).to_owned()]),
        ("dc:format", vec![description.extent.clone()]),
        ("dc:identifier", identifiers(description, permanent_link)),
        ("dc:language", description.languages.clone()),
        ("dc:relation", description.series.iter().chain(host_title).cloned().collect()),
    ];
    let mut xml = Xml::fragment();
    xml.element(root, &[attributes, &[NAMESPACE]].concat(), |xml| {
        for (name, values) in elements {
            for value in values.iter().filter(|value| !value.is_empty()) {
                xml.leaf(name, value);
            }
        }
    });
    xml.into_string()
}

fn names(description: &Description, role: Role) -> Vec<String> {
    description.names.iter().filter(|name| name.role == role).map(|name| name.heading.clone()).collect()
}

fn dcmi_type(medium: Medium) -> &'static str {
    match medium {
        Medium::Video => "MovingImage",
        Medium::Audio | Medium::Music => "Sound",
        Medium::Map | Medium::Graphic => "StillImage",
        Medium::Object => "PhysicalObject",
        Medium::Kit => "Collection",
        _ => "Text",
    }
}

fn identifiers(description: &Description, permanent_link: &str) -> Vec<String> {
    let mut identifiers = vec![permanent_link.to_owned()];
    identifiers.extend(description.isbns.iter().map(|isbn| format!("urn:isbn:{isbn}")));
    identifiers.extend(description.issn.iter().map(|issn| format!("urn:issn:{issn}")));
    identifiers.extend(description.doi.iter().map(|doi| format!("https://doi.org/{doi}")));
    identifiers.extend(description.links.iter().filter(|link| link.is_resource).map(|link| link.url.clone()));
    identifiers
}
