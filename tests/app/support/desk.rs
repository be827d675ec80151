use super::{Lending, Page};

/// The desk in one tab of a browser, which sends back what the last answer held.
pub struct DeskTab<'a> {
    library: &'a Lending,
    pub page: Page,
}

impl Lending {
    pub fn desk(&self) -> DeskTab<'_> {
        DeskTab { library: self, page: self.staff_page("/desk") }
    }

    pub fn add_members(&self, csv: &str) {
        self.write("more.csv", csv);
        self.run("patrons import --library A more.csv").succeeds();
    }

    /// Each open loan as `copy's id|card`.
    pub fn open_loans(&self) -> Vec<String> {
        let loans = "SELECT copy_id, card FROM loans JOIN members ON members.id = member_id WHERE ended_on IS NULL";
        self.rows(&format!("{loans} ORDER BY copy_id"), 2)
    }
}

impl DeskTab<'_> {
    /// Posts without taking in the answer, as when that is lost on its way.
    pub fn post(&self, changes: &[(&str, &str)]) -> Page {
        let (action, mut fields) = self.page.form_with("Vnesi");
        fields.retain(|(name, _)| name != "mode");
        fields.push(("mode".into(), self.mode()));
        fields.retain(|(name, _)| changes.iter().all(|(changed, _)| changed != name));
        fields.extend(changes.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())));
        self.library.librarian().post(&action, &fields)
    }

    #[track_caller]
    pub fn send(&mut self, changes: &[(&str, &str)]) -> &mut Self {
        self.page = self.post(changes);
        assert!(self.page.has("#desk"), "{} {}", self.page.status, self.library.log());
        self
    }

    /// Each in turn.
    #[track_caller]
    pub fn scan(&mut self, entries: &[&str]) -> &mut Self {
        for entry in entries {
            self.send(&[("entry", entry)]);
        }
        self
    }

    /// The first button whose text has these words.
    #[track_caller]
    pub fn press(&mut self, words: &str) -> &mut Self {
        let position = self.page.texts("button[name=act]").iter().position(|text| text.contains(words));
        let position = position.unwrap_or_else(|| panic!("no button {words:?} in {}", self.page.text("#desk")));
        let act = self.page.attributes("button[name=act]", "value").swap_remove(position);
        self.send(&[("act", &act)])
    }

    #[track_caller]
    pub fn says(&mut self, tone: &str, words: &str) -> &mut Self {
        let said = (self.page.attributes("[data-outcome]", "data-outcome").concat(), self.page.outcome());
        assert!(said.0 == tone && said.1.contains(words), "{said:?}");
        self
    }

    /// The card of the member who is open.
    pub fn member(&self) -> String {
        self.page.attributes("[data-member]", "data-member").concat()
    }

    pub fn mode(&self) -> String {
        self.page.attributes("[name=mode][checked]", "value").concat()
    }

    pub fn failures(&self) -> Vec<String> {
        self.page.texts("[data-failure]")
    }
}
