//! A document for a supplier, or a notice to a proposer, to print or to mail.

use super::cells::Cell;
use super::sheet::{Sheet, Task};
use super::{Office, Onward, Typed, Work};
use crate::acquisitions::documents::Document;
use crate::acquisitions::proposals::Proposal;
use crate::acquisitions::suppliers::Supplier;
use crate::circulation::letters::Letter;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::web::http::error::HttpError;
use crate::web::staff::context::StaffContext;
use crate::web::views::layout::Link;

impl Work for Document {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let document = office.named::<Self>(db)?;
        let (mut sheet, supplier) =
            (Sheet::of("orders", &document.heading), office.get::<Supplier>(db, document.supplier)?);
        sheet.links.push(Link::new(office.t.get("document-back"), office.staff.path(format!("/{}", document.about))));
        let to = office.link(&supplier.name, "suppliers", supplier.id).aside([&supplier.email]);
        sheet.facts = vec![("supplier", to), ("mailed-on", office.date(document.mailed_on))];
        sheet.letter = Some(Letter { subject: document.heading, paragraphs: document.paragraphs });
        sheet.tasks.extend(office.buyer.mail.map(|_| Task::new(&["mail"], Vec::new()).open(true)));
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, _: &Typed<'_>) -> Result<Onward, Refusal> {
        office.buyer.mail_document(db, office.id()).map(|()| Onward(String::new(), "mailed"))
    }
}

impl Work for Proposal {
    fn sheet(office: &Office<'_>, db: &mut Connection) -> Result<Sheet, HttpError> {
        let (t, proposal) = (office.t, office.named::<Self>(db)?);
        let (letter, address) = StaffContext::found(
            office.buyer.notice(db, &proposal, &office.staff.request.app.messages),
            "missing-thing",
        )?;
        let mut sheet = Sheet::of("proposals", t.get("proposal-notice"));
        sheet.links.push(Link::new(t.get("document-back"), office.staff.path(format!("/items/{}", proposal.item))));
        sheet.facts = vec![
            ("proposer", office.proposer(db, &proposal)?),
            ("member-email", Cell::text(&address)),
            ("notified-on", office.date(proposal.notified_on)),
        ];
        sheet.letter = Some(letter);
        sheet.tasks.push(
            Task::new(
                &[if office.buyer.mail.is_some() && !address.is_empty() { "mail" } else { "notified" }],
                Vec::new(),
            )
            .open(true),
        );
        Ok(sheet)
    }

    fn act(office: &Office<'_>, db: &mut Connection, _: &Typed<'_>) -> Result<Onward, Refusal> {
        office
            .buyer
            .notify(db, office.id())
            .map(|is_mailed| Onward(String::new(), if is_mailed { "mailed" } else { "saved" }))
    }
}
