//! Counters of numbers, volumes and their issues.

use super::copies;

diesel::table! {
    number_counters (id) {
        id -> BigInt,
        library_id -> BigInt,
        name -> Text,
        target -> Text,
        last_number -> Text,
        highest -> Text,
        format -> Text,
        material -> Text,
        is_active -> Bool,
    }
}

diesel::table! {
    counter_locations (counter_id, position) {
        counter_id -> BigInt,
        position -> BigInt,
        location -> Text,
    }
}

diesel::table! {
    retentions (library_id, record_id) {
        library_id -> BigInt,
        record_id -> BigInt,
        years -> BigInt,
    }
}

diesel::table! {
    volumes (copy_id) {
        copy_id -> BigInt,
        library_id -> BigInt,
        is_closed -> Bool,
        pattern -> Text,
        first_issue -> Text,
        starts_on -> Nullable<Date>,
        grace_days -> BigInt,
        note -> Text,
    }
}

diesel::table! {
    issues (copy_id, position) {
        copy_id -> BigInt,
        position -> BigInt,
        label -> Text,
        state -> Text,
        is_predicted -> Bool,
        expected_on -> Nullable<Date>,
        received_on -> Nullable<Date>,
        note -> Text,
    }
}

diesel::table! {
    issue_claims (copy_id, issue_position, position) {
        copy_id -> BigInt,
        issue_position -> BigInt,
        position -> BigInt,
        claimed_on -> Date,
    }
}

diesel::allow_tables_to_appear_in_same_query!(copies, volumes, issues, issue_claims);
diesel::allow_tables_to_appear_in_same_query!(number_counters, counter_locations);
