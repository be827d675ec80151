//! A record in simple Dublin Core.

use super::xml::Xml;
use crate::catalogue::Title;
use crate::formats::marc::{AccessPoints, Medium, Role};

/// `root` is the enclosing element, with the attributes that declare it.
pub fn written(title: &Title, link: &str, (root, attributes): (&str, &[(&str, &str)])) -> String {
    let (it, mut xml) = (&title.description, Xml::fragment());
    let names =
        |role| Vec::from_iter(it.names.iter().filter(|name| name.role == role).map(|name| name.heading.clone()));
    let kind = match it.medium {
        Medium::Video => "MovingImage",
        Medium::Audio | Medium::Music => "Sound",
        Medium::Map | Medium::Graphic => "StillImage",
        Medium::Object => "PhysicalObject",
        Medium::Kit => "Collection",
        _ => "Text",
    };
    let numbers = it
        .isbns
        .iter()
        .map(|isbn| format!("urn:isbn:{isbn}"))
        .chain(it.issn.iter().map(|issn| format!("urn:issn:{issn}")));
    let links = it
        .doi
        .iter()
        .map(|doi| format!("https://doi.org/{doi}"))
        .chain(it.links.iter().filter(|own| own.is_resource).map(|own| own.url.clone()));
    let elements = [
        ("dc:title", vec![it.full_title(), it.original.title.clone()]),
        ("dc:creator", names(Role::Author)),
        ("dc:contributor", names(Role::Contributor)),
        ("dc:subject", it.subjects.clone()),
        ("dc:description", it.summaries.clone()),
        ("dc:publisher", vec![AccessPoints::of(&title.marc, it).publication()[1].clone()]),
        ("dc:date", vec![it.year.clone()]),
        ("dc:type", vec![kind.to_owned()]),
        ("dc:format", vec![it.extent.clone()]),
        ("dc:identifier", [link.to_owned()].into_iter().chain(numbers).chain(links).collect()),
        ("dc:language", it.languages.clone()),
        ("dc:relation", it.series.iter().chain(it.host.iter().map(|host| &host.title)).cloned().collect()),
    ];
    xml.element(root, &[attributes, &[("xmlns:dc", "http://purl.org/dc/elements/1.1/")]].concat(), |xml| {
        for (name, values) in elements {
            values.into_iter().filter(|value| !value.is_empty()).for_each(|value| xml.leaf(name, &[], value));
        }
    });
    xml.into_string()
}
