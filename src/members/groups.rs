//! Classes and other groups of members, and their promotion at the start of a school year.

use anyhow::Result;
use diesel::dsl::{count_star, min};
use diesel::prelude::*;

use super::details::{MemberError, line};
use crate::audit::Action;
use crate::db::schema::members;
use crate::db::{CHUNK, Connection, LibraryId, MemberId};
use crate::libraries::Transaction;
use crate::support::alphabet::{Alphabet, with_numbers_in_order};

/// The grades of a Serbian primary school, as they are written there.
const ROMAN_GRADES: [&str; 8] = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"];
/// That of a Slovenian one.
const LAST_GRADE: u8 = 9;

#[derive(Debug, PartialEq, Eq, Queryable)]
pub struct Group {
    pub name: String,
    pub size: i64,
    /// Tells this year's class from next year's of the same name and size.
    pub first_member: Option<MemberId>,
}

pub struct Renaming {
    pub from: String,
    pub to: String,
}

pub fn all(db: &mut Connection, library: LibraryId) -> Result<Vec<Group>> {
    let mut groups: Vec<Group> = members::table
        .filter(members::library_id.eq(library).and(members::group_name.gt("")))
        .group_by(members::group_name)
        .select((members::group_name, count_star(), min(members::id)))
        .load(db)?;
    groups.sort_by_cached_key(|group| (order_of(&group.name), group.name.clone()));
    Ok(groups)
}

/// Puts 2.a before 10.a.
pub fn order_of(name: &str) -> String {
    with_numbers_in_order(&Alphabet::default().key(name))
}

/// The next grade's name. A class that leaves gets the year after its name, and any other group keeps its own.
pub fn next_name(name: &str, year: i32) -> String {
    let grade_end = name.find(|character: char| !character.is_ascii_digit() && !"IVX".contains(character));
    let (grade, rest) = name.split_at(grade_end.unwrap_or(name.len()));
    let has_left = rest.rsplit_once(' ').is_some_and(|(_, last)| last.len() == 4 && last.parse::<u16>().is_ok());
    let roman =
        ROMAN_GRADES.iter().position(|&known| known == grade).filter(|_| !rest.starts_with(char::is_alphabetic));
    let next = match (grade.parse::<u8>(), roman) {
        _ if has_left => return name.to_owned(),
        (Ok(number @ ..=LAST_GRADE), _) => (number < LAST_GRADE).then(|| (number + 1).to_string()),
        (_, Some(position)) => ROMAN_GRADES.get(position + 1).map(|&next| next.to_owned()),
        _ => return name.to_owned(),
    };
    next.map_or_else(|| format!("{name} {year}"), |next| format!("{next}{rest}"))
}

/// All at once, so that nobody moves twice.
pub fn rename(tx: &mut Transaction<'_>, renamings: &[Renaming]) -> Result<(), MemberError> {
    let mut moves = Vec::new();
    for Renaming { from, to } in renamings {
        let in_group = members::library_id.eq(tx.library.id).and(members::group_name.eq(from));
        let ids: Vec<MemberId> = members::table.filter(in_group).select(members::id).load(tx.db)?;
        moves.push((ids, line("group", to)?));
    }
    for (ids, to) in &moves {
        for ids in ids.chunks(CHUNK) {
            diesel::update(members::table.filter(members::id.eq_any(ids)))
                .set(members::group_name.eq(to))
                .execute(tx.db)?;
        }
    }
    let listed: Vec<_> = renamings.iter().map(|Renaming { from, to }| format!("{from} → {to}")).collect();
    Ok(tx.log(Action::GroupsRenamed, &listed.join(", "))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_goes_up_one_grade_until_it_leaves() {
        let names = ["1.a", "8B", "9.a", "IV-2", "VIII/1", "9.a 2025", "Vrtec", "Učitelji", "2026"];
        let next = ["2.a", "9B", "9.a 2026", "V-2", "VIII/1 2026", "9.a 2025", "Vrtec", "Učitelji", "2026"];
        assert_eq!(names.map(|name| next_name(name, 2026)), next);
    }
}
