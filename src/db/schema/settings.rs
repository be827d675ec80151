//! Libraries and their settings.

diesel::table! {
    counters (name) {
        name -> Text,
        value -> BigInt,
    }
}

diesel::table! {
    libraries (id) {
        id -> BigInt,
        code -> Text,
        sigla -> Nullable<Text>,
        revision -> BigInt,
        settings -> Text,
    }
}

diesel::table! {
    library_looks (library_id) {
        library_id -> BigInt,
        colour -> Nullable<BigInt>,
        logo -> Nullable<Binary>,
        logo_checksum -> Nullable<BigInt>,
    }
}

diesel::table! {
    library_revisions (revision) {
        revision -> BigInt,
        library_id -> BigInt,
        made_at -> Timestamp,
        actor -> Nullable<Text>,
        note -> Text,
        settings -> Text,
    }
}

diesel::table! {
    settings_requests (id) {
        id -> BigInt,
        library_id -> BigInt,
        base_revision -> BigInt,
        settings -> Text,
        note -> Text,
        requested_by -> Text,
        requested_at -> Timestamp,
        state -> Text,
        closed_by -> Nullable<Text>,
        closed_at -> Nullable<Timestamp>,
        answer -> Text,
    }
}

diesel::table! {
    code_labels (code, language) {
        code -> Text,
        language -> Text,
        label -> Text,
    }
}

diesel::table! {
    request_keys (library_id, request_key, content) {
        library_id -> BigInt,
        request_key -> Text,
        content -> Text,
        used_on -> Date,
        onward -> Text,
    }
}
