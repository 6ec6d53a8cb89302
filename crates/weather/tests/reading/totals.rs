//! Tables of months and of days, which become hours.

use chrono::Datelike;
use hottel_weather::{Gaps, Synthesis};

use super::*;

const LIGHT: [f64; 12] = [1.0, 1.8, 2.8, 4.1, 5.0, 5.4, 5.4, 4.7, 3.3, 2.0, 1.1, 0.8];
const AIR: [f64; 12] = [-1.0, 0.5, 4.0, 9.0, 13.5, 17.0, 19.0, 18.0, 14.0, 9.0, 4.0, 0.0];
const DAYS: [f64; 12] = [31., 28., 31., 30., 31., 30., 31., 31., 30., 31., 30., 31.];
const NAMES: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// `row` gives what comes before a month's air, from its index.
fn months(header: &str, row: impl Fn(usize) -> String) -> String {
    (0..12).fold(format!("{header},ambient_c\n"), |text, month| {
        text + &format!("{},{}\n", row(month), AIR[month])
    })
}

fn usual() -> String {
    months("month,ghi_kwh_m2_day", |month| format!("{},{}", month + 1, LIGHT[month]))
}

fn mean(weather: &Weather, quantity: Quantity, month: usize) -> f64 {
    let steps = weather.starts().iter().zip(weather.column(quantity).unwrap());
    let own: Vec<f64> = steps
        .filter(|(start, _)| weather.local(**start).month0() as usize == month)
        .map(|(_, value)| *value)
        .collect();
    own.iter().sum::<f64>() / own.len() as f64
}

#[track_caller]
fn assert_keeps_the_means(weather: &Weather) {
    assert_eq!(weather.starts().len(), 8760);
    assert_eq!(weather.origin().synthesis, Some(Synthesis::Months));
    for month in 0..12 {
        assert!((mean(weather, Quantity::Ghi, month) * 0.024 / LIGHT[month] - 1.0).abs() < 1e-6);
        assert!((mean(weather, Quantity::Ambient, month) - AIR[month]).abs() < 1e-6);
    }
}

#[test]
fn months_in_any_spelling_and_unit_keep_their_means() {
    let in_unit = |header, factor: f64| {
        months(header, |month| format!("{},{}", month + 1, factor * LIGHT[month]))
    };
    let dated = |header, date: &dyn Fn(usize) -> String| {
        months(header, |month| format!("{},{}", date(month), LIGHT[month]))
    };
    for table in [
        usual(),
        in_unit("month,ghi_mj_m2_day", 3.6),
        in_unit("Month,GHI (Wh/m²/day)", 1000.0),
        in_unit("month,ghi_w_m2", 1000.0 / 24.0),
        in_unit("month,ghi_btu_ft2_day", 316.998_33),
        in_unit("month,Daily solar radiation - horizontal (kWh/m²/d)", 1.0),
        months("month,ghi_kwh_m2", |month| format!("{},{}", month + 1, LIGHT[month] * DAYS[month])),
        dated("Month,ghi_kwh_m2_day", &|month| NAMES[month].into()),
        dated(",ghi_kwh_m2_day", &|month| NAMES[month].into()),
        dated("year,month,ghi_kwh_m2_day", &|month| format!("2023,{}", month + 1)),
        dated("month,ghi_kwh_m2_day", &|month| format!("2023-{:02}", month + 1)),
        dated("date,ghi_kwh_m2_day", &|month| format!("{} 2023", NAMES[month])),
        dated("date,ghi_kwh_m2_day", &|month| format!("01/{:02}/2023", month + 1)),
        dated("time,ghi_kwh_m2_day", &|month| {
            format!("2023-{:02}-{} 00:00:00+01:00", month + 1, DAYS[month])
        }),
        usual() + "Year,3.1,8.9\n",
    ] {
        let weather = read(table.clone()).unwrap_or_else(|error| panic!("{error}\n{table}"));
        assert_keeps_the_means(&weather);
        assert!(
            warnings(&weather).contains("synthetic") && warnings(&weather).lines().count() == 1,
            "{table}"
        );
    }
}

#[test]
fn a_month_has_clear_and_dull_days_and_no_light_beyond_the_suns() {
    let weather = read(usual()).unwrap();
    let light = weather.column(Quantity::Ghi).unwrap();
    let june: Vec<f64> =
        light[151 * 24..181 * 24].chunks(24).map(|day| day.iter().sum::<f64>() / 1000.0).collect();
    assert!(june.iter().any(|&day| day < 2.0) && june.iter().any(|&day| day > 8.0));
    for (light, sun) in light.iter().zip(weather.suns().unwrap()) {
        assert!(*light <= sun.extraterrestrial * sun.direction.up.max(0.0));
    }
    assert_eq!(read(usual()).unwrap().column(Quantity::Dni), weather.column(Quantity::Dni));
}

