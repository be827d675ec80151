//! Settings one by one, so that a change can be listed, undone, or made over another.

use super::profile::Profile;
use crate::rules::{Material, P, Policy, PqTable, Q, Term};

/// Defines [`Setting`] from lines that give its variant, its key in the library file and its place in a [`Profile`].
macro_rules! settings {
    ($($variant:ident = $key:literal at $($field:ident).+,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Setting {
            $($variant,)*
            /// One row of the table of periods; `None` is the default row.
            Periods(Option<Material>),
            Cell(P, Q),
        }

        impl Setting {
            fn all() -> impl Iterator<Item = Self> {
                let periods = [None].into_iter().chain(Material::ALL.map(Some)).map(Self::Periods);
                [$(Self::$variant),*].into_iter().chain(periods).chain(PqTable::positions().map(|(p, q)| Self::Cell(p, q)))
            }

            /// As the library file names it.
            pub fn key(self) -> String {
                match self {
                    $(Self::$variant => $key.to_owned(),)*
                    Self::Periods(material) => format!("periods.{}", material.map_or("default", Material::name)),
                    Self::Cell(p, q) => format!("pq.{p}/{q}"),
                }
            }

            pub fn differs(self, one: &Profile, other: &Profile) -> bool {
                match self {
                    $(Self::$variant => one.$($field).+ != other.$($field).+,)*
                    Self::Periods(row) => one.policy.periods.get(&row) != other.policy.periods.get(&row),
                    Self::Cell(p, q) => one.policy.pq.get(p, q) != other.policy.pq.get(p, q),
                }
            }

            fn copy(self, from: &Profile, to: &mut Profile) {
                match self {
                    $(Self::$variant => to.$($field).+.clone_from(&from.$($field).+),)*
                    Self::Periods(row) => {
                        to.policy.periods.remove(&row);
                        to.policy.periods.extend(from.policy.periods.get(&row).map(|&periods| (row, periods)));
                    }
                    Self::Cell(p, q) => to.policy.pq.set(p, q, from.policy.pq.get(p, q)),
                }
            }
        }
    };
}

settings! {
    Name = "name" at name,
    Sigla = "sigla" at sigla,
    Town = "town" at contact.town,
    Address = "address" at contact.address,
    Phone = "phone" at contact.phone,
    Email = "email" at contact.email,
    Member = "member" at member,
    Catalogues = "catalogues" at catalogues,
    Circulation = "circulation" at policy.circulation,
    WebReservations = "web_reservations" at policy.web_reservations,
    SerialReservations = "serial_reservations" at policy.serial_reservations,
    Departments = "departments" at policy.departments,
    TextbookLocations = "textbook_locations" at policy.textbook_locations,
    Items = "items" at items,
    Calendar = "calendar" at calendar,
    Categories = "categories" at categories,
    Prices = "prices" at prices,
    Notices = "notices" at notices,
    RetentionMonths = "retention_months" at retention_months,
    P1LoanPeriod = "p1_loan_period" at policy.p1_loan_period,
}

pub fn differences(before: &Profile, after: &Profile) -> Vec<Setting> {
    Setting::all().filter(|setting| setting.differs(before, after)).collect()
}

/// `current` with the changes that lead from `base` to `edited`.
pub fn rebase(base: &Profile, edited: &Profile, current: &Profile) -> Profile {
    let mut rebased = current.clone();
    for setting in differences(base, edited) {
        setting.copy(edited, &mut rebased);
    }
    rebased
}

/// The pq table, blocking periods, and the library's place in the system are not a library's own
/// to change. Effects count too: ending circulation puts the default pq table in force.
pub fn needs_system_administrator(before: &Profile, after: &Profile) -> bool {
    let is_reserved = |setting: &Setting| {
        matches!(setting, Setting::Cell(..) | Setting::Sigla | Setting::Member | Setting::Catalogues)
    };
    let blocks = |policy: &Policy| {
        Material::ALL.map(|material| {
            let row = policy.periods_for(material);
            row.map_or([false; 3], |row| [row.loan, row.renewal, row.reservation].map(|term| term == Term::Blocked))
        })
    };
    differences(before, after).iter().any(is_reserved)
        || PqTable::positions().any(|(p, q)| before.policy.cell(p, q) != after.policy.cell(p, q))
        || blocks(&before.policy) != blocks(&after.policy)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile(settings: &str) -> Profile {
        Profile::parse(&format!("code = 'A'\nname = 'A'\n{settings}")).unwrap()
    }

    #[test]
    fn a_change_made_over_another_keeps_both() {
        let base = profile("[periods.map]\nloan = 'x'");
        let current = profile("town = 'Ptuj'\n[pq]\n'4/' = '00'\n[periods.map]\nloan = 'x'");
        assert_eq!(
            rebase(&base, &profile("[pq]\n'5/' = '22'"), &current),
            profile("town = 'Ptuj'\n[pq]\n'4/' = '00'\n'5/' = '22'")
        );
    }

    #[test]
    fn setting_or_clearing_a_block_by_any_means_needs_the_system_administrator() {
        let needs = |before, after| needs_system_administrator(&profile(before), &profile(after));
        assert!(!needs("", "p1_loan_period = '3d'\nweb_reservations = false\n[periods.default]\nloan = '1m'"));
        assert!(!needs("[periods.default]\nrenewal = 'x'", "[periods.default]\nloan = '7d'\nrenewal = '0'"));
        assert!(needs("", "[periods.default]\nreservation = 'x'") && needs("[periods.default]\nloan = 'x'", ""));
        assert!(needs("", "[periods.book]"), "the other materials are left without a row");
        assert!(needs("", "[pq]\n'4/' = '00'") && needs("", "sigla = '50001'"));
        assert!(needs("[pq]\n'4/' = '00'", "circulation = false\n[pq]\n'4/' = '00'"));
    }
}
