//! `--at`, against a stand-in. The refusals are the services' own, word for word.

use hottel_engine::weather::{Quantity, Reader, Stamps, Weather};

use crate::shared::shared;
use crate::stand_in::*;
use crate::support::*;

const DELHI: Cell = Cell { latitude: 28.5, longitude: 77.25, zone: "Asia/Kolkata", offset: 19_800 };
const KATHMANDU: Cell =
    Cell { latitude: 27.75, longitude: 85.25, zone: "Asia/Kathmandu", offset: 20_700 };
const ST_JOHNS_IN_SUMMER: Cell =
    Cell { latitude: 47.5, longitude: -52.75, zone: "America/St_Johns", offset: -9000 };
const AUCKLAND_IN_SUMMER: Cell =
    Cell { latitude: -36.75, longitude: 174.75, zone: "Pacific/Auckland", offset: 46_800 };
const DENVER: Cell =
    Cell { latitude: 39.75, longitude: -105.0, zone: "America/Denver", offset: -25_200 };

fn fetch_at(desk: &Desk, place: &str, flags: &str, replies: Vec<Vec<u8>>) -> (Ran, Vec<String>) {
    let server = StandIn::new(replies);
    let ran = desk.hottel(&format!(
        "weather --at {place} --out site.csv --server {} {flags}",
        server.address
    ));
    (ran, server.requests())
}

/// For Greensboro.
fn fetch(desk: &Desk, flags: &str, replies: Vec<Vec<u8>>) -> (Ran, Vec<String>) {
    fetch_at(desk, "36.1,-79.95", flags, replies)
}

/// Asks for a year in a cell, and is sent `body`.
fn fetch_year(desk: &Desk, cell: &Cell, year: i32, body: &str) -> Ran {
    let place = format!("{},{}", cell.latitude, cell.longitude);
    fetch_at(desk, &place, &format!("--years {year}"), vec![reply("200 OK", body)]).0
}

/// Holds each step to the light that the cell had in that very hour.
#[track_caller]
fn assert_true_hours(weather: &Weather, cell: &Cell) {
    for (start, global) in weather.starts().iter().zip(weather.column(Quantity::Ghi).unwrap()) {
        assert_eq!(*global, cell.light(start + 3600)[0], "{}", weather.local(*start));
    }
}

fn saved(desk: &Desk) -> Weather {
    Reader::default().read(&desk.path("site.csv")).unwrap()
}

fn heat(desk: &Desk, flags: &str) -> f64 {
    desk.hottel(&format!("run scenarios/greensboro.toml --json {flags}"))
        .json()
        .figure("useful_kwh")
}

#[test]
fn a_typical_year_is_saved_with_its_credit_after_the_service_was_busy() {
    let desk = Desk::new();
    let busy =
        [reply("529 Site is overloaded", ""), reply("429 Too Many Requests\r\nretry-after: 0", "")];
    let (ran, requests) = fetch(&desk, "", [&busy[..], &[as_pvgis()]].concat());
    assert_eq!(requests, ["GET /api/v5_3/tmy?lat=36.1&lon=-79.95&outputformat=csv HTTP/1.1"; 3]);
    assert!(
        ran.err.contains("again in 1 s")
            && ran.err.contains("European Union")
            && ran.err.contains("terrain's horizon")
            && ran.ok().out.contains("PVGIS TMY")
    );
    assert!(desk.read("site.csv").starts_with("# Weather from PVGIS"));
    assert_close(heat(&desk, "--weather site.csv"), heat(&desk, ""), 0.002);
}

#[test]
fn given_years_come_from_open_meteo() {
    let desk = Desk::new();
    let limit = reply(
        "429 Too Many Requests\r\nretry-after: 0",
        r#"{"error":true,"reason":"Minutely API request limit exceeded. Please try again in one minute."}"#,
    );
    let (ran, requests) =
        fetch(&desk, "--years 2021-2022", vec![limit, as_open_meteo(2021..=2022)]);
    assert!(ran.ok().err.contains("CC BY 4.0"));
    let asked = "GET /v1/archive?latitude=36.1&longitude=-79.95\
        &start_date=2021-01-01&end_date=2022-12-31&hourly=";
    assert!(requests[1].starts_with(asked));
    let summary = desk.hottel("run scenarios/greensboro.toml --weather site.csv --json").json();
    assert!(
        summary["whole_years"] == 2 && summary["warnings"] == serde_json::json!([]),
        "{summary}"
    );
}

#[test]
fn any_zone_gives_the_true_hours_and_a_whole_year_in_standard_time() {
    let desk = Desk::new();
    for (cell, standard_time) in [
        (DELHI, "+05:30"),
        (KATHMANDU, "+05:45"),
        (ST_JOHNS_IN_SUMMER, "-03:30"),
        (AUCKLAND_IN_SUMMER, "+12:00"),
    ] {
        let ran = fetch_year(&desk, &cell, 2023, &cell.year(2023)).ok();
        assert_eq!(ran.out.contains("which is corrected"), cell.offset % 3600 != 0);
        assert!(!ran.out.contains("Warning"), "{}", ran.out);

        let weather = saved(&desk);
        assert_true_hours(&weather, &cell);
        assert_eq!(weather.local(0).offset().to_string(), standard_time);
        assert_eq!(weather.whole_years(), Some(1));
    }
}

