//! Reads the source, and holds it to the layout that `docs/architecture.md` describes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A path below `crate`, such as `["holdings", "copies"]`.
type ModulePath = Vec<String>;

struct SourceFile {
    module: ModulePath,
    /// Without its comments and tests.
    code: String,
}

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn source_files() -> Vec<SourceFile> {
    let mut files = Vec::new();
    let mut folders = vec![ModulePath::new()];
    while let Some(folder) = folders.pop() {
        let relative = format!("src/{}", folder.join("/"));
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(&relative)).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let below = [folder.clone(), vec![name.clone()]].concat();
            if name == "tests" || name == "main" {
                continue;
            } else if path.is_dir() {
                folders.push(below);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                // What a macro names is imported where it is used.
                let text = fs::read_to_string(&path).unwrap().replace("$crate::", "");
                let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                let code = lines
                    .map(|line| line.split(" // ").next().unwrap())
                    .filter(|line| !line.trim_start().starts_with('/'))
                    .collect::<Vec<_>>()
                    .join("\n");
                files.push(SourceFile { module: if name == "mod" { folder.clone() } else { below }, code });
            }
        }
    }
    files
}

/// `a::{b, c::{d, e}}` gives `a::b`, `a::c::d` and `a::c::e`.
fn expand(tree: &str) -> Vec<String> {
    let Some((start, rest)) = tree.split_once('{') else {
        return tree.split_whitespace().take(1).map(str::to_owned).collect();
    };
    let mut depth = 0;
    let is_outer_comma = |character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        character == ',' && depth == 0
    };
    let branches = rest.trim_end().strip_suffix('}').unwrap().split(is_outer_comma);
    branches.flat_map(expand).map(|branch| format!("{}{branch}", start.trim())).collect()
}

impl SourceFile {
    /// Whatever it names through `crate::` or `super::`, and the children from which a `mod.rs` takes something.
    fn imports(&self) -> Vec<ModulePath> {
        let mut paths = Vec::new();
        for statement in self.code.split(';') {
            // A `use` that does not begin its line is a word in some text.
            let words = if statement.starts_with(' ') { statement } else { statement.trim_start() };
            match ["use ", "pub use ", "pub(crate) use "].iter().find_map(|start| words.strip_prefix(start)) {
                Some(tree) => paths.extend(expand(tree)),
                None => {
                    let words =
                        statement.split(|character: char| !character.is_alphanumeric() && !"_:".contains(character));
                    paths.extend(words.filter(|word| word.contains("::")).map(str::to_owned));
                }
            }
        }
        paths.iter().filter_map(|path| self.resolve(path)).collect()
    }

    fn resolve(&self, path: &str) -> Option<ModulePath> {
        let first = path.split("::").next().unwrap();
        let is_child = self.code.contains(&format!("mod {first};"));
        if !is_child && first != "crate" && first != "super" {
            return None;
        }
        let mut resolved = self.module.clone();
        for segment in path.split("::") {
            match segment {
                "crate" => resolved.clear(),
                "super" => resolved.truncate(resolved.len() - 1),
                "self" => {}
                name => resolved.push(name.to_owned()),
            }
        }
        Some(resolved)
    }

    /// The tables that its `insert_into`, `insert_all!`, `update` and `delete` name.
    fn written_tables(&self) -> Vec<String> {
        let mut tables = Vec::new();
        for call in ["diesel::insert_into(", "diesel::update(", "diesel::delete(", "insert_all!("] {
            for arguments in self.code.split(call).skip(1) {
                let target = if call == "insert_all!(" { arguments.split_once(',').unwrap().1 } else { arguments };
                let end = target.find("::table").unwrap_or(target.len());
                tables.push(target[..end].trim().rsplit("::").next().unwrap().to_owned());
            }
        }
        tables
    }
}

