//! Any bytes give an error, or weather that keeps the reader's promises.

#![no_main]

use hottel_engine::weather::{Gaps, Quantity, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut reader = Reader::default();
    // The length picks the settings, so that any weather file is a seed as it is.
    if bytes.len() % 2 == 1 {
        reader.place.latitude_deg = Some(48.0);
        reader.place.longitude_deg = Some(11.5);
        reader.settings.gaps = Some(Gaps::Skip);
        reader.settings.ambient_c = Some(10.0);
    }

    match reader.parse("fuzz", bytes.to_vec()) {
        Err(error) => assert!(!error.cause.is_empty() && !error.remedy.is_empty()),
        Ok(weather) => {
            assert!(!weather.starts().is_empty() && weather.starts().is_sorted_by(|a, b| a < b));
            for quantity in [Quantity::Ghi, Quantity::Dni, Quantity::Incident, Quantity::Ambient] {
                let values = weather.column(quantity).unwrap_or_default();
                assert!(values.iter().all(|value| value.is_finite()));
            }
        }
    }
});
