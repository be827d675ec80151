//! Records are written a field a line, as `200 1# $aTitle` or `001 123`, and `LDR` for the leader.

/// A COMARC record; `codes` is the content of 001, such as `$an$ba$cm`.
pub fn record(id: u64, codes: &str, title: &str, fields: &str) -> String {
    format!("000 ## $x{id}\n001 ## {codes}\n200 1# $a{title}\n{fields}")
}

/// A book with one 996 for each set of subfields.
pub fn book(id: u64, copies: &[&str]) -> String {
    let fields: String = copies.iter().map(|subfields| format!("996 #1 {subfields}\n")).collect();
    record(id, "$an$ba$cm", &format!("Knjiga {id}"), &fields)
}

fn lines(record: &str) -> impl Iterator<Item = (&str, &str)> {
    record.lines().filter_map(|line| line.trim_start().split_once(' '))
}

pub fn xml(records: &[String]) -> String {
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
    let field = |(tag, content): (&str, &str)| match content.split_once(" $") {
        _ if tag == "LDR" => format!("<leader>{content}</leader>\n"),
        None => format!("<controlfield tag='{tag}'>{}</controlfield>\n", escaped(content)),
        Some((indicators, subfields)) => {
            let indicators = indicators.replace('#', " ");
            let (first, second) = indicators.split_at(1);
            let subfield = |(code, value)| format!("<subfield code='{code}'>{}</subfield>", escaped(value));
            let subfields: String = subfields.split('$').map(|written| subfield(written.split_at(1))).collect();
            format!("<datafield tag='{tag}' ind1='{first}' ind2='{second}'>{subfields}</datafield>\n")
        }
    };
    let record = |text: &String| format!("<record>\n{}</record>\n", lines(text).map(field).collect::<String>());
    format!("<collection>\n{}</collection>\n", records.iter().map(record).collect::<String>())
}

pub fn iso2709(record: &str) -> Vec<u8> {
    let mut leader = "00000nam  2200000   450 ";
    let mut directory = String::new();
    let mut body = String::new();
    for (tag, content) in lines(record) {
        let content = match content.split_once(" $") {
            _ if tag == "LDR" => {
                leader = content;
                continue;
            }
            None => format!("{content}\u{1e}"),
            Some((indicators, rest)) => {
                format!("{}\u{1f}{}\u{1e}", indicators.replace('#', " "), rest.replace('$', "\u{1f}"))
            }
        };
        directory += &format!("{tag}{:04}{:05}", content.len(), body.len());
        body += &content;
    }
    let base = 25 + directory.len();
    format!("{:05}{}{base:05}{:7}{directory}\u{1e}{body}\u{1d}", base + body.len() + 1, &leader[5..12], &leader[17..])
        .into_bytes()
}

/// `replacement` is empty, or such as `$x9`.
pub fn deleted(id: u64, replacement: &str) -> String {
    record(id, &format!("$ad$ba$cm{replacement}"), "Izbrisan", "")
}
