//! Typed ids, so that a copy's id cannot be passed for a record's.

use std::fmt;

use diesel::backend::Backend;
use diesel::deserialize::{self, FromSql, FromSqlRow};
use diesel::expression::AsExpression;
use diesel::serialize::{self, Output, ToSql};
use diesel::sql_types::BigInt;

macro_rules! id {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, AsExpression, FromSqlRow)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[diesel(sql_type = BigInt)]
        pub struct $name(pub i64);

        impl<DB: Backend> ToSql<BigInt, DB> for $name
        where
            i64: ToSql<BigInt, DB>,
        {
            fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, DB>) -> serialize::Result {
                self.0.to_sql(out)
            }
        }

        impl<DB: Backend> FromSql<BigInt, DB> for $name
        where
            i64: FromSql<BigInt, DB>,
        {
            fn from_sql(value: DB::RawValue<'_>) -> deserialize::Result<Self> {
                i64::from_sql(value).map(Self)
            }
        }

        impl From<$name> for i64 {
            fn from(id: $name) -> Self {
                id.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(out)
            }
        }
    };
}

id!(LibraryId);
id!(RecordId);
id!(CopyId);
id!(ClassId);
id!(UserId);
id!(MemberId);
id!(LoanId);
id!(ReservationId);
id!(CashEntryId);

/// An id that has its default value until its row is inserted.
pub trait Unsaved: Copy + Default + PartialEq {
    fn is_unsaved(self) -> bool {
        self == Self::default()
    }
}

/// The id of something that is put together before it is saved. Forms name it by its number.
macro_rules! acquisitions_id {
    ($($name:ident),+) => {$(
        id!(#[derive(Default)] $name);

        impl Unsaved for $name {}

        impl std::str::FromStr for $name {
            type Err = std::num::ParseIntError;

            fn from_str(number: &str) -> Result<Self, Self::Err> {
                number.parse().map(Self)
            }
        }
    )+};
}

acquisitions_id!(SupplierId, FundId, OrderId, OrderLineId, OrderedCopyId, ReceiptId, ProposalId, TemplateId);
acquisitions_id!(TemplateCopyId, InvoiceId, InvoiceLineId, DocumentId);

impl RecordId {
    /// The largest 000$x. Polica's own ids lie above it, and below 2^53, which JSON still carries.
    pub const MAX_SHARED: Self = Self(999_999_999_999_999);

    pub fn parse(digits: &str) -> Option<Self> {
        digits.parse().ok().filter(|_| digits.bytes().all(|digit| digit.is_ascii_digit())).map(Self)
    }
}
