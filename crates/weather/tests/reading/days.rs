//! Choosing days of weather that has several years.

use super::*;

#[test]
fn days_with_no_year_are_those_of_every_year() {
    let years = read(clean_of(&hours_from(1, 1, (5 * 365 + 1) * 24))).unwrap();
    for (from, to, days) in [
        ("0000-05-01", "0000-09-30", 5 * 153),
        ("0000-12-01", "0000-02-29", 5 * 90 + 1),
        ("0000-02-29", "0000-02-29", 1),
        ("0000-12-01", "", 5 * 31),
        ("", "0000-01-31", 5 * 31),
        // These add up to 365 days, and are no year.
        ("0000-06-01", "0000-08-12", 5 * 73),
        // A year on either day holds for both.
        ("2023-05-01", "0000-09-30", 153),
        ("0000-12-01", "2027-01-31", 62),
    ] {
        let part = years.between(from.parse().ok(), to.parse().ok()).unwrap();
        assert_eq!(part.starts().len(), days * 24, "{from} to {to}");
        assert_eq!(part.coverage(), 1.0);
        assert_eq!(part.whole_years(), None);
    }
}
