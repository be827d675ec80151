//! Suppliers, funds, orders and invoices.
//!
//! The supplier and the date of an order or an invoice are NULL only in a deleted row, which is never read.

diesel::table! {
    suppliers (id) {
        id -> BigInt,
        library_id -> BigInt,
        name -> Text,
        address -> Text,
        email -> Text,
        note -> Text,
        discount -> BigInt,
        sells_books -> Bool,
        sells_serials -> Bool,
        search_key -> Text,
    }
}

diesel::table! {
    funds (id) {
        id -> BigInt,
        library_id -> BigInt,
        year -> BigInt,
        name -> Text,
        funder -> Text,
        is_for_serials -> Bool,
    }
}

diesel::table! {
    orders (id) {
        id -> BigInt,
        library_id -> BigInt,
        state -> Text,
        supplier_id -> BigInt,
        number -> Text,
        is_serial -> Bool,
        made_on -> Date,
        issued_on -> Nullable<Date>,
        note -> Text,
        search_key -> Text,
    }
}

diesel::table! {
    order_lines (id) {
        id -> BigInt,
        library_id -> BigInt,
        state -> Text,
        kind -> Text,
        order_id -> Nullable<BigInt>,
        supplier_id -> Nullable<BigInt>,
        record_id -> Nullable<BigInt>,
        title -> Text,
        author -> Text,
        imprint -> Text,
        standard_number -> Text,
        method -> Text,
        unit_price -> BigInt,
        discount -> BigInt,
        vat -> BigInt,
        currency -> Text,
        exchange_rate -> BigInt,
        makes_no_copies -> Bool,
        is_unlisted -> Bool,
        vendor_code -> Text,
        priority -> Text,
        note -> Text,
        parent_id -> Nullable<BigInt>,
        priced_with_id -> Nullable<BigInt>,
        cancelled_on -> Nullable<Date>,
        wanted_copy_id -> Nullable<BigInt>,
        quantity -> BigInt,
        cost -> BigInt,
        awaits_invoice -> Bool,
    }
}

diesel::table! {
    order_line_predecessors (id) {
        id -> BigInt,
        order_line_id -> BigInt,
        predecessor_id -> BigInt,
    }
}

diesel::table! {
    order_line_claims (id) {
        id -> BigInt,
        order_line_id -> BigInt,
        claimed_on -> Date,
        number -> Text,
    }
}

diesel::table! {
    subscriptions (order_line_id) {
        order_line_id -> BigInt,
        library_id -> BigInt,
        year -> BigInt,
        begins_on -> Date,
        ends_on -> Date,
        first_issue_on -> Nullable<Date>,
        cancel_by -> Nullable<Date>,
        medium -> Text,
        impact_factor -> Text,
        has_lapsed -> Bool,
        runs_until -> Nullable<Date>,
    }
}

diesel::table! {
    subscription_related_titles (id) {
        id -> BigInt,
        order_line_id -> BigInt,
        identifier -> Text,
    }
}

diesel::table! {
    ordered_copies (id) {
        id -> BigInt,
        order_line_id -> BigInt,
        department -> Text,
        purpose -> Text,
        recipient -> Text,
    }
}

diesel::table! {
    receipts (id) {
        id -> BigInt,
        order_line_id -> BigInt,
        received_on -> Date,
        delivery_note -> Text,
        part -> Text,
        record_id -> Nullable<BigInt>,
    }
}

diesel::table! {
    receipt_copies (receipt_id, ordered_copy_id) {
        receipt_id -> BigInt,
        ordered_copy_id -> BigInt,
    }
}

diesel::table! {
    acquired_copies (copy_id) {
        copy_id -> BigInt,
        order_line_id -> BigInt,
        ordered_copy_id -> Nullable<BigInt>,
        receipt_id -> Nullable<BigInt>,
        is_adopted -> Bool,
        sort_order -> BigInt,
    }
}

diesel::table! {
    proposals (id) {
        id -> BigInt,
        library_id -> BigInt,
        order_line_id -> BigInt,
        member_id -> Nullable<BigInt>,
        name -> Text,
        email -> Text,
        priority -> Text,
        reason -> Text,
        made_on -> Date,
        wants_notice -> Bool,
        notified_on -> Nullable<Date>,
        has_first_issue -> Bool,
    }
}

diesel::table! {
    order_line_templates (id) {
        id -> BigInt,
        library_id -> BigInt,
        name -> Text,
    }
}

diesel::table! {
    template_copies (id) {
        id -> BigInt,
        template_id -> BigInt,
        department -> Text,
        purpose -> Text,
        recipient -> Text,
    }
}

diesel::table! {
    invoices (id) {
        id -> BigInt,
        library_id -> BigInt,
        state -> Text,
        supplier_id -> BigInt,
        number -> Text,
        own_number -> Text,
        invoiced_on -> Date,
        is_serial -> Bool,
        currency -> Text,
        exchange_rate -> BigInt,
        deductible_vat -> BigInt,
        main_invoice_id -> Nullable<BigInt>,
        sent_on -> Nullable<Date>,
        paid_on -> Nullable<Date>,
        from_advance -> BigInt,
        year -> BigInt,
        total -> BigInt,
        search_key -> Text,
    }
}

