//! The explain record, in which the server describes itself.

use strum::VariantArray;

use super::envelope::Version;
use super::indexes::{CONTEXT_SETS, INDEXES};
use super::parameters::{DEFAULT_RECORDS, MAX_RECORDS, RecordSchema};
use crate::protocols::message::Request;
use crate::protocols::xml::Xml;

pub const NAMESPACE: &str = "http://explain.z3950.org/dtd/2.0/";

pub fn record(request: &Request<'_>, catalogue_name: &str, version: Version) -> String {
    let mut xml = Xml::fragment();
    xml.element("explain", &[("xmlns", NAMESPACE)], |xml| {
        write_server(xml, request, version);
        xml.element("databaseInfo", &[], |xml| xml.leaf("title", catalogue_name));
        xml.element("indexInfo", &[], write_indexes);
        xml.element("schemaInfo", &[], write_schemas);
        xml.element("configInfo", &[], |xml| {
            xml.leaf_with("default", &[("type", "numberOfRecords")], DEFAULT_RECORDS.to_string());
            xml.leaf_with("default", &[("type", "retrieveSchema")], RecordSchema::default().name());
            xml.leaf_with("setting", &[("type", "maximumRecords")], MAX_RECORDS.to_string());
        });
    });
    xml.into_string()
}

fn write_server(xml: &mut Xml, request: &Request<'_>, version: Version) {
    let (transport, authority) = request.site.base_url().split_once("://").unwrap_or_default();
    let default_port = if transport == "https" { "443" } else { "80" };
    let with_port = authority.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let (host, port) = with_port.unwrap_or((authority, default_port));
    let attributes =
        [("protocol", "SRU"), ("version", version.name()), ("transport", transport), ("method", "GET POST")];
    xml.element("serverInfo", &attributes, |xml| {
        xml.leaf("host", host);
        xml.leaf("port", port);
        xml.leaf("database", request.path.trim_start_matches('/'));
    });
}

fn write_indexes(xml: &mut Xml) {
    for set in CONTEXT_SETS {
        xml.leaf_with("set", &[("name", set.name), ("identifier", set.identifier)], "");
    }
    for index in &INDEXES {
        let sorts = index.set == "dc" && ["title", "creator", "date"].contains(&index.name);
        xml.element("index", &[("search", "true"), ("scan", "false"), ("sort", &sorts.to_string())], |xml| {
            xml.leaf("title", index.name);
            xml.element("map", &[], |xml| xml.leaf_with("name", &[("set", index.set)], index.name));
        });
    }
}

fn write_schemas(xml: &mut Xml) {
    for schema in RecordSchema::VARIANTS {
        let attributes = [("name", schema.name()), ("identifier", schema.identifier()), ("retrieve", "true")];
        xml.element("schema", &attributes, |xml| xml.leaf("title", schema.name()));
    }
}
