//! Records, copies and imports.

use super::unit_states;

diesel::table! {
    records (id) {
        id -> BigInt,
        material -> Text,
        issn -> Nullable<Text>,
        updated_at -> Timestamp,
        marc -> Text,
        version -> BigInt,
        source -> Nullable<Text>,
        described_by -> Nullable<BigInt>,
        actor -> Nullable<Text>,
        private_to -> Nullable<BigInt>,
    }
}

diesel::table! {
    record_versions (record_id, version) {
        record_id -> BigInt,
        version -> BigInt,
        made_at -> Timestamp,
        source -> Nullable<Text>,
        described_by -> Nullable<BigInt>,
        actor -> Nullable<Text>,
        private_to -> Nullable<BigInt>,
        marc -> Text,
    }
}

diesel::table! {
    local_records (record_id, library_id) {
        record_id -> BigInt,
        library_id -> BigInt,
        in_union -> Bool,
        added_at -> Timestamp,
        source_key -> Nullable<Text>,
        fingerprint -> Nullable<BigInt>,
        is_matched -> Bool,
        report -> Nullable<Text>,
        reported_by -> Nullable<BigInt>,
        summary -> Nullable<Text>,
        is_at_desk -> Bool,
        file_report -> Nullable<Text>,
    }
}

diesel::table! {
    record_departments (record_id, library_id, department) {
        record_id -> BigInt,
        library_id -> BigInt,
        department -> Text,
        for_readers -> Bool,
        at_desk -> Bool,
    }
}

diesel::table! {
    record_isbns (isbn, record_id) {
        isbn -> BigInt,
        record_id -> BigInt,
    }
}

diesel::table! {
    record_replacements (id) {
        id -> BigInt,
        record_id -> BigInt,
        library_id -> Nullable<BigInt>,
        replacement_id -> BigInt,
    }
}

diesel::table! {
    record_changes (record_id) {
        record_id -> BigInt,
        sequence -> BigInt,
        changed_at -> BigInt,
    }
}

diesel::table! {
    availability_changes (record_id, library_id) {
        record_id -> BigInt,
        library_id -> BigInt,
        sequence -> BigInt,
    }
}

diesel::table! {
    former_holders (record_id, library_id) {
        record_id -> BigInt,
        library_id -> BigInt,
    }
}

diesel::table! {
    copy_classes (id) {
        id -> BigInt,
        library_id -> BigInt,
        material -> Text,
        is_volume -> Bool,
        numbered -> Bool,
        location -> Nullable<Text>,
        subfield_p -> Text,
        subfield_q -> Text,
        subfield_u -> Text,
    }
}

diesel::table! {
    copies (id) {
        id -> BigInt,
        library_id -> BigInt,
        record_id -> BigInt,
        class_id -> BigInt,
        deleted_at -> Nullable<Timestamp>,
        is_from_file -> Bool,
        field -> Text,
        position -> Nullable<BigInt>,
    }
}

diesel::table! {
    copy_numbers (library_id, number) {
        library_id -> BigInt,
        number -> Text,
        copy_id -> BigInt,
        unit -> Nullable<Text>,
        is_accession -> Bool,
        accessioned_on -> Nullable<Date>,
        supplier -> Nullable<Text>,
    }
}

diesel::table! {
    accession_counts (library_id, dimension, accessioned_on, subject) {
        library_id -> BigInt,
        dimension -> Text,
        accessioned_on -> Date,
        subject -> Text,
        row_count -> BigInt,
    }
}

diesel::table! {
    file_copies (copy_id) {
        copy_id -> BigInt,
        library_id -> BigInt,
        record_id -> BigInt,
        number -> Nullable<Text>,
        field -> Text,
    }
}

diesel::table! {
    item_states (copy_id) {
        copy_id -> BigInt,
        is_lent -> Bool,
        due_on -> Nullable<Date>,
        department -> Nullable<Text>,
    }
}

diesel::table! {
    import_jobs (id) {
        id -> BigInt,
        library_id -> BigInt,
        actor -> Text,
        file_name -> Text,
        is_dry_run -> Bool,
        started_at -> Timestamp,
        seen_at -> Timestamp,
        percent -> BigInt,
        outcome -> Nullable<Text>,
        rejects -> Nullable<Binary>,
        is_cancelled -> Bool,
    }
}

diesel::table! {
    /// Temporary: the records that the running import has seen.
    import_records (record_id) {
        record_id -> BigInt,
        changed -> Bool,
    }
}

diesel::table! {
    /// Temporary: the copies that the running import has seen.
    import_copies (copy_id) {
        copy_id -> BigInt,
    }
}

diesel::joinable!(local_records -> records (record_id));
diesel::joinable!(copies -> copy_classes (class_id));
diesel::joinable!(copy_numbers -> copies (copy_id));
diesel::allow_tables_to_appear_in_same_query!(
    records,
    local_records,
    copies,
    copy_classes,
    copy_numbers,
    unit_states,
    import_records,
    import_copies
);
diesel::allow_tables_to_appear_in_same_query!(record_changes, local_records, former_holders);
diesel::allow_tables_to_appear_in_same_query!(local_records, record_departments);
diesel::joinable!(file_copies -> copies (copy_id));
diesel::allow_tables_to_appear_in_same_query!(file_copies, copies);
