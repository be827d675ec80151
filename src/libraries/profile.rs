//! A library's settings.

use std::collections::BTreeMap;

use serde::Serialize;

use super::item_fields::ItemSettings;
use crate::rules::{Calendar, Category, NoticeRules, Policy, Prices};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    pub code: String,
    pub sigla: Option<String>,
    pub name: String,
    pub contact: Contact,
    /// It belongs to the system. One that does not has no catalogue, and another library reports its serials.
    pub member: bool,
    /// The groups of libraries that it belongs to, which readers choose under "Prikaz kataloga".
    pub catalogues: Vec<String>,
    pub policy: Policy,
    pub calendar: Calendar,
    pub categories: Vec<Category>,
    pub prices: Prices,
    pub notices: NoticeRules,
    /// Members who have been inactive for so long, and owe nothing, are erased.
    pub retention_months: Option<u16>,
    /// How other systems' item fields are imported, by the field's tag.
    pub items: BTreeMap<String, ItemSettings>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Contact {
    pub town: Option<String>,
    pub address: Option<String>,
    pub phone: Option<String>,
    pub email: Option<String>,
}

impl Contact {
    pub fn is_given(&self) -> bool {
        *self != Self::default()
    }
}

impl Profile {
    pub fn with_defaults(code: &str) -> Self {
        Self {
            code: code.to_owned(),
            sigla: None,
            name: code.to_owned(),
            contact: Contact::default(),
            member: true,
            catalogues: Vec::new(),
            policy: Policy::default(),
            calendar: Calendar::default(),
            categories: Vec::new(),
            prices: Prices::default(),
            notices: NoticeRules::default(),
            retention_months: None,
            items: BTreeMap::new(),
        }
    }

    pub fn charges_membership(&self) -> bool {
        let has_fee = |category: &Category| self.prices.membership_fee(category).is_some();
        if self.categories.is_empty() { has_fee(&Category::default()) } else { self.categories.iter().any(has_fee) }
    }

    /// An unknown or empty code is the first category. Without any there are no limits.
    pub fn category(&self, code: &str) -> Category {
        let named = self.categories.iter().find(|category| category.code == code);
        named.or(self.categories.first()).cloned().unwrap_or_default()
    }
}
