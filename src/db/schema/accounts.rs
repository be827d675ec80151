//! Accounts, their sign-ins, and the log.

diesel::table! {
    users (id) {
        id -> BigInt,
        name -> Text,
        role -> Text,
        library_id -> Nullable<BigInt>,
        enabled -> Bool,
        password_hash -> Text,
        may_change_status -> Bool,
    }
}

diesel::table! {
    credentials (id) {
        id -> BigInt,
        user_id -> BigInt,
        secret_hash -> Text,
        created_at -> Timestamp,
        expires_at -> Nullable<Timestamp>,
    }
}

diesel::table! {
    kiosks (user_id) {
        user_id -> BigInt,
        charset -> Text,
        language -> Text,
        needs_pin -> Bool,
    }
}

diesel::table! {
    password_attempts (id) {
        id -> BigInt,
        name -> Text,
        address -> Text,
        made_at -> Timestamp,
    }
}

diesel::table! {
    audit_log (id) {
        id -> BigInt,
        made_at -> Timestamp,
        actor -> Nullable<Text>,
        library_id -> Nullable<BigInt>,
        action -> Text,
        subject -> Text,
    }
}

diesel::joinable!(credentials -> users (user_id));
diesel::joinable!(kiosks -> users (user_id));
diesel::allow_tables_to_appear_in_same_query!(users, credentials, kiosks);
