//! Three-way merges: what a file has changed since `base` is laid over what staff have changed since.

use std::collections::BTreeSet;

use super::record::{Field, FieldBuf, Record};

/// Stands for a field's tag and indicators among the codes of its subfields.
const HEAD: char = '#';
/// A subfield of a base, which lists the codes where the file lost. No record can have it.
const DISPUTED: char = '\u{7f}';
/// In that subfield: nobody knows what the file said, so whatever differs is disputed.
const UNKNOWN: char = '?';
/// In that subfield: the record that a copy stands under.
const PLACE: char = '@';
const MAX_SHOWN_CHARS: usize = 60;
/// A status goes with its date, and a volume's issues with its binding. These change together or not at all.
const TIED_IN_COPIES: [&str; 2] = ["qt", "m#"];

#[derive(Clone, Copy)]
pub struct Versions<T> {
    /// What the file said last time.
    pub base: T,
    pub staff: T,
    pub file: T,
}

/// Whose value stays where both have changed one thing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Winner {
    Staff,
    File,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Merged<T> {
    pub value: T,
    /// For the next merge: what the file says, with a mark where it lost, so that it can still win later.
    pub base: T,
    /// Where both had changed something, with staff's value and the file's: `996$q (9 → 6)`.
    pub conflicts: Vec<String>,
}

#[derive(PartialEq, Eq)]
enum Choice {
    Staff,
    File,
    Conflict,
}

impl<T> Versions<T> {
    fn map<U>(self, part: impl Fn(T) -> U) -> Versions<U> {
        Versions { base: part(self.base), staff: part(self.staff), file: part(self.file) }
    }
}

impl<T: PartialEq> Versions<T> {
    fn choose(&self) -> Choice {
        if self.staff == self.base || self.staff == self.file {
            Choice::File
        } else if self.file == self.base {
            Choice::Staff
        } else {
            Choice::Conflict
        }
    }
}

/// Subfield by subfield.
pub fn merge_field(versions: Versions<&FieldBuf>, winner: Winner) -> Merged<FieldBuf> {
    let Versions { base, staff, file } = versions;
    let mut merged = Merged { value: staff.clone(), base: file.clone(), conflicts: Vec::new() };
    let mut is_all_from_file = true;
    let mut disputed = String::new();
    let was_disputed = base.as_field().value(DISPUTED).unwrap_or_default();
    for codes in groups(versions) {
        let parts = versions.map(|field| part(field, &codes));
        let choice = match parts.choose() {
            _ if was_disputed.contains(UNKNOWN) && parts.staff != parts.file => Choice::Conflict,
            Choice::Staff if was_disputed.contains(&codes) => Choice::Conflict,
            choice => choice,
        };
        if choice == Choice::Conflict {
            merged.conflicts.extend(codes.chars().next().map(|code| conflict(staff, file, code)));
        }
        match choice {
            Choice::Staff => is_all_from_file = false,
            Choice::Conflict if winner == Winner::Staff => {
                is_all_from_file = false;
                disputed += &codes;
            }
            Choice::File | Choice::Conflict => merged.value = with_part(&merged.value, file, &codes),
        }
    }
    if !disputed.is_empty() {
        merged.base = file.with(DISPUTED, &[disputed]);
    }
    if is_all_from_file {
        merged.value = file.clone();
    }
    merged
}

/// Marks in a copy's base that the file wanted it under another record, and lost.
pub fn with_disputed_place(base: &FieldBuf) -> FieldBuf {
    base.with(DISPUTED, &[format!("{}{PLACE}", base.as_field().value(DISPUTED).unwrap_or_default())])
}

pub fn is_place_disputed(base: &FieldBuf) -> bool {
    base.as_field().value(DISPUTED).is_some_and(|codes| codes.contains(PLACE))
}

fn conflict(staff: &FieldBuf, file: &FieldBuf, code: char) -> String {
    let shown = |field| match values(field, code).join("; ") {
        text if text.is_empty() => "–".to_owned(),
        text => text.chars().take(MAX_SHOWN_CHARS).collect(),
    };
    format!("{}${code} ({} → {})", staff.as_field().tag, shown(staff), shown(file))
}

/// The codes that the three have, each alone unless it is tied to another.
fn groups(Versions { base, staff, file }: Versions<&FieldBuf>) -> BTreeSet<String> {
    let ties = if matches!(staff.as_field().tag, "996" | "997") { &TIED_IN_COPIES[..] } else { &[] };
    let codes = [base, staff, file].into_iter().flat_map(|field| field.as_field().subfields()).map(|(code, _)| code);
    let group = |code: char| ties.iter().find(|tie| tie.contains(code)).map_or(code.to_string(), |&tie| tie.to_owned());
    codes.filter(|&code| code != DISPUTED).chain([HEAD]).map(group).collect()
}

fn values(field: &FieldBuf, code: char) -> Vec<String> {
    let field = field.as_field();
    if code == HEAD {
        return vec![field.tag.to_owned(), field.indicators().iter().collect()];
    }
    field.values(code).map(str::to_owned).collect()
}

fn part(field: &FieldBuf, codes: &str) -> Vec<Vec<String>> {
    codes.chars().map(|code| values(field, code)).collect()
}

fn with_part(field: &FieldBuf, source: &FieldBuf, codes: &str) -> FieldBuf {
    codes.chars().fold(field.clone(), |field, code| match (code, values(source, code)) {
        (_, new) if new == values(&field, code) => field,
        (HEAD, head) => FieldBuf::new(&head[0], &head[1], field.as_field().subfields()),
        (_, new) => field.with(code, &new),
    })
}

