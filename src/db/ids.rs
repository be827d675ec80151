//! Typed ids, so that a copy's id cannot be passed for a record's.

use std::fmt;

use diesel::backend::Backend;
use diesel::deserialize::{self, FromSql, FromSqlRow};
use diesel::expression::AsExpression;
use diesel::serialize::{self, Output, ToSql};
use diesel::sql_types::BigInt;

macro_rules! id {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, AsExpression, FromSqlRow)]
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

impl RecordId {
    /// The largest 000$x. Polica's own ids lie above it, and below 2^53, which JSON still carries.
    pub const MAX_SHARED: Self = Self(999_999_999_999_999);

    pub fn parse(digits: &str) -> Option<Self> {
        digits.parse().ok().filter(|_| digits.bytes().all(|digit| digit.is_ascii_digit())).map(Self)
    }
}