/// The rows of the manual's table under this heading, each as its cells.
fn documented_table(heading: &str) -> Vec<Vec<String>> {
    let manual = read("docs/architecture.md");
    let section = manual.split_once(&format!("## {heading}\n")).unwrap().1;
    let rows = section.lines().skip_while(|line| !line.starts_with("| `")).take_while(|line| line.starts_with("| `"));
    rows.map(|row| row.split('|').skip(1).map(|cell| cell.trim().replace('`', "")).collect()).collect()
}

#[test]
fn a_module_imports_only_from_those_above_it_in_the_manual() {
    let order: Vec<_> = documented_table("Modules").into_iter().map(|row| row[0].clone()).collect();
    let place = |module: &str| order.iter().position(|known| known == module).unwrap_or_else(|| panic!("{module}"));
    let mut downward = BTreeSet::new();
    for file in source_files() {
        for import in file.imports().into_iter().filter(|import| !import.is_empty()) {
            if place(&import[0]) > place(&file.module[0]) {
                downward.insert(format!("{} imports {}", file.module.join("::"), import.join("::")));
            }
        }
    }
    assert!(downward.is_empty(), "{downward:#?}");
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let files = source_files();
    let modules: BTreeSet<_> = files.iter().map(|file| file.module.as_slice()).collect();
    let mut imported_by_file = BTreeMap::new();
    // The schema's files name each other's tables, to allow joins.
    for file in files.iter().filter(|file| !file.module.starts_with(&["db".into(), "schema".into()])) {
        let file_of =
            |path: ModulePath| (1..=path.len()).rev().find_map(|length| modules.get(&path[..length]).copied());
        let imported: BTreeSet<_> =
            file.imports().into_iter().filter_map(file_of).filter(|other| *other != file.module).collect();
        imported_by_file.insert(file.module.as_slice(), imported);
    }
    let reaches_itself = |start: &&&[String]| {
        let mut reached = BTreeSet::new();
        let mut waiting = vec![**start];
        while let Some(file) = waiting.pop() {
            let new: Vec<_> = imported_by_file
                .get(file)
                .into_iter()
                .flatten()
                .copied()
                .filter(|other| !reached.contains(other))
                .collect();
            reached.extend(new.iter().copied());
            waiting.extend(new);
        }
        reached.contains(**start)
    };
    let in_circles: Vec<_> = imported_by_file.keys().filter(reaches_itself).map(|module| module.join("::")).collect();
    assert!(in_circles.is_empty(), "{in_circles:#?}");
}

#[test]
fn each_table_is_written_only_by_the_module_that_the_manual_names() {
    let mut writers = BTreeMap::new();
    for row in documented_table("Tables") {
        writers.extend(row[0].split(", ").map(|table| (table.to_owned(), row[1].clone())));
    }
    let mut strays = BTreeSet::new();
    let mut writes = 0;
    // Migrations write whatever they carry over, and `db::chunks` defines `insert_all!`.
    let is_exempt =
        |module: &[String]| module == ["db", "chunks"] || module.starts_with(&["db".into(), "migrate".into()]);
    for file in source_files().iter().filter(|file| !is_exempt(&file.module)) {
        for table in file.written_tables() {
            writes += 1;
            if writers.get(&table) != Some(&file.module[0]) {
                strays.insert(format!("{} writes {:.60}", file.module.join("::"), table));
            }
        }
    }
    assert!(strays.is_empty() && writes > writers.len(), "{strays:#?}");
}

#[test]
fn handlers_hold_no_sql_and_take_no_lock() {
    let signs = ["db::schema", "diesel::prelude", "sql_query", ".change(|", "(Lock::"];
    let mut found = Vec::new();
    for file in source_files().iter().filter(|file| ["web", "protocols"].contains(&file.module[0].as_str())) {
        found.extend(signs.iter().filter(|sign| file.code.contains(*sign)).map(|sign| (file.module.join("::"), *sign)));
    }
    assert!(found.is_empty(), "{found:#?}");
}
