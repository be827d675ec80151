//! Hands an e-mail to the mail server.

use std::time::Duration;

use anyhow::{Context, Result};
use lettre::message::Mailbox;
use lettre::message::header::ContentType;
use lettre::{Address, Message, SmtpTransport, Transport};

use crate::accounts::secrets;
use crate::libraries::Library;
use crate::support::message::excerpt;

const TIMEOUT: Duration = Duration::from_secs(20);

pub struct Mailer {
    transport: SmtpTransport,
    from: Address,
    public_url: Option<String>,
}

pub struct Email<'a> {
    pub name: Option<&'a str>,
    pub address: &'a str,
    pub subject: &'a str,
    pub body: &'a str,
}

pub struct DeliveryError {
    /// Trying again would not help.
    pub is_permanent: bool,
    pub cause: String,
}

impl DeliveryError {
    fn logged(is_permanent: bool, cause: impl ToString) -> Self {
        // The cause may quote the address, which does not belong in the log.
        log::warn!("a letter could not be mailed; the staff area has the cause");
        Self { is_permanent, cause: excerpt(&cause.to_string()) }
    }
}

impl Mailer {
    pub fn new(url: &str, from: Option<&str>, public_url: Option<&str>) -> Result<Self> {
        let transport =
            SmtpTransport::from_url(url).context("the SMTP URL cannot be read; write smtp://host or smtps://host")?;
        let from = from.context("mail needs a sender; set --mail-from")?;
        Ok(Self {
            transport: transport.timeout(Some(TIMEOUT)).build(),
            from: from.parse().with_context(|| format!("the sender {from:?} is not an e-mail address"))?,
            public_url: public_url.map(|url| url.trim_end_matches('/').to_owned()),
        })
    }

    /// Links in mail go only to the address that the operator has set, never to one that a request named.
    pub fn link(&self, path: &str) -> Option<String> {
        self.public_url.as_ref().map(|url| format!("{url}{path}"))
    }

    pub fn deliver(&self, library: &Library, email: &Email<'_>) -> Result<(), DeliveryError> {
        let message = self.message(library, email).map_err(|error| DeliveryError::logged(true, error))?;
        self.transport.send(&message).map_err(|error| DeliveryError::logged(error.is_permanent(), error))?;
        Ok(())
    }

    fn message(&self, library: &Library, email: &Email<'_>) -> Result<Message> {
        let mut message = Message::builder()
            .from(Mailbox::new(Some(library.profile.name.clone()), self.from.clone()))
            .to(Mailbox::new(email.name.map(str::to_owned), email.address.parse()?))
            .subject(email.subject)
            .message_id(Some(format!("<{}@{}>", secrets::random(24)?, self.from.domain())))
            .header(ContentType::TEXT_PLAIN);
        if let Some(Ok(address)) = library.profile.contact.email.as_deref().map(str::parse::<Address>) {
            message = message.reply_to(address.into());
        }
        Ok(message.body(format!("{}\n", email.body))?)
    }
}
