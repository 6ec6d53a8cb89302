//! Archives, JSON, and formats that are not read.

use std::io::{Cursor, Write};

use super::providers::{epw, pvgis};
use super::*;

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn an_epw_is_found_in_its_zip() {
    let epw = epw();
    assert_clean(read(zipped(&[
        ("town.stat", b"x"),
        ("town.epw", epw.as_bytes()),
        ("town.ddy", b"x"),
    ])));
    let two = zipped(&[("old.epw", b"x"), ("new.epw", epw.as_bytes())]);
    assert_refused(read(two.clone()), &["`old.epw`, `new.epw`", "weather.sheet"]);
    assert_clean(read_with(|reader| reader.settings.sheet = Some("new".into()), two));
}

#[test]
fn an_archive_is_not_unpacked_beyond_its_bound_or_its_word() {
    for (declared, words) in [(1_u32 << 30, "limit of 512 MiB"), (100, "cannot be opened")] {
        let mut archive = zipped(&[("town.epw", epw().as_bytes())]);
        // The unpacked size stands 24 bytes into the file's entry in the directory.
        let entry = archive.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
        archive[entry + 24..entry + 28].copy_from_slice(&declared.to_le_bytes());
        assert_refused(read(archive), &[words]);
    }
}

#[test]
fn the_json_of_pvgis_is_its_csv() {
    let row = |h: &Hour| {
        format!(
            r#"{{"time(UTC)": "{}", "G(h)": {}, "Gb(n)": {}, "Gd(h)": {},
                "T2m": {}, "WS10m": {}}}"#,
            h.at(-60, "%Y%m%d:%H%M"),
            h.ghi,
            h.dni,
            h.dhi,
            h.ambient,
            h.wind
        )
    };
    let rows = hours().iter().map(row).collect::<Vec<_>>().join(", ");
    let json = format!(
        r#"{{
            "inputs": {{
                "location": {{"latitude": 48.0, "longitude": 11.5, "irradiance_time_offset": 0.5}}
            }},
            "outputs": {{"tmy_hourly": [{rows}]}}
        }}"#
    );
    let [from_json, from_csv] =
        [json, pvgis()].map(|file| Reader::default().parse("tmy", file.into()).unwrap());
    assert_holds(&from_json, &hours(), &ALL, 0.0);
    assert_eq!(from_json.suns(), from_csv.suns());
}

#[test]
fn light_on_a_tracking_plane_does_not_pass_for_a_fixed_ones() {
    let header = "\
        Latitude (decimal degrees):\t48\n\
        Longitude (decimal degrees):\t11.5\n\
        Slope: 30 deg.\n\
        Azimuth: - deg.\n\
        time,G(i),T2m";
    assert_refused(
        read(table(header, |h| format!("{},{},9", h.at(-30, "%Y%m%d:%H%M"), h.ghi))),
        &["tracks the sun"],
    );
}

#[test]
fn a_format_that_is_not_read_is_called_that() {
    for (file, name) in [
        (&b"CDF\x01\0\0\0"[..], "NetCDF"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\xd0\xcf\x11\xe0\xa1", ".xls"),
        (b"{\"latitude\": 48, \"hourly\": {}}", "JSON"),
        (b"<!DOCTYPE html>\n<html>", "web page"),
        (b"#1\ndouble tab1(8760,30)\n#LOCATION,A", "Modelica"),
        (b" A town\n   48.00  11.50 500 m version 1\n 2016 1 1 1 0 0", "SURFRAD"),
        (&zipped(&[("mimetype", b"x"), ("content.xml", b"x")]), "OpenDocument"),
    ] {
        assert_refused(read(file), &[name, "which is not read"]);
    }
}
