//! The same two days as each provider would write them, read with no settings.

use super::*;

fn unaided(file: String) -> Weather {
    Reader::default().parse("file", file.into()).unwrap()
}

#[track_caller]
fn assert_is(file: String, format: &str, quantities: &[Quantity], tolerance: f64) {
    let weather = unaided(file);
    let site = weather.location().unwrap();
    assert_eq!(weather.origin().format, format);
    assert_eq!(site.latitude_deg, LATITUDE);
    assert_eq!(site.longitude_deg, LONGITUDE);
    assert_holds(&weather, &hours(), quantities, tolerance);
    assert_eq!(warnings(&weather), "");
    // At noon, any error in what a stamp means would move the sun.
    let noon = |weather: &Weather| weather.suns().unwrap()[12].direction;
    assert!(noon(&weather).cosine_to(noon(&read(clean()).unwrap())) > 1.0 - 1e-12);
}

pub(crate) fn tmy3() -> String {
    let header = "\
        100000,\"A TOWN\",XX,1.0,48.000,11.500,500\n\
        Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C),\
        Wspd (m/s),GHI source";
    table(header, |h| format!("{},{:02}:00,{},1", h.at(0, "%m/%d/%Y"), h.ending(), h.values()))
}

pub(crate) fn tmy2() -> String {
    table(" 10000 A LONG NAME            XX   1 N 48  0 E  11 30   500", |h| {
        let light = format!("{:04}E5{:04}E5{:04}E5", h.ghi, h.dni, h.dhi);
        format!(
            " {}{:02}00000000{light}{:032}{:04.0}A70100A7{:016}{:03.0}{:044}",
            h.at(0, "%y%m%d"),
            h.ending(),
            0,
            h.ambient * 10.0,
            0,
            h.wind * 10.0,
            0
        )
    })
}

fn epw_with(comment: &str, clock: impl Fn(&Hour) -> String) -> String {
    let header = format!(
        "LOCATION,A town,-,XX,SRC,1,48.0,11.5,1.0,500\n\
         COMMENTS 2,{comment}\n\
         DATA PERIODS,1,1,Data,Tuesday, 6/13, 6/14"
    );
    table(&header, |h| {
        let Hour { ghi, dni, dhi, ambient, wind, .. } = h;
        format!(
            "{},?9,{ambient},99.9,999,999999,0,0,9999,{ghi},{dni},{dhi},0,0,0,0,180,{wind},\
             0,0,0,0,9,9,0,0,0,0,999,0,0",
            clock(h)
        )
    })
}

pub(crate) fn epw() -> String {
    epw_with("", |h| format!("{},{},60", h.at(0, "%Y,%-m,%-d"), h.ending()))
}

pub(crate) fn nsrdb() -> String {
    let header = "\
        Source,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\n\
        NSRDB,-,48,11.5,0,500,1\n\
        Year,Month,Day,Hour,Minute,Clearsky GHI,GHI,DNI,DHI,Temperature,Wind Speed,,";
    table(header, |h| format!("{},1000,{},,", h.at(-30, "%Y,%-m,%-d,%-H,%-M"), h.values()))
}

pub(crate) fn pvgis() -> String {
    let header = "\
        Latitude (decimal degrees): 48.000\n\
        Longitude (decimal degrees): 11.500\n\
        Elevation (m): 500\n\
        Irradiance Time Offset (h): 0.5\n\
        month,year\n\
        6,2023\n\
        time(UTC),G(h),Gb(n),Gd(h),T2m,WS10m";
    table(header, |h| format!("{},{}", h.at(-60, "%Y%m%d:%H%M"), h.values()))
        + "\
            \nT2m: 2-m air temperature (degree Celsius)\n\n\
            PVGIS (c) European Union, 2001-2025\n"
}

pub(crate) fn open_meteo() -> String {
    let header = "\
        latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n\
        48.0,11.5,500,7200,Europe/Berlin,GMT+2\n\n\
        time,shortwave_radiation (W/m²),direct_radiation (W/m²),temperature_2m (°C),\
        wind_speed_10m (km/h)";
    table(header, |h| {
        format!("{},{},{},{},{}", h.at(120, "%FT%R"), h.ghi, h.ghi - h.dhi, h.ambient, h.wind * 3.6)
    }) + "\ntime,sunshine_duration (s)\n2023-06-13,40000\n"
}

