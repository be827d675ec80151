//! What the rules need to know about a bibliographic record.

use super::comment::Comment;
use super::policy::Material;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RecordKind {
    /// Integrating resources too, even when their holdings are in 997.
    #[default]
    Monograph,
    Serial,
    Article,
    PerformedWork,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RecordFacts {
    pub kind: RecordKind,
    pub material: Material,
    pub online: bool,
    pub in_print: bool,
}

/// Why a record has no holdings, as far as the record tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absence {
    PerformedWork,
    Online,
    InPrint,
    Unexplained,
}

impl Absence {
    /// `None` reads "ni zaloge".
    pub fn comment(self) -> Option<Comment> {
        match self {
            Self::Online => Some(Comment::Online),
            Self::InPrint => Some(Comment::InPrint),
            Self::PerformedWork | Self::Unexplained => None,
        }
    }
}

impl RecordFacts {
    /// Whether copies are judged alike under both.
    pub fn is_same_type(&self, other: &Self) -> bool {
        self.kind == other.kind && self.material == other.material
    }

    pub fn absence(&self) -> Absence {
        if self.kind == RecordKind::PerformedWork {
            Absence::PerformedWork
        } else if self.online {
            Absence::Online
        } else if self.in_print {
            Absence::InPrint
        } else {
            Absence::Unexplained
        }
    }

    /// Whether the union catalogue lists it under "vse gradivo (tudi e-viri)".
    pub fn listed_in_union(&self) -> bool {
        self.kind != RecordKind::PerformedWork
    }

    /// How element 9 reads, which depends on whether any other element is filled.
    pub(super) fn element_9_comment(&self, is_only_element: bool) -> Comment {
        if self.online && is_only_element {
            Comment::Online
        } else if self.in_print {
            Comment::InPrint
        } else {
            Comment::AskLibrary
        }
    }
}
