//! The six verbs, and the arguments that each takes.

use std::collections::BTreeSet;

use strum::{EnumString, IntoStaticStr};

use super::error::{ErrorCode, OaiError};
use crate::protocols::message::Request;
use crate::support::message::excerpt;

const MAX_ARGUMENT_LENGTH: usize = 300;

/// The variants are named as in the protocol.
#[derive(Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum Verb {
    Identify,
    ListMetadataFormats,
    ListSets,
    GetRecord,
    ListIdentifiers,
    ListRecords,
}

struct Arguments {
    required: &'static [&'static str],
    optional: &'static [&'static str],
}

impl Verb {
    /// The request's verb, once its arguments are found to fit it.
    pub fn read(request: &Request<'_>) -> Result<Self, OaiError> {
        let verbs: Vec<_> = request.values("verb").map(str::parse::<Self>).collect();
        let [Ok(verb)] = verbs[..] else {
            return Err(ErrorCode::BadVerb.because("Give exactly one of the six verbs."));
        };
        match verb.arguments(request.has("resumptionToken")).first_wrong(request) {
            Some(name) => Err(ErrorCode::BadArgument
                .because(format!("The argument {} is missing, illegal, repeated or too long.", excerpt(name)))),
            None => Ok(verb),
        }
    }

    fn arguments(self, is_resumed: bool) -> Arguments {
        match self {
            Self::ListSets | Self::ListIdentifiers | Self::ListRecords if is_resumed => {
                Arguments { required: &["resumptionToken"], optional: &[] }
            }
            Self::Identify | Self::ListSets => Arguments { required: &[], optional: &[] },
            Self::ListMetadataFormats => Arguments { required: &[], optional: &["identifier"] },
            Self::GetRecord => Arguments { required: &["identifier", "metadataPrefix"], optional: &[] },
            Self::ListIdentifiers | Self::ListRecords => {
                Arguments { required: &["metadataPrefix"], optional: &["from", "until", "set"] }
            }
        }
    }
}

impl Arguments {
    fn first_wrong<'a>(&self, request: &Request<'a>) -> Option<&'a str> {
        let mut seen = BTreeSet::new();
        for (name, value) in request.parameters {
            let name = name.as_str();
            let is_known = name == "verb" || self.required.contains(&name) || self.optional.contains(&name);
            let is_repeated = !seen.insert(name);
            if !is_known || is_repeated || !is_well_formed(name, value) {
                return Some(name);
            }
        }
        self.required.iter().copied().find(|name| request.parameter(name).is_none())
    }
}

fn is_well_formed(name: &str, value: &str) -> bool {
    let is_unreserved = |character: char| character.is_ascii_alphanumeric() || "-_.!~*'():".contains(character);
    let must_be_unreserved = matches!(name, "metadataPrefix" | "set");
    (1..=MAX_ARGUMENT_LENGTH).contains(&value.len()) && (!must_be_unreserved || value.chars().all(is_unreserved))
}