/// All the fields with one tag. They are one value, unless each side has just one field.
pub fn merge_fields(versions: Versions<&[FieldBuf]>, winner: Winner) -> Merged<Vec<FieldBuf>> {
    let Versions { base, staff, file } = versions;
    let has_subfields = |field: &FieldBuf| !field.as_field().is_control();
    match (versions.choose(), base, staff, file) {
        (Choice::Staff, ..) => Merged { value: staff.to_vec(), base: file.to_vec(), conflicts: Vec::new() },
        (Choice::Conflict, [] | [_], [staff], [file]) if has_subfields(staff) && has_subfields(file) => {
            let base = base.first().cloned().unwrap_or_else(|| staff.without_subfields());
            let Merged { value, base, conflicts } = merge_field(Versions { base: &base, staff, file }, winner);
            Merged { value: vec![value], base: vec![base], conflicts }
        }
        (Choice::Conflict, ..) => {
            let tag = staff.iter().chain(file).next().map_or("", |field| field.as_field().tag);
            let conflicts = vec![tag.to_owned()];
            // A base with this field equals neither side, so the conflict lasts until they agree.
            let mark = FieldBuf::new(tag, "  ", [(DISPUTED, "")]);
            match winner {
                Winner::Staff => Merged { value: staff.to_vec(), base: [file, &[mark]].concat(), conflicts },
                Winner::File => Merged { value: file.to_vec(), base: file.to_vec(), conflicts },
            }
        }
        _ => Merged { value: file.to_vec(), base: file.to_vec(), conflicts: Vec::new() },
    }
}

/// Tag by tag, and staff win. Returns the record, with its fields in the order of their tags, and the conflicts.
pub fn merge_record(versions: Versions<&Record>) -> (Record, Vec<String>) {
    let Versions { staff, file, .. } = versions;
    let tags: BTreeSet<_> = staff.fields().chain(file.fields()).map(|field| field.tag).collect();
    let mut fields = Vec::new();
    let mut conflicts = Vec::new();
    for tag in tags {
        let tagged = versions.map(|record| record.tagged(&[tag]).map(Field::to_buf).collect::<Vec<_>>());
        let mut merged =
            merge_fields(Versions { base: &tagged.base, staff: &tagged.staff, file: &tagged.file }, Winner::Staff);
        fields.append(&mut merged.value);
        conflicts.append(&mut merged.conflicts);
    }
    let leader = match versions.map(Record::leader).choose() {
        Choice::File => file.leader(),
        Choice::Staff | Choice::Conflict => staff.leader(),
    };
    (Record::of_fields(leader, fields.iter().map(FieldBuf::as_field)), conflicts)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn merged(base: &str, staff: &str, file: &str, winner: Winner) -> Merged<FieldBuf> {
        let [base, staff, file] = [base, staff, file].map(FieldBuf::from_line);
        merge_field(Versions { base: &base, staff: &staff, file: &file }, winner)
    }

    #[test]
    fn each_side_keeps_what_only_it_changed() {
        let outcome = merged("996 #1 $dP$f1$p4", "996 #1 $dP$f1$p4$q9$t20260410", "996 #1 $dM$f1", Winner::File);
        assert_eq!(outcome.value, FieldBuf::from_line("996 #1 $dM$f1$q9$t20260410"));
        assert_eq!((outcome.base, outcome.conflicts), (FieldBuf::from_line("996 #1 $dM$f1"), vec![]));
    }

    #[test]
    fn a_status_is_never_parted_from_its_date_and_a_loser_can_win_later() {
        let sides = ["996 #1 $f1", "996 #1 $f1$q9$t20260410", "996 #1 $f1$p4$q6"];
        let first = merged(sides[0], sides[1], sides[2], Winner::Staff);
        assert_eq!(first.value, FieldBuf::from_line("996 #1 $f1$p4$q9$t20260410"));
        assert_eq!(first.conflicts, ["996$q (9 → 6)"]);
        let file = FieldBuf::from_line(sides[2]);
        assert_eq!(
            merge_field(Versions { base: &first.base, staff: &first.value, file: &file }, Winner::File).value,
            file
        );
    }

    #[test]
    fn a_file_that_lost_does_not_win_when_staff_go_back_to_the_old_value() {
        let first = merged("996 #1 $p1", "996 #1 $p4", "996 #1 $p7", Winner::Staff);
        let [staff, file] = ["996 #1 $p1", "996 #1 $p7"].map(FieldBuf::from_line);
        assert_eq!(merge_field(Versions { base: &first.base, staff: &staff, file: &file }, Winner::Staff).value, staff);
    }

    #[test]
    fn issues_are_not_laid_over_a_binding() {
        let outcome = merged("997 01 $m1-3", "997 21 $m1-3", "997 01 $m1-4", Winner::Staff);
        assert_eq!((outcome.value, outcome.conflicts.len()), (FieldBuf::from_line("997 21 $m1-3"), 1));
    }

    #[test]
    fn a_record_is_merged_by_tag_and_subfield() {
        let [base, staff, file] = [
            "200 1# $aNapka$fKos\n300 ## $aEna\n300 ## $aDve",
            "200 1# $aNapaka$fKos\n300 ## $aEna",
            "200 1# $aNapka$fAna Kos\n300 ## $aTri\n675 ## $a82",
        ]
        .map(Record::from_lines);
        let expected = Record::from_lines("200 1# $aNapaka$fAna Kos\n300 ## $aEna\n675 ## $a82");
        assert_eq!(merge_record(Versions { base: &base, staff: &staff, file: &file }), (expected, vec!["300".into()]));
    }
}
