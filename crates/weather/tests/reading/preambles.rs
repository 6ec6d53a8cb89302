//! The site, the clock and the units, from the lines above a table and from constant columns.

use super::*;

#[test]
fn the_site_and_the_clock_are_read_whoever_wrote_them() {
    for (preamble, minutes) in [
        (
            "\
            Lat (deg N):,48\n\
            Long (deg W):,-11.5\n\
            Time zone:,UTC+1\n\
            Averaging: End of Period",
            60,
        ),
        ("LATITUDE:;48,0\nLONGITUDE:;11,5\nTime zone: (UTC+01:00) Berlin", 0),
        (
            "# Latitude (positive North, ISO 19115): 48\n\
             # Longitude (positive East, ISO 19115): 11.5\n\
             # Time reference: Universal time (UT)",
            -60,
        ),
        (
            "#Site: 48° 0' N\n\
             #Lat: 48° 0' N, Lon: 11° 30' E\n\
             #Time - of measurement, time reference UTC+2, time step 60 min",
            60,
        ),
        (
            "# {\"units\": {\"time\": \"UTC\"}, \"params\": {\"lat\": \"48\", \"lon\": \"11.5\"}}",
            -60,
        ),
        ("Station,Lat,Lon,TZ\nTown,48,11.5,1", 0),
    ] {
        let file = table(&format!("{preamble}\ntime,{VALUES}"), |h| {
            format!("{},{}", h.at(minutes, "%F %R"), h.values())
        });
        let mut reader = Reader::default();
        reader.place.timezone = "+01:00".parse().ok();
        let weather = reader.parse("test.csv", file.into());
        let read = weather.as_ref().unwrap();
        assert_eq!(
            read.location().map(|site| (site.latitude_deg, site.longitude_deg)),
            Some((LATITUDE, LONGITUDE)),
            "{preamble}"
        );
        assert!(!notes(read).contains("the light fits the sun if"), "{preamble}");
        assert_clean(weather);
    }
}

#[test]
fn constant_columns_give_the_site_and_a_legend_gives_the_units() {
    let legend = "# 2. GHI. Global irradiation (kWh/m2)\n#TEMP - Air temperature [K]";
    let file = table(&format!("{legend}\ntime,GHI,TEMP,latitude,longitude,elevation"), |h| {
        format!(
            "{},{},{},48,11.5,{}",
            h.at(0, "%FT%R+01:00"),
            h.ghi / 1000.0,
            h.ambient + 273.15,
            h.ending()
        )
    });
    let weather = Reader::default().parse("test.csv", file.into()).unwrap();
    let site = weather.location().unwrap();
    assert_eq!(site.latitude_deg, LATITUDE);
    assert_eq!(site.longitude_deg, LONGITUDE);
    assert_eq!(site.elevation_m, None);
    assert_holds(&weather, &hours(), &[Quantity::Ghi, Quantity::Ambient], 1e-9);
    assert_eq!(warnings(&weather), "");
}
