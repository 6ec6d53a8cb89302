//! Weather from the network, for `--at`. Nothing else in Hottel opens a connection.

mod answer;
mod connection;
mod service;

use std::time::Duration;

use hottel_engine::Diagnostic;
use hottel_engine::weather::{Reader, Weather};
use ureq::http::Uri;

use self::connection::{Connection, Reply};
use self::service::{Service, reason};
use crate::Result;
use crate::arguments::Download;
use crate::progress::with_progress;
use crate::terminal::{harmless, output_width, say, wrap};

const ATTEMPTS: u32 = 4;
/// A server that asks for a longer wait is not waited for.
const LONGEST_PAUSE: Duration = Duration::from_secs(90);

/// A file that has been read back, and is all that was asked for.
pub(crate) struct Downloaded {
    pub(crate) bytes: Vec<u8>,
    pub(crate) weather: Weather,
}

/// The weather at a latitude and a longitude, to be saved under `name`.
pub(crate) fn download(place: (f64, f64), flags: &Download, name: &str) -> Result<Downloaded> {
    let service = flags.years.clone().map_or(Service::Pvgis, Service::OpenMeteo);
    let server = flags.server.as_deref().unwrap_or(service.server()).trim_end_matches('/');
    let address = format!("{server}{}", service.request(place));
    let is_web = |address: &Uri| matches!(address.scheme_str(), Some("http" | "https"));
    let address: Uri = address.parse().ok().filter(is_web).ok_or_else(|| {
        Diagnostic::bad_input(
            format!("`{server}` is not a server's address"),
            "write it like https://example.org",
        )
    })?;
    let connection =
        Connection::new(service.name(), &address, Duration::from_secs(flags.timeout.into()));
    let mut bytes = with_progress("downloading", None, |_| ask(&service, &connection))?;

    let unusable = |cause: String| {
        Diagnostic::failure(
            format!("{} sent no usable weather: {cause}", service.name()),
            "try again later, or take a file from its website; nothing was written",
        )
    };
    if let Some(reason) = reason(&bytes) {
        return Err(unusable(reason));
    }
    let dropped = answer::drop_empty_start(&service, &mut bytes);
    let weather =
        Reader::default().parse(name, bytes.clone()).map_err(|error| unusable(error.cause))?;
    answer::check(&service, place, &weather).map_err(unusable)?;

    if dropped > 0 {
        note(&format!(
            "ERA5's light begins at 07:00 UTC on 1 January 1940, so the file leaves out the {dropped} h before"
        ));
    }
    service.caveat().into_iter().for_each(note);
    if let Some(credit) = weather.origin().credit() {
        say(credit);
        bytes.splice(..0, format!("# {credit}\n").bytes());
    }
    Ok(Downloaded { bytes, weather })
}

fn ask(service: &Service, connection: &Connection<'_>) -> Result<Vec<u8>> {
    let name = service.name();
    let mut attempt = 0;
    loop {
        let Reply { status, pause: asked_pause, body } = connection.get()?;
        if status == 200 {
            return Ok(body);
        }
        let why = reason(&body).unwrap_or_else(|| "it gave no reason".into());
        let message = format!("{name} answered with status {status}: {why}");
        let pause = service.pause(status, &why, attempt).map(|usual| asked_pause.unwrap_or(usual));
        attempt += 1;
        match (status, pause.filter(|pause| attempt < ATTEMPTS && *pause <= LONGEST_PAUSE)) {
            (_, Some(pause)) => {
                say(&harmless(&format!("{message}; trying again in {} s", pause.as_secs())));
                std::thread::sleep(pause);
            }
            (400, _) => return Err(Diagnostic::bad_input(message, service.remedy())),
            (300..400 | 404, _) => {
                return Err(Diagnostic::failure(
                    message,
                    "if it has moved, give its new address with `--server`",
                ));
            }
            _ => return Err(Diagnostic::failure(message, "try again later")),
        }
    }
}

fn note(text: &str) {
    say(&wrap(&format!("note: {text}"), output_width(), "  "));
}
