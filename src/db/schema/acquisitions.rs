//! Suppliers, funds, orders and invoices.

diesel::table! {
    suppliers (id) {
        id -> BigInt,
        library_id -> BigInt,
        name -> Text,
        details -> Text,
    }
}

diesel::table! {
    funds (id) {
        id -> BigInt,
        library_id -> BigInt,
        year -> BigInt,
        name -> Text,
        details -> Text,
    }
}

diesel::table! {
    closed_years (library_id, year) {
        library_id -> BigInt,
        year -> BigInt,
    }
}

diesel::table! {
    orders (id) {
        id -> BigInt,
        library_id -> BigInt,
        supplier_id -> BigInt,
        number -> Text,
        details -> Text,
    }
}

diesel::table! {
    order_items (id) {
        id -> BigInt,
        library_id -> BigInt,
        order_id -> Nullable<BigInt>,
        record_id -> Nullable<BigInt>,
        state -> Text,
        year -> Nullable<BigInt>,
        runs_until -> Nullable<Date>,
        search_key -> Text,
        details -> Text,
    }
}

diesel::table! {
    item_links (other_id, item_id) {
        item_id -> BigInt,
        other_id -> BigInt,
    }
}

diesel::table! {
    acquired_copies (copy_id) {
        copy_id -> BigInt,
        item_id -> BigInt,
    }
}

diesel::table! {
    proposals (id) {
        id -> BigInt,
        library_id -> BigInt,
        item_id -> BigInt,
        member_id -> Nullable<BigInt>,
        details -> Text,
    }
}

diesel::table! {
    item_templates (id) {
        id -> BigInt,
        library_id -> BigInt,
        name -> Text,
        details -> Text,
    }
}

diesel::table! {
    invoices (id) {
        id -> BigInt,
        library_id -> BigInt,
        supplier_id -> BigInt,
        number -> Text,
        year -> BigInt,
        paid_on -> Nullable<Date>,
        details -> Text,
    }
}

diesel::table! {
    invoice_items (item_id, invoice_id) {
        invoice_id -> BigInt,
        item_id -> BigInt,
    }
}

diesel::table! {
    fund_entries (id) {
        id -> BigInt,
        fund_id -> BigInt,
        made_on -> Date,
        kind -> Text,
        source_id -> Nullable<BigInt>,
        granted -> BigInt,
        reserved -> BigInt,
        spent -> BigInt,
        note -> Text,
        actor -> Nullable<Text>,
    }
}

diesel::table! {
    advances (id) {
        id -> BigInt,
        supplier_id -> BigInt,
        made_on -> Date,
        order_id -> Nullable<BigInt>,
        invoice_id -> Nullable<BigInt>,
        number -> Text,
        hundredths -> BigInt,
    }
}

diesel::table! {
    document_counters (library_id, name) {
        library_id -> BigInt,
        name -> Text,
        last_number -> Text,
    }
}

diesel::table! {
    documents (id) {
        id -> BigInt,
        library_id -> BigInt,
        subject -> Text,
        details -> Text,
    }
}

diesel::allow_tables_to_appear_in_same_query!(orders, order_items, item_links);
diesel::allow_tables_to_appear_in_same_query!(invoices, invoice_items);
