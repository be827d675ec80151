use std::collections::{BTreeMap, VecDeque};

use super::{Page, Staff};

/// One page of each shape that links lead to.
pub fn walk(user: &Staff<'_>, starts: &[&str]) -> Vec<(String, Page)> {
    let mut waiting: VecDeque<_> = starts.iter().map(|start| start.to_string()).collect();
    let mut visits_by_shape: BTreeMap<String, usize> = BTreeMap::new();
    let mut pages = Vec::new();
    while let Some(address) = waiting.pop_front() {
        let (path, query) = address.split_once('?').unwrap_or((&address, ""));
        let first_parameter = query.split(['&', '=']).next().unwrap();
        let shape = path.replace(|character: char| character.is_ascii_digit(), "") + first_parameter;
        let visits = visits_by_shape.entry(shape).or_default();
        let max_visits = if query.is_empty() { 4 } else { 1 };
        if *visits >= max_visits || pages.iter().any(|(known, _)| *known == address) {
            continue;
        }
        *visits += 1;
        let page = user.request(&address);
        for href in page.attributes("a[href], link[rel=alternate]", "href") {
            let href = if href.starts_with('?') { format!("{path}{href}") } else { href };
            if href.starts_with('/') && !href.contains("lang=") {
                waiting.push_back(href.split('#').next().unwrap().to_owned());
            }
        }
        pages.push((address, page));
    }
    pages
}
