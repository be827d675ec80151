use super::{DEPARTMENTS, Lending, Page, book, record};

impl Lending {
    /// The books 1 and 2, the monthly 3, the suppliers Ena and Dve, and two funds of 2026 with 1000 each.
    pub fn buying() -> Self {
        Self::buying_with(&[])
    }

    pub fn buying_with(variables: &[(&str, &str)]) -> Self {
        let monthly = record(3, "$an$ba$cs", "Revija", "011 ## $e0038-0482\n110 ## $bf\n207 #0 $aLetn. 1 (1990)-");
        let library = Self::with_variables(DEPARTMENTS, &[book(1, &[]), book(2, &[]), monthly], variables);
        library.counter("accession", "100", &[]);
        for (supplier, fund) in [("Ena", "Knjige"), ("Dve", "Dar")] {
            library.fill("/suppliers", "Dodaj dobavitelja", &[("name", supplier)]).was_done();
            let fund = library.fill("/funds", "Dodaj sklad", &[("name", fund)]).was_done();
            library.librarian().press(&fund, "Vpiši nakazilo", &[("amount", "1.000,00")]).was_done();
        }
        library
    }

    /// Adds an item of the supplier Ena for a record.
    #[track_caller]
    pub fn item(&self, record: u64, fields: &[(&str, &str)]) -> Page {
        self.fill(&format!("/items/new?record={record}"), "Shrani", &[&[("supplier", "1")], fields].concat())
    }

    /// Puts items on their supplier's order and issues it. Returns the document.
    #[track_caller]
    pub fn order(&self, items: &[u32]) -> Page {
        let mut order = None;
        for id in items {
            order = Some(self.fill(&format!("/items/{id}"), "Dodaj na naročilo", &[]).was_done());
        }
        self.librarian().press(&order.unwrap(), "Izstavi naročilo", &[])
    }

    /// A new invoice with one item on it.
    #[track_caller]
    pub fn invoice(&self, item: u32, number: &str, fields: &[(&str, &str)]) -> Page {
        let invoice = self.fill(&format!("/items/{item}"), "Dodaj na račun", &[("number", number)]).was_done();
        self.librarian().press(&invoice, "Dodaj označene na račun", fields)
    }

    #[track_caller]
    pub fn pay(&self, invoice: u32) {
        for button in ["Zaključi račun", "Vpiši plačilo"] {
            self.fill(&format!("/invoices/{invoice}"), button, &[]).was_done();
        }
    }

    /// Allocated, encumbered, expended and available, in cents.
    pub fn fund(&self, id: u32) -> Vec<i64> {
        self.staff_page(&format!("/funds/{id}")).cents("[data-figure]")
    }
}

impl Page {
    pub fn cents(&self, selector: &str) -> Vec<i64> {
        let cents = |text: String| {
            text.replace('−', "-").replace(|mark: char| !mark.is_ascii_digit() && mark != '-', "").parse().unwrap_or(0)
        };
        self.texts(selector).into_iter().map(cents).collect()
    }

    pub fn stage(&self) -> String {
        self.attributes("[data-field=stage] [data-stage]", "data-stage").concat()
    }
}