#[test]
fn stamps_that_are_right_or_that_the_user_shifts_are_not_corrected_again() {
    assert_true_hours(&weather(&DELHI.year(2023).replace(":00,", ":30,")), &DELHI);

    let mut shifted = Reader::default();
    shifted.settings.shift_min = Some(30.0);
    let mut centred = Reader::default();
    centred.settings.stamps = Some(Stamps::Centre);
    for reader in [shifted, centred] {
        assert_true_hours(&reader.parse("delhi.csv", DELHI.year(2023).into()).unwrap(), &DELHI);
    }
}

#[test]
fn the_first_year_starts_where_the_data_do() {
    let desk = Desk::new();
    // Midnight in Denver is 07:00 UTC.
    for (cell, empty_hours) in [(AUCKLAND_IN_SUMMER, 20), (DELHI, 12), (DENVER, 0)] {
        let ran = fetch_year(&desk, &cell, 1940, &cell.year(1940)).ok();
        assert_eq!(ran.err.contains(&format!("the {empty_hours} h before")), empty_hours > 0);

        let weather = saved(&desk);
        assert_true_hours(&weather, &cell);
        assert_eq!(weather.starts().len(), 366 * 24 - empty_hours);
        assert_eq!(weather.whole_years(), Some(1));
    }
}

#[test]
fn a_site_that_has_changed_its_zone_keeps_the_latest() {
    // Turkey went from +02:00 to +03:00 in September 2016.
    let ankara = Cell { latitude: 40.0, longitude: 32.75, zone: "Europe/Istanbul", offset: 10_800 };
    assert_eq!(weather(&ankara.year(2016)).local(0).offset().to_string(), "+03:00");
}

#[test]
fn a_reply_for_another_place_or_time_or_with_hours_missing_is_not_saved() {
    let desk = Desk::new();
    // A leap year has 365 days even without its last one.
    let whole = DELHI.year(2024);
    let before = |stamp: &str| &whole[..whole.find(stamp).unwrap()];
    let from = |stamp: &str| &whole[whole.find(stamp).unwrap()..];
    let cases = [
        (Cell { latitude: 29.5, ..DELHI }.year(2024), "111 km from 28.5,77.25"),
        (DELHI.year(2020), "other years"),
        (format!("{whole}{}", DELHI.year(2025).split_once("(W/m²)\n").unwrap().1), "other years"),
        (before("2024-12-29T12:00").to_owned(), "lacks 60 h"),
        (before("2024-12-31T23:00").to_owned(), "lacks 1 h"),
        (format!("{}{}", before("2024-01-01T00:00"), from("2024-01-01T13:00")), "lacks 12 h"),
        (format!("{}{}", before("2024-06-01T00:00"), from("2024-06-02T00:00")), "gap of 24"),
    ];
    for (body, words) in cases {
        let ran = fetch_year(&desk, &DELHI, 2024, &body);
        assert!(ran.code == 1 && ran.err.contains(words), "{words}: {ran:?}");
        assert!(!desk.path("site.csv").exists());
    }

    let (ran, _) = fetch_at(&desk, "48.14,11.58", "", vec![as_pvgis()]);
    assert!(ran.code == 1 && ran.err.contains("another place"), "{ran:?}");
}

#[test]
fn a_reply_for_a_cell_beside_the_place_is_saved() {
    let beside = Cell { latitude: 28.75, longitude: 77.5, ..DELHI };
    fetch_year(&Desk::new(), &DELHI, 2023, &beside.year(2023)).ok();
}

#[test]
fn a_server_is_trusted_by_the_systems_certificates_and_else_refused_for_that_reason() {
    let desk = Desk::new();
    let fetch_trusting = |server: &StandIn, file: &str| {
        let line = format!("weather --at 36.1,-79.95 --out site.csv --server {}", server.address);
        finish(desk.command(&line).env("SSL_CERT_FILE", file).env_remove("SSL_CERT_DIR"))
    };
    let (server, authority) = StandIn::over_tls("127.0.0.1", vec![as_pvgis(); 3]);
    let (misnamed, other_authority) = StandIn::over_tls("weather.test", vec![as_pvgis()]);
    desk.write("company.pem", authority);
    desk.write("other.pem", other_authority);

    for (server, file, words) in [
        (&server, "other.pem", "SSL_CERT_FILE"),
        (&server, "absent.pem", "absent.pem"),
        (&misnamed, "other.pem", "not valid for name"),
    ] {
        let ran = fetch_trusting(server, file);
        assert!(ran.code == 1 && ran.err.contains("is not trusted"), "{ran:?}");
        assert!(ran.err.contains(words) && server.requests().is_empty(), "{ran:?}");
    }

    fetch_trusting(&server, "company.pem").ok();
    assert_eq!(saved(&desk).whole_years(), Some(1));
}

