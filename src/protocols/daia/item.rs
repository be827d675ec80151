//! One row of a record's page as a DAIA item.

use serde_json::{Value, json};

use super::service::{SERVICES, Service};
use crate::availability::reservations::Reservation;
use crate::catalogue::Title;
use crate::circulation::part_of;
use crate::holdings::Copy;
use crate::libraries::Library;
use crate::protocols::json::without_blanks;
use crate::protocols::message::Request;
use crate::rules::{Audience, Comment, Purpose, Row, RowLabel, Status, Unit};
use crate::services::links::followable;
use crate::wording;

pub struct Item<'a> {
    pub request: &'a Request<'a>,
    pub is_in_union: bool,
    pub library: &'a Library,
    pub title: &'a Title,
    pub row: &'a Row<'a, Copy>,
    /// The library's reservations of this title.
    pub queue: &'a [Reservation],
}

impl Item<'_> {
    pub fn to_json(&self) -> Value {
        let copy = self.row.copy;
        let page = self.page();
        let id = match self.unit_key().as_str() {
            "" => format!("{page}#copy-{}", copy.id),
            key => format!("{page}#copy-{}-{key}", copy.id),
        };
        let part = self.part();
        let status = wording::row(self.request.messages, self.row, Audience::Reader).text();
        let mut available = self.services(true);
        available.extend(self.remote_service());

        let home = self.request.site.home(Some(self.library));
        let department = self.row.department.map(
            |department| json!({ "id": format!("{home}?department={}", department.code), "content": department.name }),
        );
        // In the union catalogue DAIA's department is the library, and its storage the library's department.
        let (department, storage) = if self.is_in_union {
            (Some(json!({ "id": home, "href": home, "content": self.library.profile.name })), department)
        } else {
            (department, None)
        };
        without_blanks(json!({
            "id": id,
            "href": page,
            "part": (!part.is_empty()).then_some("narrower"),
            "label": copy.call_number().map(|number| number.label()),
            "about": if part.is_empty() { status } else { format!("{part}: {status}") },
            "department": department,
            "storage": storage,
            "available": available,
            "unavailable": self.services(false),
        }))
    }

    fn page(&self) -> String {
        self.request.site.permanent_link(Some(self.library), self.title.id)
    }

    /// What a reservation would be for. `None` for a row that stands for several issues.
    fn unit(&self) -> Option<&Unit> {
        let holding = &self.row.copy.holding;
        match self.row.label {
            RowLabel::Unit(unit) => Some(unit),
            _ if holding.is_volume => None,
            _ => holding.units.first(),
        }
    }

    /// Encoded for an address.
    fn unit_key(&self) -> String {
        self.unit().map_or(String::new(), |unit| form_urlencoded::byte_serialize(unit.key.as_bytes()).collect())
    }

    /// Which part of the title this is, in words. Empty for the whole.
    fn part(&self) -> String {
        let copy = self.row.copy;
        let issue = wording::issue(self.request.messages, self.row.label);
        let volume = copy.holding.is_volume.then(|| format!("{}, {issue}", copy.year()));
        let parts: Vec<_> = copy.value('h').map(str::to_owned).into_iter().chain(volume).collect();
        parts.join(", ").replace('\\', " ")
    }

    /// Those that are available, or those that are not.
    fn services(&self, are_available: bool) -> Vec<Value> {
        let mut services = Vec::new();
        for (name, purpose) in SERVICES {
            let service = Service::of(self.request.messages, self.library, self.title, self.row, purpose);
            let Some(service) = service.filter(|service| service.is_available == are_available) else { continue };
            let waiting = if service.expected.is_some() { self.members_waiting() } else { 0 };
            services.push(without_blanks(json!({
                "service": name,
                "limitation": service.limitations,
                "expected": service.expected,
                "href": self.reservation_link().filter(|_| purpose == Purpose::Home),
                "queue": (waiting > 0).then_some(waiting),
            })));
        }
        services
    }

    fn remote_service(&self) -> Option<Value> {
        if !matches!(self.row.status, Status::OnShelf(shelf) if shelf.comment == Comment::Online) {
            return None;
        }
        let link =
            self.title.description.links.iter().filter(|link| link.is_resource).find_map(|link| followable(&link.url));
        let link = link.filter(|url| url.starts_with("http") && url.is_ascii() && !url.contains(' '));
        Some(without_blanks(json!({ "service": "remote", "href": link })))
    }

    fn members_waiting(&self) -> usize {
        let Some(unit) = self.unit() else { return 0 };
        let part = part_of(self.row.copy, unit);
        self.queue.iter().filter(|reservation| reservation.set_aside().is_none() && reservation.part == part).count()
    }

    fn reservation_link(&self) -> Option<String> {
        let copy = self.row.copy;
        let is_reservable = self.unit().is_some()
            && self.row.bar.is_none()
            && self.library.policy().offers_reservation(self.title.facts.material, copy.holding.is_volume);
        is_reservable.then(|| format!("{}/reserve?copy={}%3A{}", self.page(), copy.id, self.unit_key()))
    }
}