pub(crate) fn nasa_power() -> String {
    let header = "\
        -BEGIN HEADER-\n\
        Dates (month/day/year): 06/13/2023 through 06/14/2023 in LST\n\
        Location: Latitude  48   Longitude 11.5\n\
        T2M   MERRA-2 Temperature at 2 Meters (C)\n\
        ALLSKY_SFC_SW_DWN   Shortwave Downward Irradiance (MJ/hr)\n\
        -END HEADER-\n\
        YEAR,MO,DY,HR,T2M,ALLSKY_SFC_SW_DWN,WS2M";
    table(header, |h| {
        format!("{},{},{},{}", h.at(0, "%Y,%-m,%-d,%-H"), h.ambient, h.ghi * 0.0036, h.wind)
    })
}

pub(crate) fn dwd(site: &str) -> String {
    table(&format!("{site}\n\nRG MM DD HH  WG  t  B  D\n***"), |h| {
        format!(
            " 4 {} {:2} {} {} {} {}",
            h.at(0, "%_m %_d"),
            h.ending(),
            h.wind,
            h.ambient,
            h.ghi - h.dhi,
            h.dhi
        )
    })
}

#[test]
fn nrel_formats() {
    assert_is(tmy3(), "TMY3", &ALL, 0.0);
    assert_is(tmy3().replace(',', ";").replace('.', ","), "TMY3", &ALL, 0.0);
    assert_is(tmy2(), "TMY2", &ALL, 1e-12);
    assert_is(nsrdb(), "NSRDB", &ALL, 0.0);
    let sam = table(
        "Source,Latitude,Longitude,Time Zone\n\
         x,48,11.5,1\n\
         year,month,day,hour,gh,beam,df,tdry,wspd",
        |h| format!("{},{}", h.at(0, "%Y,%-m,%-d,%-H"), h.values()),
    );
    assert_is(sam, "SAM CSV", &ALL, 0.0);
}

#[test]
fn energy_plus() {
    assert_is(epw(), "EPW", &ALL, 0.0);
    assert_eq!(unaided(epw()).column(Quantity::Albedo), None);
}

#[test]
fn pvgis_formats() {
    assert_is(pvgis(), "PVGIS TMY", &ALL, 0.0);
    let in_utc = |h: &Hour| format!("{},{},0", h.at(-60, "%Y,%-m,%-d"), (h.ending() + 22) % 24 + 1);
    assert_is(epw_with("Irradiance Time Offset (h):-0.5", in_utc), "PVGIS EPW", &ALL, 0.0);
    let series = |slope: u32| {
        let header = format!(
            "Latitude (decimal degrees):\t48\n\
             Longitude (decimal degrees):\t11.5\n\
             Slope: {slope} deg. \n\
             Azimuth: -90 deg. \n\
             time,Gb(i),Gd(i),Gr(i),H_sun,T2m,WS10m"
        );
        table(&header, |h| {
            format!(
                "{},{},{},0,0,{},{}",
                h.at(-30, "%Y%m%d:%H%M"),
                h.ghi - h.dhi,
                h.dhi,
                h.ambient,
                h.wind
            )
        })
    };
    assert_is(series(0), "PVGIS hourly series", &[Quantity::Ghi, Quantity::Ambient], 0.0);
    assert_eq!(unaided(series(30)).origin().plane, Some((30.0, 90.0)));
}

#[test]
fn open_meteo_and_nasa_power() {
    let given = [Quantity::Ghi, Quantity::Ambient, Quantity::Wind];
    assert_is(open_meteo(), "Open-Meteo", &given, 1e-9);
    assert_is(nasa_power(), "NASA POWER", &given, 1e-9);
    assert_is(
        nasa_power().replace(
            "YEAR,MO,DY,HR,T2M,ALLSKY_SFC_SW_DWN",
            "My site\nyear,mo,dy,hr,t2m,allsky_sfc_sw_dwn",
        ),
        "NASA POWER",
        &given,
        1e-9,
    );
}

