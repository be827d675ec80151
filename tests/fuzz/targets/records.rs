//! No file makes a reader panic, and whatever is read survives being written and read again.

#![no_main]

#[path = "../../../src/formats"]
mod formats {
    pub mod charset;
    pub mod marc;
}
#[path = "../../../src/support"]
mod support {
    pub mod message;
}

use formats::marc::{self, Description, Format, Records, Writer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for record in Records::of_bytes(bytes).into_iter().flatten().filter_map(|entry| entry.record.ok()) {
        let description = Description::of(&record);
        std::hint::black_box(description.isbns.iter().filter_map(|text| marc::isbn(text)).count());
        for format in [Format::MarcXml, Format::Iso2709] {
            let mut written = Vec::new();
            let mut writer = Writer::begin(&mut written, format).unwrap();
            if writer.write(&record).unwrap().is_ok() {
                writer.finish().unwrap();
                let again: Vec<_> = Records::of_bytes(&written).unwrap().map(|entry| entry.record.unwrap()).collect();
                assert_eq!(again.len(), 1);
                assert_eq!(again[0].fields().collect::<Vec<_>>(), record.fields().collect::<Vec<_>>());
            }
        }
    }
});