diesel::table! {
    invoice_lines (id) {
        id -> BigInt,
        invoice_id -> BigInt,
        order_line_id -> Nullable<BigInt>,
        description -> Text,
        unit_price -> BigInt,
        discount -> BigInt,
        vat -> BigInt,
        is_final -> Bool,
    }
}

diesel::table! {
    invoice_line_copies (id) {
        id -> BigInt,
        invoice_line_id -> BigInt,
        ordered_copy_id -> BigInt,
    }
}

diesel::table! {
    invoice_charges (id) {
        id -> BigInt,
        invoice_id -> BigInt,
        fund_id -> BigInt,
        ordered_copy_id -> Nullable<BigInt>,
        department -> Text,
        amount -> BigInt,
    }
}

diesel::table! {
    fund_shares (id) {
        id -> BigInt,
        fund_id -> BigInt,
        share -> BigInt,
        ordered_copy_id -> Nullable<BigInt>,
        invoice_line_id -> Nullable<BigInt>,
        template_copy_id -> Nullable<BigInt>,
    }
}

diesel::table! {
    fund_entries (id) {
        id -> BigInt,
        fund_id -> BigInt,
        made_on -> Date,
        kind -> Text,
        order_line_id -> Nullable<BigInt>,
        invoice_id -> Nullable<BigInt>,
        allocated -> BigInt,
        encumbered -> BigInt,
        expended -> BigInt,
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
        amount -> BigInt,
    }
}

diesel::table! {
    documents (id) {
        id -> BigInt,
        library_id -> BigInt,
        supplier_id -> BigInt,
        order_id -> Nullable<BigInt>,
        order_line_id -> Nullable<BigInt>,
        invoice_id -> Nullable<BigInt>,
        heading -> Text,
        made_on -> Date,
        mailed_on -> Nullable<Date>,
    }
}

diesel::table! {
    document_paragraphs (id) {
        id -> BigInt,
        document_id -> BigInt,
        text -> Text,
    }
}

diesel::table! {
    fund_balances (fund_id) {
        fund_id -> BigInt,
        allocated -> BigInt,
        encumbered -> BigInt,
        expended -> BigInt,
        entry_count -> BigInt,
        movement_count -> BigInt,
    }
}

diesel::table! {
    advance_balances (supplier_id) {
        supplier_id -> BigInt,
        amount -> BigInt,
        entry_count -> BigInt,
    }
}

diesel::table! {
    material_spending (library_id, paid_on, material) {
        library_id -> BigInt,
        paid_on -> Date,
        material -> Text,
        amount -> BigInt,
        row_count -> BigInt,
    }
}

diesel::table! {
    spending_totals (library_id, dimension, paid_on, subject) {
        library_id -> BigInt,
        dimension -> Text,
        subject -> Text,
        paid_on -> Date,
        amount -> BigInt,
        charge_count -> BigInt,
    }
}

diesel::table! {
    acquisition_counts (library_id, list, state) {
        library_id -> BigInt,
        list -> Text,
        state -> Text,
        row_count -> BigInt,
    }
}

diesel::table! {
    order_line_words (library_id, word, order_line_id) {
        library_id -> BigInt,
        word -> Text,
        order_line_id -> BigInt,
    }
}

diesel::table! {
    closed_years (library_id, year) {
        library_id -> BigInt,
        year -> BigInt,
        carrying_since -> Nullable<Timestamp>,
    }
}

diesel::table! {
    document_counters (library_id, name) {
        library_id -> BigInt,
        name -> Text,
        last_number -> Text,
    }
}

diesel::joinable!(acquired_copies -> order_lines (order_line_id));
diesel::joinable!(fund_shares -> invoice_lines (invoice_line_id));
diesel::joinable!(fund_shares -> ordered_copies (ordered_copy_id));
diesel::joinable!(invoice_line_copies -> invoice_lines (invoice_line_id));
diesel::joinable!(invoices -> suppliers (supplier_id));
diesel::joinable!(order_line_predecessors -> order_lines (order_line_id));
diesel::joinable!(order_lines -> suppliers (supplier_id));
diesel::joinable!(orders -> suppliers (supplier_id));
diesel::joinable!(receipt_copies -> receipts (receipt_id));
diesel::joinable!(template_copies -> order_line_templates (template_id));

diesel::allow_tables_to_appear_in_same_query!(acquired_copies, order_lines);
diesel::allow_tables_to_appear_in_same_query!(fund_shares, invoice_lines);
diesel::allow_tables_to_appear_in_same_query!(fund_shares, ordered_copies);
diesel::allow_tables_to_appear_in_same_query!(invoice_line_copies, invoice_lines);
diesel::allow_tables_to_appear_in_same_query!(invoices, suppliers);
diesel::allow_tables_to_appear_in_same_query!(order_line_words, order_lines);
diesel::allow_tables_to_appear_in_same_query!(order_lines, suppliers);
diesel::allow_tables_to_appear_in_same_query!(order_lines, subscriptions);
diesel::allow_tables_to_appear_in_same_query!(orders, suppliers);
diesel::allow_tables_to_appear_in_same_query!(receipt_copies, receipts);
diesel::allow_tables_to_appear_in_same_query!(order_line_predecessors, order_lines);
diesel::allow_tables_to_appear_in_same_query!(order_line_templates, template_copies);
diesel::allow_tables_to_appear_in_same_query!(order_lines, receipts);
