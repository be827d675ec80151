//! What a library's settings make of a copy that is on its shelf, whatever its record.

use super::annex_a::Audience;
use super::codes::{P, Q};
use super::comment::Comment;
use super::copy::CopyFacts;
use super::issues::Unit;
use super::local::{Holding, LocalHoldings};
use super::policy::{Material, Policy};
use super::record::RecordFacts;
use super::status::{Shelf, Status, Whereabouts};

/// Equal for two copies exactly when their rows read the same and offer the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShelfAvailability {
    pub status: Status,
    pub whereabouts: Option<Whereabouts>,
    pub is_reservable: bool,
}

impl Policy {
    /// `None` for a copy that the audience is not shown. Element 9 reads "info v knjižnici".
    pub fn standing(
        &self,
        audience: Audience,
        material: Material,
        is_volume: bool,
        facts: &CopyFacts,
    ) -> Option<ShelfAvailability> {
        let copies = [Holding { facts: facts.clone(), units: vec![Unit::default()], ..Holding::default() }];
        let record = RecordFacts { material, ..RecordFacts::default() };
        let row = LocalHoldings::new(self, audience, record, &copies, None).copy_rows().pop()?;
        let as_worded = |shelf: Shelf| Shelf {
            p: P::EMPTY,
            q: if shelf.comment == Comment::InPreparation { shelf.q } else { Q::EMPTY },
            ..shelf
        };
        let status = match row.status {
            Status::OnShelf(shelf) => Status::OnShelf(as_worded(shelf)),
            Status::WithoutCirculation(shelf) => {
                let comment = match shelf.comment {
                    Comment::ConditionalHome => Comment::Home,
                    Comment::ConditionalReadingRoom | Comment::ViewOnly => Comment::ReadingRoom,
                    other => other,
                };
                Status::WithoutCirculation(Shelf { comment, ..as_worded(shelf) })
            }
            taken => taken,
        };
        let is_offered = self.offers_reservation(material, is_volume);
        Some(ShelfAvailability { status, whereabouts: row.whereabouts, is_reservable: is_offered && row.bar.is_none() })
    }

    /// Whether the list that shows such a copy has the column "Rezervacija".
    pub fn offers_reservation(&self, material: Material, is_volume: bool) -> bool {
        if material == Material::Serial && is_volume {
            self.takes_serial_reservations()
        } else {
            self.takes_reservations()
        }
    }
}
