//! A server on loopback that plays a weather service.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, TimeDelta};
use hottel_physics::sun::SunPath;
use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use rustls::{ServerConfig, ServerConnection, StreamOwned};

use crate::support::root;

pub(crate) struct StandIn {
    pub(crate) address: String,
    requests: Arc<Mutex<Vec<String>>>,
}

/// A whole reply. `head` is the status, with any further lines.
pub(crate) fn reply(head: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    [
        format!("HTTP/1.1 {head}\r\ncontent-length: {}\r\nconnection: close\r\n\r\n", body.len())
            .as_bytes(),
        body,
    ]
    .concat()
}

impl StandIn {
    /// It sends these bytes, one reply to a request. An empty reply never comes.
    pub(crate) fn new(replies: Vec<Vec<u8>>) -> Self {
        Self::serving("http", replies, |stream| stream)
    }

    /// The same over TLS, with a certificate for `host`. Also gives the PEM of its own authority.
    pub(crate) fn over_tls(host: &str, replies: Vec<Vec<u8>>) -> (Self, String) {
        let mut authority = CertificateParams::default();
        authority.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        authority.distinguished_name.push(DnType::CommonName, "A company's proxy");
        let authority =
            CertifiedIssuer::self_signed(authority, KeyPair::generate().unwrap()).unwrap();

        let key = KeyPair::generate().unwrap();
        let request = CertificateParams::new([host.to_owned()]).unwrap();
        let certificate = request.signed_by(&key, &authority).unwrap();
        let ciphers = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let config = ServerConfig::builder_with_provider(ciphers)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![certificate.into()], key.into())
            .map(Arc::new)
            .unwrap();

        let secure =
            move |stream| StreamOwned::new(ServerConnection::new(config.clone()).unwrap(), stream);
        (Self::serving("https", replies, secure), authority.pem())
    }

    fn serving<Stream: Read + Write>(
        scheme: &str,
        replies: Vec<Vec<u8>>,
        open: impl Fn(TcpStream) -> Stream + Send + 'static,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("{scheme}://{}", listener.local_addr().unwrap());
        let requests = Arc::<Mutex<Vec<_>>>::default();

        let seen = requests.clone();
        std::thread::spawn(move || {
            for (reply, stream) in replies.into_iter().zip(listener.incoming()) {
                let mut stream = open(stream.unwrap());
                let lines = BufReader::new(&mut stream).lines().map_while(Result::ok);
                let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
                seen.lock().unwrap().extend(head.into_iter().next());

                stream.write_all(&reply).and_then(|()| stream.flush()).ok();
                if reply.is_empty() {
                    stream.read_to_end(&mut Vec::new()).ok();
                }
            }
        });
        Self { address, requests }
    }

    pub(crate) fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

/// Each hour of the sample year: its start, then GHI, DNI, DHI and the air.
fn sample_hours() -> Vec<(DateTime<chrono::FixedOffset>, [f64; 4])> {
    let text = std::fs::read_to_string(root().join("data/greensboro.csv")).unwrap();
    let hour = |line: &str| {
        let cells: Vec<_> = line.split(',').collect();
        let start = DateTime::parse_from_str(cells[0], "%FT%R%:z")
            .or(DateTime::parse_from_rfc3339(cells[0]))
            .ok()?;
        Some((start, [1, 2, 3, 4].map(|cell| cells[cell].parse().unwrap())))
    };
    text.lines().filter_map(hour).collect()
}

/// The sample year as PVGIS lays out a typical one.
pub(crate) fn as_pvgis() -> Vec<u8> {
    let row = |(start, [global, direct, diffuse, air]): (DateTime<_>, [f64; 4])| {
        format!("{},{air},{global},{direct},{diffuse}\r\n", start.naive_utc().format("%Y%m%d:%H%M"))
    };
    let rows: String = sample_hours().into_iter().map(row).collect();
    let head = "Latitude (decimal degrees): 36.100\r\n\
        Longitude (decimal degrees): -79.950\r\n\
        Elevation (m): 273.0\r\n\
        Irradiance Time Offset (h): 0.5\r\n";
    reply("200 OK", format!("{head}time(UTC),T2m,G(h),Gb(n),Gd(h)\r\n{rows}"))
}

const OPEN_METEO_COLUMNS: &str = "time,temperature_2m (°C),shortwave_radiation (W/m²),\
    direct_normal_irradiance (W/m²),diffuse_radiation (W/m²)";

fn new_year(year: i32) -> NaiveDateTime {
    NaiveDate::from_yo_opt(year, 1).unwrap().into()
}

/// The sample year as Open-Meteo lays out each of some years, a little dimmer or brighter in each.
pub(crate) fn as_open_meteo(years: std::ops::RangeInclusive<i32>) -> Vec<u8> {
    let mut text = format!(
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n\
        36.1,-79.95,273.0,-18000,America/New_York,GMT-5\n\n{OPEN_METEO_COLUMNS}\n"
    );
    let hours = sample_hours();
    for year in years {
        let mut end = new_year(year);
        for (_, [global, direct, diffuse, air]) in hours.iter().cycle().skip(8759) {
            let [global, direct, diffuse] =
                [global, direct, diffuse].map(|light| light * (1.0 - 0.02 * f64::from(year % 4)));
            text +=
                &format!("{},{air},{global:.1},{direct:.1},{diffuse:.1}\n", end.format("%FT%R"));
            end += TimeDelta::hours(1);
            if end.year() > year {
                break;
            }
        }
    }
    reply("200 OK", text)
}

/// A place as Open-Meteo knows it.
pub(crate) struct Cell {
    pub(crate) latitude: f64,
    pub(crate) longitude: f64,
    pub(crate) zone: &'static str,
    /// Of its clocks on the day of the request, in seconds.
    pub(crate) offset: i64,
}

impl Cell {
    /// GHI, DNI and DHI of a cloudless hour that ends at an instant.
    pub(crate) fn light(&self, end: i64) -> [f64; 3] {
        let mut path = SunPath::new(self.latitude.to_radians(), self.longitude.to_radians());
        let (sun, sunlit) = path.during((end - 3600) as f64, 3600.0);
        let height = sun.direction.up.max(0.0);
        let direct = 900.0 * height.powf(0.3) * sunlit;
        let diffuse = 100.0 * height * sunlit;
        [direct * height + diffuse, direct, diffuse].map(f64::round)
    }

    /// A cloudless year by the rules of Open-Meteo's server. It reads the hours of UTC at the
    /// offset cut to a whole hour, and writes NaN before ERA5's air and its light begin.
    pub(crate) fn year(&self, year: i32) -> String {
        let Self { latitude, longitude, zone, offset } = self;
        let mut text = format!(
            "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n\
            {latitude},{longitude},10.0,{offset},{zone},GMT\n\n{OPEN_METEO_COLUMNS}\n"
        );

        let era5_start = new_year(1940).and_utc().timestamp();
        let stamps = (0..).map(|hour| new_year(year) + TimeDelta::hours(hour));
        for stamp in stamps.take_while(|stamp| stamp.year() == year) {
            let end = stamp.and_utc().timestamp() - offset / 3600 * 3600;
            let air = if end < era5_start { f64::NAN } else { 20.0 + (end as f64 / 1e4).sin() };
            let [global, direct, diffuse] =
                if end < era5_start + 7 * 3600 { [f64::NAN; 3] } else { self.light(end) };
            text += &format!("{},{air:.1},{global},{direct},{diffuse}\n", stamp.format("%FT%R"));
        }
        text
    }
}
