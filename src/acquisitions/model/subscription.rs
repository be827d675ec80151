//! The period for which a serial is ordered.

use std::ops::RangeInclusive;

use chrono::{Datelike, Months, NaiveDate};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subscription {
    pub year: i32,
    pub begins_on: NaiveDate,
    pub ends_on: NaiveDate,
    pub first_issue_on: Option<NaiveDate>,
    /// The last day on which the next period can be cancelled.
    pub cancel_by: Option<NaiveDate>,
    pub medium: String,
    pub impact_factor: String,
    /// ISSNs or record ids of the same content in other media.
    pub related: Vec<String>,
    /// Its end has passed, and 998 says so.
    pub has_lapsed: bool,
}

impl Subscription {
    pub fn for_year(year: i32) -> Self {
        let day = |month, day| NaiveDate::from_ymd_opt(year, month, day).unwrap_or_default();
        Self { year, begins_on: day(1, 1), ends_on: day(12, 31), ..Self::default() }
    }

    pub fn period(&self) -> RangeInclusive<NaiveDate> {
        self.begins_on..=self.ends_on
    }

    /// Whole years from its beginning, or from an earlier first issue, to its end.
    pub fn whole_years(&self) -> u32 {
        let first_day = self.first_issue_on.map_or(self.begins_on, |day| day.min(self.begins_on));
        self.ends_on.years_since(first_day).unwrap_or(0)
    }

    /// The twelve months that follow it.
    pub fn renewed(&self) -> Option<Self> {
        let a_year_after = |day: NaiveDate| day.checked_add_months(Months::new(12));
        let begins_on = self.ends_on.succ_opt()?;
        Some(Self {
            year: begins_on.year().max(self.year + 1),
            begins_on,
            ends_on: a_year_after(begins_on)?.pred_opt()?,
            first_issue_on: self.first_issue_on.and_then(a_year_after).filter(|day| *day >= begins_on),
            cancel_by: self.cancel_by.and_then(a_year_after),
            has_lapsed: false,
            ..self.clone()
        })
    }
}
