use scraper::{ElementRef, Html, Selector};
use ureq::http::{HeaderMap, Response};
use ureq::{Body, ResponseExt};

pub struct Page {
    pub status: u16,
    pub body: String,
    path: String,
    headers: HeaderMap,
    html: Html,
}

/// A form's address and fields.
type Submission = (String, Vec<(String, String)>);

pub struct PostForm {
    /// The text of its first button.
    pub button: String,
    /// What that button sends.
    pub submission: Submission,
    pub text_fields: Vec<String>,
}

fn text_of(element: ElementRef<'_>) -> String {
    element.text().collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Page {
    pub fn read(mut response: Response<Body>) -> Self {
        let body = response.body_mut().read_to_string().unwrap();
        let html = Html::parse_document(&body);
        Self {
            status: response.status().as_u16(),
            path: response.get_uri().path().to_owned(),
            headers: response.headers().clone(),
            html,
            body,
        }
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.body).unwrap_or_else(|_| panic!("{}", self.body))
    }

    /// The texts of the elements with this name, in a body that must be well-formed XML.
    #[track_caller]
    pub fn elements(&self, name: &str) -> Vec<String> {
        let document = roxmltree::Document::parse(&self.body).unwrap_or_else(|error| panic!("{error}: {}", self.body));
        document
            .descendants()
            .filter(|node| node.tag_name().name() == name)
            .map(|node| node.text().unwrap_or_default().to_owned())
            .collect()
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    fn select(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.html.select(&Selector::parse(selector).unwrap()).collect()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.select(selector).into_iter().map(text_of).collect()
    }

    pub fn text(&self, selector: &str) -> String {
        self.texts(selector).join(" ")
    }

    pub fn has(&self, selector: &str) -> bool {
        !self.select(selector).is_empty()
    }

    pub fn attributes(&self, selector: &str, name: &str) -> Vec<String> {
        self.select(selector).iter().filter_map(|element| element.attr(name)).map(str::to_owned).collect()
    }

    pub fn fields(&self, name: &str) -> Vec<String> {
        self.texts(&format!("[data-field={name}]"))
    }

    pub fn ids(&self) -> Vec<u64> {
        self.attributes("[data-record]", "data-record").iter().map(|id| id.parse().unwrap()).collect()
    }

    pub fn total(&self) -> usize {
        self.attributes("[data-total]", "data-total")[0].parse().unwrap()
    }

    /// Where a browser would post, and what, when the button with this text is pressed.
    #[track_caller]
    pub fn form_with(&self, button: &str) -> Submission {
        let pressed = self.select("button").into_iter().find(|found| text_of(*found) == button);
        let pressed = pressed.unwrap_or_else(|| panic!("no button {button:?} in {}", self.text("main")));
        self.sent_by(pressed)
    }

    /// Those that post, and have no file.
    pub fn forms(&self) -> Vec<PostForm> {
        let buttons = Selector::parse("button").unwrap();
        let text_fields = Selector::parse("textarea, input:not([type]), [type=text], [type=search]").unwrap();
        let form = |form: ElementRef<'_>| {
            let button = form.select(&buttons).next()?;
            let names = form.select(&text_fields).filter_map(|field| field.attr("name"));
            Some(PostForm {
                button: text_of(button),
                submission: self.sent_by(button),
                text_fields: names.map(str::to_owned).collect(),
            })
        };
        self.select("form[method=post]:not([enctype])").into_iter().filter_map(form).collect()
    }

    fn sent_by(&self, pressed: ElementRef<'_>) -> Submission {
        let form =
            pressed.ancestors().filter_map(ElementRef::wrap).find(|parent| parent.value().name() == "form").unwrap();
        let within = |parent: ElementRef<'_>, selector| {
            parent
                .select(&Selector::parse(selector).unwrap())
                .next()
                .map(|found| found.attr("value").unwrap().to_owned())
        };
        let controls = Selector::parse("select, textarea, input:not([type=checkbox]), input[checked]").unwrap();
        let fields = form.select(&controls).chain([pressed]).filter_map(|control| {
            let value = match control.value().name() {
                "select" => within(control, "[selected]").or_else(|| within(control, "option"))?,
                "textarea" => control.text().collect(),
                _ => control.attr("value").or(control.attr("checked").map(|_| "on")).unwrap_or_default().to_owned(),
            };
            Some((control.attr("name")?.to_owned(), value))
        });
        (form.attr("action").filter(|action| *action != "?").unwrap_or(&self.path).to_owned(), fields.collect())
    }

    pub fn value(&self, name: &str) -> String {
        self.attributes(&format!("input[name='{name}'], select[name='{name}'] [selected]"), "value").concat()
    }

    /// The address of the first link that has this text.
    #[track_caller]
    pub fn link(&self, text: &str) -> String {
        let found = self.select("a[href]").into_iter().find(|link| text_of(*link).contains(text));
        found.unwrap_or_else(|| panic!("no link {text:?} in {}", self.text("main"))).attr("href").unwrap().to_owned()
    }
}