#[test]
fn dwd_positions() {
    let weather = unaided(dwd("Lage: 48°00'N <- B.  11°30'O <- L.    500 Meter über NN"));
    assert_eq!(
        weather.location().map(|site| (site.latitude_deg, site.longitude_deg)),
        Some((LATITUDE, LONGITUDE))
    );
    assert_eq!(
        weather.local(weather.starts()[0]).format("%m-%d %R%:z").to_string(),
        "06-13 00:00+01:00"
    );
    assert_eq!(weather.column(Quantity::Ghi).unwrap()[12], hours()[12].ghi);
    // The grid cell of Aachen.
    let site =
        unaided(dwd("Rechtswert : 3731500 Meter\nHochwert : 2677500 Meter")).location().unwrap();
    assert!(
        (site.latitude_deg - 50.7931).abs() < 1e-4 && (site.longitude_deg - 6.0546).abs() < 1e-4,
        "{site:?}"
    );
}

pub(crate) fn pvwatts() -> String {
    let header = "\
        PVWatts: Hourly PV Performance Data\n\
        Lat (deg N):,48\n\
        Long (deg W):,-11.5\n\
        Array Tilt (deg):,20\n\
        Array Azimuth (deg):,180\n\
        Month,Day,Hour,Beam Irradiance (W/m^2),Diffuse Irradiance (W/m^2),\
        Ambient Temperature (C),Plane of Array Irradiance (W/m^2),Cell Temperature (C)";
    table_of(&hours_from(6, 1, 720), header, |h| {
        format!("{},{},{},{},1,2", h.at(0, "%-m,%-d,%-H"), h.dni, h.dhi, h.ambient)
    }) + "Totals, , ,1,2,3,4,5\n"
}

pub(crate) fn knmi() -> String {
    let header = "\
        # STN   LON(east)   LAT(north)  ALT(m)  NAME\n\
        # 999   11.500      48.000      500.0   A town\n\
        # T : Temperatuur (in 0.1 graden Celsius)\n\
        # STN,YYYYMMDD,   HH,   FH,    T,    Q";
    table(header, |h| {
        format!(
            "  999,{},{:5},{:5.0},{:5.0},{}",
            h.at(-60, "%Y%m%d"),
            (h.ending() + 22) % 24 + 1,
            10.0 * h.wind,
            10.0 * h.ambient,
            0.36 * h.ghi
        )
    })
}

#[test]
fn pvwatts_gives_horizontal_light_in_the_zone_that_its_light_shows() {
    // The same stamps at a site 15° further west are an hour ahead of that longitude's zone.
    let west = table_of(
        &hours_from(6, 1, 720),
        "PVWatts\n\
         Latitude (DD),48\n\
         Longitude (DD),11.5\n\
         Month,Day,Hour,Beam Irradiance (W/m2),Diffuse Irradiance (W/m2),Ambient Temperature (C)",
        |h| format!("{},{},{},9", h.at(60, "%-m,%-d,%-H"), h.dni, h.dhi),
    );
    for (file, zone) in
        [(pvwatts(), "+01:00"), (pvwatts().to_uppercase(), "+01:00"), (west, "+02:00")]
    {
        let weather = unaided(file);
        assert_eq!(weather.origin().format, "PVWatts");
        assert_eq!(weather.origin().zone, zone.parse().ok());
        assert_eq!(warnings(&weather), String::new());
        assert!(
            (weather.column(Quantity::Ghi).unwrap()[12] - hours_from(6, 1, 13)[12].ghi).abs() < 2.0
        );
    }
}

