//! Every staff form that a walk of the site finds: sent twice it acts once, and from a stale tab it overwrites nothing.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::{Lending, PostForm, Row, Staff, backed_up_tables, walk};

type Fields = Vec<(String, String)>;

/// A library with something of every kind, and the addresses of its pages that have forms.
fn library_with_forms() -> (Lending, Vec<String>) {
    let library = Lending::buying();
    library.add_members("card,name,group\n7,Dana,1.a\n");
    library.fill("/holdings/1/new", "Shrani", &[("f", "1")]).was_done();
    library.counter("accession", "100", &[]);
    library.desk().scan(&["ana", "1", "bor", "*7", "1", "cene", "*7", "1"]);
    library.fill("/members/1", "Zaračunaj", &[("amount", "9")]).was_done();
    library.fill("/members/1", "Plačaj", &[("amount", "2")]).was_done();
    for (id, record) in [(1, 1), (2, 3)] {
        library.item(record, &[("amount", "10")]).was_done();
        library.order(&[id]).was_done();
    }
    library.item(2, &[("amount", "10")]).was_done();
    library.invoice(1, "R1", &[]).was_done();
    library.user("kiosk", "kiosk --library A");
    library.user("root", "admin");
    let starts = ["/admin", "/staff/lib/A/holdings/1", "/staff/lib/A/holdings/3", "/staff/lib/A/items/new?record=2"];
    let pages = walk(&library.with_token("root"), &starts);
    let with_forms = pages
        .into_iter()
        .filter(|(path, page)| !path.starts_with("/my") && page.status == 200 && page.has("main form[method=post]"));
    let paths = with_forms.map(|(path, _)| path).collect();
    (library, paths)
}

fn stored(library: &Lending) -> BTreeMap<String, BTreeSet<Row>> {
    library.run("backup now.gz").succeeds();
    let mut tables = backed_up_tables(&library.path("now.gz"));
    // Those that a sign-in, or work in the background, writes.
    tables.retain(|name, _| {
        !["credentials", "counters", "class_counts", "availability_changes", "unit_states", "reservations"]
            .contains(&name.as_str())
    });
    tables
}

fn has(form: &PostForm, name: &str) -> bool {
    form.submission.1.iter().any(|(field, _)| field == name)
}

/// Nothing for the form that signs out.
fn form_at(user: &Staff<'_>, path: &str, index: usize) -> Option<PostForm> {
    user.request(path).forms().into_iter().filter(|form| form.button != "Odjava").nth(index)
}

/// As it is, and then with a value in more and more of its empty fields.
fn fillings(form: &PostForm) -> Vec<Fields> {
    let mut fields = form.submission.1.clone();
    let mut all = vec![fields.clone()];
    for name in &form.text_fields {
        if let Some((_, value)) = fields.iter_mut().find(|(field, value)| field == name && value.is_empty()) {
            "1".clone_into(value);
            all.push(fields.clone());
        }
    }
    all
}

#[test]
fn a_form_that_is_sent_twice_acts_once() {
    let (library, paths) = library_with_forms();
    let admin = library.with_token("root");
    let mut accepted = BTreeSet::new();
    for path in paths.iter().filter(|path| path.starts_with("/staff/lib/")) {
        for index in 0.. {
            let Some(form) = form_at(&admin, path, index) else { break };
            // Ending a sign-in twice is harmless, and would end this one.
            if has(&form, "revoke") {
                continue;
            }
            assert!(has(&form, "once"), "{path}: {}", form.button);
            let action = &form.submission.0;
            let Some(fields) = fillings(&form).into_iter().find(|fields| admin.post(action, fields).status == 303)
            else {
                continue;
            };
            let once = stored(&library);
            let again = admin.post(action, &fields);
            assert!(again.header("location").contains("done=before"), "{path}: {}", form.button);
            let twice = stored(&library);
            let changed: Vec<_> = once.keys().filter(|&table| once[table] != twice[table]).collect();
            assert!(changed.is_empty(), "{path}: {} changed {changed:?}", form.button);
            accepted.insert(format!(
                "{} {}",
                path.split('?').next().unwrap().trim_start_matches("/staff/lib/A"),
                form.button
            ));
        }
    }
    for wanted in ["/holdings/1/new Shrani", "/items/new ", "/members/1 Plačaj", "/members/new Vpiši"] {
        assert!(accepted.contains(wanted) && accepted.len() > 30, "{wanted} is not among {accepted:#?}");
    }
}