#[test]
fn a_download_that_fails_says_why_and_leaves_the_earlier_file() {
    let desk = Desk::new();
    desk.write("site.csv", "earlier");
    let before = desk.names_in("");
    let sea =
        r#"{"message":"Location over the sea. Please, select another location","status":400}"#;
    let daily =
        r#"{"error":true,"reason":"Daily API request limit exceeded. Please try again tomorrow."}"#;
    let unframed = String::from_utf8(as_pvgis()).unwrap().replace("content-length", "x");
    let cases = [
        ("", vec![reply("400 Bad Request", sea)], 2, "over the sea"),
        ("--years 2020", vec![reply("429 Too Many Requests", daily)], 1, "tomorrow"),
        ("--years 2020", vec![reply("200 OK", daily)], 1, "tomorrow"),
        ("", vec![reply("529 Busy\r\nretry-after: 0", ""); 4], 1, "try again later"),
        ("", vec![reply("503 Busy\r\nretry-after: 3600", "")], 1, "try again later"),
        ("", vec![reply("302 Found\r\nlocation: /elsewhere", "")], 1, "--server"),
        (
            "",
            vec![reply("200 OK", "<html>Log in to the hotel's network</html>")],
            1,
            "no usable weather",
        ),
        ("", vec![as_pvgis()[..50_000].into()], 1, "no whole reply"),
        ("", vec![unframed[..unframed[..50_000].rfind('\n').unwrap()].into()], 1, "ends after"),
        ("", vec![reply("200 OK", vec![b'0'; 65 << 20])], 1, "64 MiB"),
        ("--timeout 1", vec![Vec::new()], 1, "--timeout"),
    ];
    for (flags, replies, code, words) in cases {
        let count = replies.len();
        let (ran, requests) = fetch(&desk, flags, replies);
        assert!(
            ran.code == code && ran.err.contains(words) && requests.len() == count,
            "{words}: {ran:?}"
        );
        assert_eq!((desk.read("site.csv"), desk.names_in("")), ("earlier".into(), before.clone()));
    }
    for flags in [
        "--at 91,0 --out a.csv",
        "--at 48,11",
        "--at 48,11 --years 1900 --out a.csv",
        "--at 48,11 --out a.csv --server ftp://127.0.0.1",
    ] {
        desk.hottel(&format!("weather {flags}")).refused(&[]);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn real_replies_are_saved_as_they_came_or_refused() {
    let desk = Desk::new();
    let real = |name: &str| std::fs::read(shared(&format!("weather/{name}"))).unwrap();
    for (place, flags, name) in [
        ("45,8", "", "pvgis_tmy_45n_8e.csv"),
        ("56.25,8.5", "--years 2023", "openmeteo_rewritten_denmark_2023.csv"),
    ] {
        fetch_at(&desk, place, flags, vec![reply("200 OK", real(name))]).0.ok();
        assert!(desk.read("site.csv").as_bytes().ends_with(&real(name)));
        assert_eq!(
            heat(&desk, "--weather site.csv"),
            heat(&desk, &format!("--weather '{}'", shared(&format!("weather/{name}"))))
        );
    }
    let (ran, _) = fetch(
        &desk,
        "--years 2026",
        vec![reply("200 OK", real("openmeteo_raw_sanluis_ghi_only.csv"))],
    );
    assert!(ran.code == 1 && ran.err.contains("air temperature"));
}

#[test]
fn init_moves_an_example_to_a_place_and_faces_the_equator() {
    let desk = Desk::new();
    let southern = String::from_utf8(as_pvgis()).unwrap().replace(": 36.100", ": -1.100");
    for example in [
        "greensboro",
        "layouts",
        "hot-water",
        "real-tank",
        "space-heating",
        "process-heat",
        "pool",
        "built",
    ] {
        let server = StandIn::new(vec![southern.clone().into()]);
        desk.hottel(&format!(
            "init {example} --example {example} --at -1.1,-79.95 --server {}",
            server.address
        ))
        .ok();
        assert_eq!(desk.names_in(example), ["hottel.schema.json", "scenario.toml", "weather.csv"]);
        let run = |flags: &str| {
            desk.hottel(&format!("run {example}/scenario.toml --json {flags}")).json()
        };
        assert_eq!(run("")["useful_kwh"], run("--set array.azimuth_deg=north")["useful_kwh"]);
        assert!(!run("")["name"].to_string().contains("Greensboro"));
    }
    desk.hottel("init plant --example graz-field --at 48,11").refused(&["weather of its own"]);
    assert!(desk.hottel("init offline --at 48,11").code == 1 && !desk.path("offline").exists());
}
