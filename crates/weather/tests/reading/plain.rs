//! A plain table reads back as the weather that it was written from.

use hottel_weather::Stamps;

use super::*;

fn plain(weather: &Weather) -> Vec<u8> {
    let mut text = Vec::new();
    weather.write_plain(&mut text).unwrap();
    text
}

#[test]
fn samples_keep_their_steps_at_a_site_half_an_hour_off_their_clock() {
    let sampled = |reader: &mut Reader| {
        reader.settings.stamps = Some(Stamps::Instant);
        reader.place.timezone = Some("+00:30".parse().unwrap());
    };
    let file = with_stamps("time", |hour| hour.at(30, "%F %R"));
    let weather = read_with(sampled, file).unwrap();

    let again = Reader::default().parse("plain.csv", plain(&weather)).unwrap();
    assert_eq!(again.starts(), weather.starts());
    assert_eq!(again.suns().unwrap()[12].direction.up, weather.suns().unwrap()[12].direction.up);
}

#[test]
fn what_was_assumed_for_lack_of_a_site_stays_open() {
    let ends_in_utc = with_stamps("time", |hour| hour.at(0, "%FT%TZ"));
    let without_a_site = Reader::default().parse("test.csv", ends_in_utc.into()).unwrap();

    assert_clean(read(plain(&without_a_site)));
}

#[test]
fn a_beam_that_was_modelled_does_not_come_back_as_measured() {
    let global = table("time,ghi_w_m2,ambient_c", |hour| {
        format!("{},{},{}", hour.at(0, "%F %R"), hour.ghi, hour.ambient)
    });
    let again = read(plain(&read(global).unwrap())).unwrap();

    assert!(again.origin().sources.iter().all(|source| source.quantity != Quantity::Dni));
}