#[test]
fn a_form_from_a_stale_tab_overwrites_nothing() {
    let (library, paths) = library_with_forms();
    let admin = library.with_token("root");
    let mut refused = BTreeSet::new();
    for path in paths.iter().filter(|path| !path.contains("/new")) {
        for index in 0.. {
            let (Some(first), Some(second)) = (form_at(&admin, path, index), form_at(&admin, path, index)) else {
                break;
            };
            let shows_stored_values =
                first.button.starts_with("Shrani") || path.contains("/settings/") && first.button.is_empty();
            let is_new = first.submission.1.iter().any(|(name, value)| name == "name" && value.is_empty());
            assert!(
                !shows_stored_values || is_new || ["version", "revision"].iter().any(|name| has(&first, name)),
                "{path}: {}",
                first.button
            );
            if !first.submission.1.iter().any(|(name, value)| name == "version" && !value.is_empty()) {
                continue;
            }
            let (action, fields) = &first.submission;
            let with_changed = |name: &str| {
                let changed = |(field, value): &(String, String)| {
                    (field.clone(), if field == name { format!("{value}1") } else { value.clone() })
                };
                fields.iter().map(changed).collect::<Fields>()
            };
            let version = || {
                form_at(&admin, path, index)
                    .map(|form| form.submission.1.into_iter().find(|(name, _)| name == "version"))
            };
            let opened = version();
            if !first
                .text_fields
                .iter()
                .any(|name| admin.post(action, &with_changed(name)).status == 303 && version() != opened)
            {
                continue;
            }
            let saved = stored(&library);
            let stale = admin.post(action, &second.submission.1);
            assert!(stale.status >= 400 && stored(&library) == saved, "{path}: {} {}", first.button, stale.status);
            refused.insert(path.split('?').next().unwrap().replace(|character: char| character.is_ascii_digit(), ""));
        }
    }
    for wanted in [
        "members//edit",
        "suppliers/",
        "funds/",
        "invoices/",
        "copies/",
        "records/",
        "counters",
        "acquisition-settings",
    ] {
        assert!(refused.contains(&format!("/staff/lib/A/{wanted}")), "{wanted} is not among {refused:#?}");
    }
}

#[test]
fn a_block_and_an_accounts_rights_survive_a_stale_tab() {
    let library = Lending::buying();
    library.user("mojca", "librarian --library A");
    for (path, field, value) in [("/members/1/edit", "block", "dolg"), ("/users/2", "enabled", "")] {
        let stale = library.staff_page(path);
        library.fill(path, "Shrani", &[(field, value)]).was_done();
        library.librarian().press(&stale, "Shrani", &[]).was_refused("spremenil");
        assert_eq!(library.staff_page(path).value(field), value);
    }
}

#[test]
fn other_values_after_back_are_asked_about() {
    let library = Lending::buying();
    let librarian = library.librarian();
    let form = library.staff_page("/holdings/1/new");
    librarian.press(&form, "Shrani", &[("f", "1")]).was_done();
    let asked = librarian.press(&form, "Shrani", &[("f", "2"), ("after_back", "on")]);
    assert_eq!((asked.status, library.fields("996").len()), (409, 1));
    librarian.press(&asked, "Dodaj še enega", &[]).was_done();
    assert_eq!(library.fields("996").len(), 2);
}
