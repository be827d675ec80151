//! Enums that are stored by name.

/// Lets a column of text hold an enum that derives strum's `IntoStaticStr` and `EnumString`. A stored name that
/// the enum does not know is an error.
macro_rules! stored_as_text {
    ($name:ty) => {
        const _: () = {
            use diesel::backend::Backend;
            use diesel::deserialize::{self, FromSql, Queryable};
            use diesel::serialize::{self, Output, ToSql};
            use diesel::sql_types::{Nullable, Text};

            impl<DB: Backend> ToSql<Text, DB> for $name
            where
                str: ToSql<Text, DB>,
            {
                fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, DB>) -> serialize::Result {
                    <str as ToSql<Text, DB>>::to_sql(<&'static str>::from(self), out)
                }
            }

            impl<DB: Backend> FromSql<Text, DB> for $name
            where
                String: FromSql<Text, DB>,
            {
                fn from_sql(value: DB::RawValue<'_>) -> deserialize::Result<Self> {
                    let stored = String::from_sql(value)?;
                    stored.parse().map_err(|_| format!("{stored:?} is no {}", stringify!($name)).into())
                }
            }

            impl<DB: Backend> Queryable<Text, DB> for $name
            where
                String: FromSql<Text, DB>,
            {
                type Row = Self;

                fn build(row: Self) -> deserialize::Result<Self> {
                    Ok(row)
                }
            }

    $crate::db::stored_as_text!(@bind $name, Text);
    $crate::db::stored_as_text!(@bind &$name, Text);
    $crate::db::stored_as_text!(@bind $name, Nullable<Text>);
    $crate::db::stored_as_text!(@bind &$name, Nullable<Text>);
        };
    };
    (@bind $value:ty, $column:ty) => {
        impl diesel::expression::AsExpression<$column> for $value {
            type Expression = <&'static str as diesel::expression::AsExpression<$column>>::Expression;

            fn as_expression(self) -> Self::Expression {
                diesel::expression::AsExpression::<$column>::as_expression(<&'static str>::from(self))
            }
        }
    };
}
pub(crate) use stored_as_text;

// The rules know nothing of the database.
stored_as_text!(crate::rules::Channel);
stored_as_text!(crate::rules::LoanStatus);
stored_as_text!(crate::rules::Purpose);
