//! Members, loans, reservations and mail.

use super::{availability_changes, copies, copy_classes, local_records, record_changes, records};

diesel::table! {
    members (id) {
        id -> BigInt,
        library_id -> BigInt,
        card -> Text,
        name -> Text,
        name_key -> Text,
        email -> Text,
        phone -> Text,
        category -> Text,
        expires_on -> Nullable<Date>,
        language -> Text,
        block -> Text,
        keeps_history -> Bool,
        password_hash -> Nullable<Text>,
        feed_key -> Nullable<Text>,
        surname -> Text,
        given_name -> Text,
        address -> Text,
        born_on -> Nullable<Date>,
        group_name -> Text,
        guardian -> Text,
        note -> Text,
        joined_on -> Nullable<Date>,
        registered_on -> Nullable<Date>,
        slovenian_key -> Text,
        serbian_key -> Text,
        english_key -> Text,
        told_of_expiry -> Nullable<Date>,
    }
}

diesel::table! {
    former_cards (library_id, card) {
        library_id -> BigInt,
        card -> Text,
        member_id -> BigInt,
        replaced_on -> Date,
    }
}

diesel::table! {
    member_words (member_id, word) {
        member_id -> BigInt,
        library_id -> BigInt,
        word -> Text,
    }
}

diesel::table! {
    member_secrets (secret_hash) {
        secret_hash -> Text,
        member_id -> BigInt,
        expires_at -> Timestamp,
    }
}

diesel::table! {
    saved_records (member_id, list, record_id) {
        member_id -> BigInt,
        list -> Text,
        record_id -> BigInt,
        saved_at -> Timestamp,
    }
}

diesel::table! {
    loans (id) {
        id -> BigInt,
        library_id -> BigInt,
        copy_id -> Nullable<BigInt>,
        unit -> Text,
        purpose -> Nullable<Text>,
        member_id -> Nullable<BigInt>,
        unknown_card -> Nullable<Text>,
        member_category -> Nullable<Text>,
        department -> Nullable<Text>,
        channel -> Nullable<Text>,
        lent_on -> Nullable<Date>,
        due_on -> Nullable<Date>,
        renewed_on -> Nullable<Date>,
        renewals -> BigInt,
        reminded -> BigInt,
        fined -> BigInt,
        is_from_item -> Bool,
        ended_on -> Nullable<Date>,
        outcome -> Nullable<Text>,
        record_id -> Nullable<BigInt>,
        part_label -> Nullable<Text>,
        history_position -> Nullable<BigInt>,
        lent_at -> Nullable<Timestamp>,
        age_band -> Nullable<Text>,
        reminders -> BigInt,
    }
}

diesel::table! {
    renewals (id) {
        id -> BigInt,
        loan_id -> BigInt,
        renewed_on -> Date,
        channel -> Nullable<Text>,
    }
}

diesel::table! {
    unit_states (copy_id, unit) {
        copy_id -> BigInt,
        unit -> Text,
        library_id -> BigInt,
        status -> Nullable<Text>,
        status_date -> Nullable<Date>,
        department -> Nullable<Text>,
        member_id -> Nullable<BigInt>,
        unknown_card -> Nullable<Text>,
        is_from_item -> Bool,
    }
}

diesel::table! {
    class_counts (class_id) {
        class_id -> BigInt,
        copies -> BigInt,
        taken -> BigInt,
        lent -> BigInt,
        set_aside -> BigInt,
        withheld -> BigInt,
        lost -> BigInt,
    }
}

diesel::table! {
    reservations (id) {
        id -> BigInt,
        library_id -> BigInt,
        member_id -> BigInt,
        record_id -> BigInt,
        volume -> Text,
        third_level -> Text,
        unit_title -> Text,
        issue -> Text,
        part_label -> Text,
        channel -> Text,
        pick_up -> Nullable<Text>,
        placed_on -> Date,
        copy_id -> Nullable<BigInt>,
        unit -> Nullable<Text>,
        is_pulled -> Bool,
        position -> Nullable<BigInt>,
        set_aside_on -> Nullable<Date>,
        is_unfillable -> Bool,
    }
}

diesel::table! {
    uncollected_units (copy_id, unit) {
        copy_id -> BigInt,
        unit -> Text,
        library_id -> BigInt,
    }
}

diesel::table! {
    charges (id) {
        id -> BigInt,
        member_id -> BigInt,
        made_on -> Date,
        kind -> Text,
        hundredths -> BigInt,
        title -> Text,
        note -> Text,
        actor -> Nullable<Text>,
        loan_id -> Nullable<BigInt>,
        cash_entry_id -> Nullable<BigInt>,
    }
}

diesel::table! {
    cash_entries (id) {
        id -> BigInt,
        library_id -> BigInt,
        year -> BigInt,
        number -> BigInt,
        made_on -> Date,
        made_at -> Nullable<Timestamp>,
        method -> Nullable<Text>,
        kind -> Text,
        hundredths -> BigInt,
        member_id -> Nullable<BigInt>,
        actor -> Nullable<Text>,
        note -> Text,
        payment_id -> Nullable<BigInt>,
    }
}

diesel::table! {
    cash_entry_parts (entry_id, kind) {
        entry_id -> BigInt,
        kind -> Text,
        hundredths -> BigInt,
    }
}

diesel::table! {
    past_closures (library_id, day) {
        library_id -> BigInt,
        day -> Date,
    }
}

diesel::table! {
    active_months (member_id, month) {
        library_id -> BigInt,
        month -> Date,
        member_id -> BigInt,
        member_category -> Text,
        has_borrowed -> Bool,
        age_band -> Nullable<Text>,
    }
}

diesel::table! {
    daily_counts (library_id, day) {
        library_id -> BigInt,
        day -> Date,
        loans -> BigInt,
        returns -> BigInt,
    }
}

diesel::table! {
    outgoing_mail (id) {
        id -> BigInt,
        library_id -> BigInt,
        member_id -> Nullable<BigInt>,
        notice -> Nullable<Text>,
        loan_id -> Nullable<BigInt>,
        copy_id -> Nullable<BigInt>,
        unit -> Nullable<Text>,
        address -> Nullable<Text>,
        subject -> Nullable<Text>,
        body -> Nullable<Text>,
        attempts -> BigInt,
        next_try_at -> Nullable<Timestamp>,
        error -> Text,
    }
}

diesel::joinable!(outgoing_mail -> members (member_id));
diesel::allow_tables_to_appear_in_same_query!(members, outgoing_mail);
diesel::allow_tables_to_appear_in_same_query!(loans, unit_states);
diesel::allow_tables_to_appear_in_same_query!(reservations, record_changes);
diesel::allow_tables_to_appear_in_same_query!(reservations, availability_changes);
diesel::allow_tables_to_appear_in_same_query!(reservations, unit_states);
diesel::allow_tables_to_appear_in_same_query!(loans, copies);
diesel::allow_tables_to_appear_in_same_query!(loans, local_records);
diesel::allow_tables_to_appear_in_same_query!(class_counts, copy_classes);
diesel::allow_tables_to_appear_in_same_query!(members, member_words);
diesel::allow_tables_to_appear_in_same_query!(loans, records);
diesel::allow_tables_to_appear_in_same_query!(members, saved_records);
diesel::allow_tables_to_appear_in_same_query!(charges, loans);