#[test]
fn commercial_and_european_services() {
    let anywhere = "\
        0,A town,NA,1,48,11.5,500,\
        \"Averaging Method: Beginning of Period / Clean Power Research\"\n\
        ObservationTime(LST),Global Horizontal Irradiance (GHI) W/m2,\
        Direct Normal Irradiance (DNI) W/m2,Diffuse Horizontal Irradiance (DIF) W/m2,\
        AmbientTemperature (deg C),WindSpeed (m/s),ObservationTime(GMT)";
    assert_is(
        table(anywhere, |h| {
            format!("{},{},{}", h.at(0, "%m/%d/%Y %R"), h.values(), h.at(-60, "%m/%d/%Y %R"))
        }),
        "SolarAnywhere",
        &ALL,
        0.0,
    );
    let gis = "\
        #File type: Solargis_TS60\n\
        #Latitude: 48.0\n\
        #Longitude: 11.5\n\
        #Elevation: 500.0 m a.s.l.\n\
        #Time - Time of measurement, time reference UTC+1, time step 60 min\n\
        #GHI - Global horizontal irradiation [Wh/m2]\n\
        #Data:\n\
        Date;Time;GHI;DNI;DIF;TEMP;WS";
    assert_is(
        table(gis, |h| format!("{};{}", h.at(30, "%d.%m.%Y;%R"), h.values().replace(',', ";"))),
        "Solargis",
        &ALL,
        0.0,
    );
    let cams = "\
        # Title: CAMS Radiation Service\n\
        # Latitude (positive North, ISO 19115): 48\n\
        # Longitude (positive East, ISO 19115): 11.5\n\
        # Time reference: Universal time (UT)\n\
        # Observation period;Clear sky GHI;GHI;BNI;DHI;temp;wind";
    assert_is(
        table(cams, |h| {
            format!(
                "{}/{};999;{}",
                h.at(-60, "%FT%T.0"),
                h.at(0, "%FT%T.0"),
                h.values().replace(',', ";")
            )
        }),
        "CAMS",
        &ALL,
        0.0,
    );
    let ninja = "\
        # Renewables.ninja Weather\n\
        # {\"units\": {\"time\": \"UTC\", \"local_time\": \"Europe/Berlin\"}, \
        \"params\": {\"lat\": \"48\", \"lon\": \"11.5\"}}\n\
        time,local_time,temperature,radiation_surface";
    assert_is(
        table(ninja, |h| {
            format!("{},{},{},{}", h.at(-60, "%F %R"), h.at(60, "%F %R"), h.ambient, h.ghi)
        }),
        "renewables.ninja",
        &[Quantity::Ghi, Quantity::Ambient],
        0.0,
    );
}

#[test]
fn station_files_of_the_netherlands_and_germany() {
    assert_is(knmi(), "KNMI", &[Quantity::Ghi, Quantity::Ambient, Quantity::Wind], 1e-9);
    let german = |header, stamp: fn(&Hour) -> String| {
        let file = table(header, |h| {
            format!("   1766;{};{};{};-999;eor", stamp(h), 0.36 * h.dhi, 0.36 * h.ghi)
        });
        read_with(
            |reader| {
                reader.settings.timezone = None;
                reader.settings.ambient_c = Some(15.0);
            },
            file,
        )
        .unwrap()
    };
    assert_holds(
        &german("STATIONS_ID;MESS_DATUM;DS_10;GS_10;LS_10;eor", |h| h.at(0, "%Y%m%d%H%M")),
        &hours(),
        &[Quantity::Ghi],
        1e-9,
    );
    let solar =
        german("STATIONS_ID;MESS_DATUM;MESS_DATUM_WOZ;FD_LBERG;FG_LBERG;ATMO_LBERG;eor", |h| {
            h.at(14, "%Y%m%d%H:%M;") + &h.at(60, "%Y%m%d%H:%M")
        });
    assert_eq!(solar.origin().zone, "solar".parse().ok());
    assert_eq!(
        solar
            .local(solar.starts()[0])
            .format(
                "\
        %F %R"
            )
            .to_string()
            .as_str(),
        "\
        2023-06-13 00:14"
    );
}

#[test]
fn open_meteo_never_mixes_means_with_samples_or_tables_or_sites() {
    let given = [Quantity::Ghi, Quantity::Ambient];
    let with_sample =
        open_meteo().replace("wind_speed_10m (km/h)", "diffuse_radiation_instant (W/m²)");
    assert_is(with_sample, "Open-Meteo", &given, 1e-9);
    let quarters: String = (0..40)
        .map(|quarter| format!("2023-06-13T{:02}:{:02},9\n", quarter / 4, quarter % 4 * 15))
        .collect();
    assert_is(
        open_meteo().replacen(
            "time,short",
            &format!("time,temperature_2m (°C)\n{quarters}\ntime,short"),
            1,
        ),
        "Open-Meteo",
        &given,
        1e-9,
    );
    assert_refused(
        read(open_meteo().replace("GMT+2\n", "GMT+2\n50,8,100,7200,Europe/Berlin,GMT+2\n")),
        &["2 locations"],
    );
}
