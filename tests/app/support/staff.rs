use super::{Installation, Page, Server};

pub const PASSWORD: &str = "pravilno geslo č";

impl Installation {
    /// `role` is a role, and for all but `admin` a library: `librarian --library A`.
    pub fn user(&self, name: &str, role: &str) {
        self.run_with_input(&format!("user add {name} --password-stdin --role {role}"), PASSWORD).succeeds();
    }
}

/// A browser's view of the staff area, with one header that says who it is.
pub struct Staff<'a> {
    pub server: &'a Server,
    pub header: (&'static str, String),
}

impl Server {
    pub fn post(&self, path: &str, headers: &[(&str, &str)], fields: &[(String, String)]) -> Page {
        let request = self.agent.post(format!("{}{path}", self.base));
        let request = headers.iter().fold(request, |request, (name, value)| request.header(*name, *value));
        Page::read(request.send_form(fields.iter().map(|(name, value)| (name, value))).unwrap())
    }

    pub fn try_sign_in(&self, name: &str, password: &str, headers: &[(&str, &str)]) -> Page {
        self.post("/staff/login", headers, &[("username".into(), name.into()), ("password".into(), password.into())])
    }

    #[track_caller]
    pub fn sign_in(&self, name: &str) -> Staff<'_> {
        let reply = self.try_sign_in(name, PASSWORD, &[]);
        assert_eq!(reply.status, 303, "{}", reply.text("main"));
        Staff { server: self, header: ("Cookie", reply.header("set-cookie").split(';').next().unwrap().to_owned()) }
    }

    /// Creates the user, and signs in.
    pub fn staff(&self, name: &str, role: &str) -> Staff<'_> {
        self.user(name, role);
        self.sign_in(name)
    }

    pub fn with_token(&self, name: &str) -> Staff<'_> {
        let token = self.run(&format!("token add {name}")).succeeds().stdout;
        Staff { server: self, header: ("Authorization", format!("Bearer {}", token.trim_end())) }
    }
}

impl Staff<'_> {
    pub fn request(&self, path: &str) -> Page {
        let (name, value) = &self.header;
        self.server.request(path, &[(name, value)])
    }

    #[track_caller]
    pub fn get(&self, path: &str) -> Page {
        let page = self.request(path);
        assert_eq!(page.status, 200, "{path}: {}\n{}", page.text("main"), self.server.log());
        page
    }

    pub fn post(&self, path: &str, fields: &[(String, String)]) -> Page {
        let (name, value) = &self.header;
        self.server.post(path, &[(name, value)], fields)
    }

    /// Presses a button of a page after changing some of its form's fields, and follows a redirect.
    #[track_caller]
    pub fn press(&self, page: &Page, button: &str, changes: &[(&str, &str)]) -> Page {
        let (action, mut fields) = page.form_with(button);
        fields.retain(|(name, _)| changes.iter().all(|(changed, _)| changed != name));
        fields.extend(changes.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())));
        let reply = self.post(&action, &fields);
        if reply.status == 303 { self.get(reply.header("location")) } else { reply }
    }

    /// Opens a settings form of library A, changes fields, and returns the review.
    #[track_caller]
    pub fn review(&self, section: &str, changes: &[(&str, &str)]) -> Page {
        self.press(&self.get(&format!("/staff/lib/A/settings/{section}")), "Predogled", changes)
    }
}
