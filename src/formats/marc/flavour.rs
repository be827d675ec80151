//! Tells COMARC, UNIMARC and MARC 21 apart, and reads what identifies a record in each.

use super::record::{Field, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavour {
    Comarc,
    Unimarc,
    Marc21,
}

/// What a record in a file is for. Only the first kind belongs in a catalogue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordType {
    Bibliographic,
    Authority,
    Holdings,
    Deletion,
}

impl Record {
    pub fn flavour(&self) -> Flavour {
        let has = |tag| self.field(tag).is_some();
        if self.tagged(&["000", "001"]).any(|field| !field.is_control()) {
            Flavour::Comarc
        } else if has("200") && !(has("245") && has("008")) {
            Flavour::Unimarc
        } else if has("245") || has("008") {
            Flavour::Marc21
        } else {
            Flavour::Unimarc
        }
    }

    pub fn purpose(&self) -> RecordType {
        let flavour = self.flavour();
        match (flavour, self.leader_at(6)) {
            (Flavour::Marc21, 'u' | 'v' | 'x' | 'y') => RecordType::Holdings,
            (Flavour::Unimarc, 'u' | 'v' | 'x' | 'y') if self.field("852").is_some() => RecordType::Holdings,
            (_, 'x' | 'y' | 'z') => RecordType::Authority,
            // Koha leaves the leader of an authority blank; 152 is the rules that its heading follows.
            (Flavour::Unimarc, ' ') if self.field("152").is_some() => RecordType::Authority,
            _ if self.status(flavour) == 'd' => RecordType::Deletion,
            _ => RecordType::Bibliographic,
        }
    }

    /// The control number with the agency that gave it, for a record that has no 000$x.
    pub fn control_number(&self) -> Option<String> {
        let Some(number) = self.control("001").map(str::trim).filter(|number| !number.is_empty()) else {
            // Koha's own number, which it writes twice.
            return self
                .value("999", 'c')
                .filter(|_| self.value("999", 'd').is_some())
                .map(|number| format!("(Koha){number}"));
        };
        let agency = self.control("003").filter(|_| self.flavour() == Flavour::Marc21).map(str::trim);
        Some(agency.map_or_else(|| number.to_owned(), |agency| format!("({agency}){number}")))
    }

    /// Without the fields that may hold prices, suppliers, donors or notes for staff.
    pub fn public_fields(&self) -> impl Iterator<Item = Field<'_>> {
        let flavour = self.flavour();
        self.fields().filter(move |&field| is_public(field, flavour))
    }

    pub fn private_fields(&self) -> impl Iterator<Item = Field<'_>> {
        let flavour = self.flavour();
        self.fields().filter(move |&field| !is_public(field, flavour))
    }

    pub fn without_private_fields(&self) -> Self {
        Self::of_fields(self.leader(), self.public_fields())
    }

    /// Its public fields with the private ones of `other`, each before the first with a higher tag. `None` if they
    /// would then be public, as they may be in another flavour.
    pub fn with_private_fields_of(&self, other: &Self) -> Option<Self> {
        let mut fields: Vec<_> = self.public_fields().collect();
        for private in other.private_fields() {
            fields.insert(fields.iter().position(|field| field.tag > private.tag).unwrap_or(fields.len()), private);
        }
        let joined = Self::of_fields(self.leader(), fields);
        (joined.private_fields().count() >= other.private_fields().count()).then_some(joined)
    }

    pub(super) fn status(&self, flavour: Flavour) -> char {
        self.coded(flavour, 'a', 5)
    }

    /// Such as a loose-leaf publication: a book that may have volumes (997).
    pub fn is_integrating(&self) -> bool {
        self.coded(self.flavour(), 'c', 7) == 'i'
    }

    /// A code that COMARC keeps in a subfield of 001 and the others in the leader.
    pub(super) fn coded(&self, flavour: Flavour, subfield: char, position: usize) -> char {
        let comarc = self.value("001", subfield).filter(|_| flavour == Flavour::Comarc);
        comarc.and_then(|value| value.chars().next()).unwrap_or_else(|| self.leader_at(position))
    }
}

fn is_public(field: Field<'_>, flavour: Flavour) -> bool {
    let is_marc21 = flavour == Flavour::Marc21;
    match field.tag {
        "995" | "996" | "997" | "998" => false,
        "852" => field.value('x').is_none(),
        "541" | "542" | "561" | "583" if is_marc21 => field.indicators()[0] == '1',
        tag => !(is_marc21 && tag.starts_with('9')),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_for_staff_is_not_among_the_public_fields() {
        let lines = "LDR 00000nam a2200000   4500\n008 x\n245 10 $aT\n541 ## $aDonor\n561 1# $aOwner\n852 ## $xNote\n952 ## $g9.90";
        assert_eq!(
            Record::from_lines(lines).public_fields().map(|field| field.tag).collect::<Vec<_>>(),
            ["008", "245", "561"]
        );
    }
}
