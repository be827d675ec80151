//! The numbers and messages of SRU's diagnostics, as the standard lists them.

macro_rules! diagnostics {
    ($($name:ident = $number:literal, $message:literal;)*) => {
        $(pub const $name: u16 = $number;)*

        pub fn message(number: u16) -> &'static str {
            match number {
                $($name => $message,)*
                _ => message(GENERAL_ERROR),
            }
        }
    };
}

diagnostics! {
    GENERAL_ERROR = 1, "General system error";
    TEMPORARILY_UNAVAILABLE = 2, "System temporarily unavailable";
    UNSUPPORTED_OPERATION = 4, "Unsupported operation";
    UNSUPPORTED_VERSION = 5, "Unsupported version";
    UNSUPPORTED_PARAMETER_VALUE = 6, "Unsupported parameter value";
    MISSING_PARAMETER = 7, "Mandatory parameter not supplied";
    UNSUPPORTED_PARAMETER = 8, "Unsupported parameter";
    SYNTAX_ERROR = 10, "Query syntax error";
    QUERY_TOO_LONG = 12, "Too many characters in query";
    INVALID_PARENTHESES = 13, "Invalid or unsupported use of parentheses";
    INVALID_QUOTES = 14, "Invalid or unsupported use of quotes";
    UNSUPPORTED_CONTEXT_SET = 15, "Unsupported context set";
    UNSUPPORTED_INDEX = 16, "Unsupported index";
    UNSUPPORTED_RELATION = 19, "Unsupported relation";
    UNSUPPORTED_RELATION_MODIFIER = 20, "Unsupported relation modifier";
    UNSUPPORTED_RELATION_FOR_INDEX = 22, "Unsupported combination of relation and index";
    EMPTY_TERM = 27, "Empty term unsupported";
    UNSUPPORTED_MASK = 28, "Masking character not supported";
    MASKED_WORD_TOO_SHORT = 29, "Masked words too short";
    TOO_MANY_MASKS = 30, "Too many masking characters in term";
    UNSUPPORTED_ANCHOR = 31, "Anchoring character not supported";
    INVALID_TERM = 36, "Term in invalid format for index or relation";
    TOO_MANY_BOOLEANS = 38, "Too many boolean operators in query";
    UNSUPPORTED_PROXIMITY = 39, "Proximity not supported";
    UNSUPPORTED_BOOLEAN_MODIFIER = 46, "Unsupported boolean modifier";
    MISPLACED_MASK = 49, "Masking character in unsupported position";
    START_OUT_OF_RANGE = 61, "First record position out of range";
    UNKNOWN_SCHEMA = 66, "Unknown schema for retrieval";
    UNSUPPORTED_PACKING = 71, "Unsupported record packing";
    UNSUPPORTED_XPATH = 72, "XPath retrieval unsupported";
    UNSUPPORTED_SORT_SEQUENCE = 82, "Unsupported sort sequence";
    TOO_MANY_SORT_KEYS = 84, "Too many sort keys to sort";
    UNSUPPORTED_SORT_PATH = 88, "Unsupported path for sort";
    UNSUPPORTED_CASE = 91, "Unsupported case";
    UNSUPPORTED_MISSING_VALUE = 92, "Unsupported missing value action";
    UNSUPPORTED_STYLESHEET = 110, "Stylesheets not supported";
    UNKNOWN_DATABASE = 235, "Database does not exist";
}