#[test]
fn a_months_days_differ_in_their_air_and_its_dew_point() {
    let table = months("month,ghi_kwh_m2_day,dew_point_c", |month| {
        format!("{},{},{}", month + 1, LIGHT[month], AIR[month] - 4.0)
    });
    let weather = read(table).unwrap();
    let january = |quantity| -> Vec<f64> {
        let days = weather.column(quantity).unwrap().chunks(24).take(31);
        days.map(|day| day.iter().sum::<f64>() / 24.0).collect()
    };

    let air = january(Quantity::Ambient);
    assert!(air.iter().any(|&day| day < AIR[0] - 8.0) && air.iter().any(|&day| day > AIR[0] + 8.0));
    for (air, dew_point) in air.iter().zip(january(Quantity::DewPoint)) {
        assert!((air - dew_point - 4.0).abs() < 1e-6);
    }
}

#[test]
fn a_unit_that_the_sun_contradicts_is_found_or_asked_for() {
    for header in ["ghi", "ghi_kwh_m2"] {
        let weather = read(usual().replace("ghi_kwh_m2_day", header)).unwrap();
        assert_keeps_the_means(&weather);
        assert!(warnings(&weather).contains("is read in kWh/m²/day"));
    }
    let sums = months("month,ghi", |month| format!("{},{}", month + 1, LIGHT[month] * DAYS[month]));
    assert_refused(read(sums), &["does not say its unit", "\"kWh/m²\" or \"W/m²\""]);
    assert_refused(
        read(usual().replace("kwh_m2_day", "w_m2")),
        &["weather.columns.ghi.unit", "kWh/m²/day"],
    );
}

#[test]
fn impossible_months_are_refused_at_their_line() {
    let southern = read_with(|reader| reader.place.latitude_deg = Some(-48.0), usual());
    assert_refused(southern, &["line 6", "top of the atmosphere", "sign"]);
    assert_refused(read(usual() + "3,2.8,4\n"), &["line 14", "line 4 is of the same month"]);
    assert_refused(
        read(usual().replace("ghi", "incident")),
        &["each row is a month", "global horizontal"],
    );
    assert_refused(Reader::default().parse("test.csv", usual().into()), &["site.latitude_deg"]);
    let without_march = usual().replace("3,2.8,4\n", "");
    assert_refused(read(without_march.clone()), &["31 days", "1990-03-01"]);
    let skipped =
        read_with(|reader| reader.settings.gaps = Some(Gaps::Skip), without_march).unwrap();
    assert_eq!(skipped.starts().len(), 8760 - 744);
}

#[test]
fn a_latitude_alone_gives_solar_time() {
    let weather = Reader::default()
        .parse("test.csv", format!("# latitude = 48\n{}", usual()).into())
        .unwrap();
    assert_keeps_the_means(&weather);
    // In early November the sun is a quarter of an hour ahead of any clock.
    let day = &weather.column(Quantity::Ghi).unwrap()[306 * 24..];
    assert!((day[8] / day[15] - 1.0).abs() < 0.02 && notes(&weather).contains("solar time"));
}

#[test]
fn each_day_keeps_its_own_total_and_its_diffuse_share() {
    let totals = [7.5, 2.0, 5.0];
    for (header, date) in
        [("date", "2023-06-{}"), ("YEAR,MO,DY", "2023,6,{}"), ("time", "{}.06.2023 12:00")]
    {
        let row = |day: usize| {
            format!(
                "{},{},1.5,15\n",
                date.replace("{}", &(13 + day).to_string()),
                3.6 * totals[day]
            )
            .replace(",1.5,", ",5.4,")
        };
        let weather =
            read(format!("{header},ghi_mj_m2,dhi_mj_m2,ambient_c\n{}{}{}", row(0), row(1), row(2)))
                .unwrap();
        assert_eq!(weather.local(weather.starts()[0]).to_rfc3339(), "2023-06-13T00:00:00+01:00");
        let sums = |part| {
            weather.column(part).unwrap().chunks(24).map(|day| day.iter().sum::<f64>() / 1000.0)
        };
        for ((global, diffuse), total) in sums(Quantity::Ghi).zip(sums(Quantity::Dhi)).zip(totals) {
            assert!((global - total).abs() < 1e-9 && (diffuse - 1.5).abs() < 0.05);
        }
    }
    assert_eq!(read("date,ghi_mj_m2,ambient_c\n2023-09-03,20,18\n").unwrap().starts().len(), 24);
}

#[test]
fn synthetic_hours_stay_so_in_a_plain_table() {
    let mut table = Vec::new();
    read(usual()).unwrap().write_plain(&mut table).unwrap();
    let again = Reader::default().parse("plain.csv", table).unwrap();
    assert_keeps_the_means(&again);
    assert!(warnings(&again).contains("synthetic"));
}
