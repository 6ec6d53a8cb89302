//! Damaged and truncated files give an error or finite values, and never a panic.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::providers::*;
use super::*;

const DEBRIS: [&str; 20] = [
    "",
    ",",
    ";",
    "\n",
    "\"",
    "-",
    ":",
    ".",
    " ",
    "9",
    "99999999999",
    "1e308",
    "NaN",
    "inf",
    "\u{0}",
    "é",
    "24:00",
    "(",
    "Z",
    "#",
];

fn files() -> Vec<String> {
    let undated = "hour,T_a,I_T\n11-12,2,500\n12-1,3,600\n1-2,3,550\n".to_owned();
    vec![
        clean(),
        undated,
        tmy3(),
        tmy2(),
        epw(),
        nsrdb(),
        pvgis(),
        open_meteo(),
        nasa_power(),
        knmi(),
        dwd("Rechtswert : 3731500\nHochwert : 2677500"),
    ]
}

const NEVER_MISSING: [Quantity; 5] =
    [Quantity::Ghi, Quantity::Dni, Quantity::Dhi, Quantity::Incident, Quantity::Ambient];

/// Some bytes of a file that give way to debris.
#[derive(Debug)]
struct Cut {
    at: Index,
    is_in_head: bool,
    length: usize,
    debris: &'static str,
}

fn cut() -> impl Strategy<Value = Cut> {
    (any::<Index>(), any::<bool>(), 0..6_usize, prop::sample::select(&DEBRIS[..]))
        .prop_map(|(at, is_in_head, length, debris)| Cut { at, is_in_head, length, debris })
}

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1942),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]
    #[test]
    fn no_panic_and_no_nan(
        file in prop::sample::select(files()),
        cuts in prop::collection::vec(cut(), 0..4),
        end in prop::option::weighted(0.3, any::<Index>()),
    ) {
        let mut bytes = file.into_bytes();
        for Cut { at, is_in_head, length, debris } in cuts {
            let at = at.index(if is_in_head { bytes.len().min(400) } else { bytes.len() });
            bytes.splice(at..(at + length).min(bytes.len()), debris.bytes());
        }
        bytes.truncate(end.map_or(usize::MAX, |end| end.index(bytes.len())));

        match read(bytes) {
            Ok(weather) => {
                prop_assert!(!weather.starts().is_empty() && weather.starts().is_sorted());
                for quantity in NEVER_MISSING {
                    let values = weather.column(quantity).unwrap_or_default();
                    prop_assert!(values.iter().all(|value| value.is_finite()));
                }
            }
            Err(error) => prop_assert!(!error.cause.is_empty() && !error.remedy.is_empty()),
        }
    }
}
