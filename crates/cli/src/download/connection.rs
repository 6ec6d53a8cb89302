//! One request to a server: its proxy, its certificates, and why no reply came.

use std::io::Read;
use std::sync::Arc;
use std::time::Duration;

use hottel_engine::{Diagnostic, Error};
use rustls::CertificateError;
use ureq::http::Uri;
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, Proxy};

use crate::Result;

/// All of Open-Meteo's years take about 35 MiB.
const MOST_BYTES: u64 = 64 << 20;

pub(super) struct Reply {
    pub(super) status: u16,
    /// How long the server asks us to wait.
    pub(super) pause: Option<Duration>,
    pub(super) body: Vec<u8>,
}

pub(super) struct Connection<'a> {
    /// Of the service, for messages.
    name: &'a str,
    address: &'a Uri,
    agent: Agent,
    /// Why some of the system's certificates could not be read.
    store_fault: Option<String>,
}

impl<'a> Connection<'a> {
    pub(super) fn new(name: &'a str, address: &'a Uri, timeout: Duration) -> Self {
        // A company's proxy signs with an authority that only the system knows, and a bare
        // container knows none. So Mozilla's, which are built in, count as well.
        let system = rustls_native_certs::load_native_certs();
        let roots = system
            .certs
            .iter()
            .chain(webpki_root_certs::TLS_SERVER_ROOT_CERTS)
            .map(|root| Certificate::from_der(root).to_owned());
        let ciphers = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::from(roots))
            .unversioned_rustls_crypto_provider(ciphers)
            .build();

        let is_local = matches!(address.host(), Some("localhost" | "127.0.0.1" | "[::1]"));
        let agent = Agent::config_builder()
            .tls_config(tls)
            .proxy(Proxy::try_from_env().filter(|_| !is_local))
            .user_agent(concat!("hottel/", env!("CARGO_PKG_VERSION")))
            .timeout_global(Some(timeout))
            .http_status_as_error(false)
            .max_redirects(0)
            .build()
            .into();

        Self { name, address, agent, store_fault: system.errors.first().map(ToString::to_string) }
    }

    pub(super) fn get(&self) -> Result<Reply> {
        let reply = self.exchange().map_err(|error| self.no_reply(&error))?;
        if reply.body.len() as u64 > MOST_BYTES {
            let limit = MOST_BYTES >> 20;
            return Err(Diagnostic::failure(
                format!("the reply of {} is larger than the limit of {limit} MiB", self.name),
                "check the server's address, or ask for fewer years",
            ));
        }
        Ok(reply)
    }

    /// The body is read to just past the limit.
    fn exchange(&self) -> std::result::Result<Reply, ureq::Error> {
        let (head, stream) = self.agent.get(self.address).call()?.into_parts();
        let seconds =
            head.headers.get("retry-after").and_then(|value| value.to_str().ok()?.parse().ok());

        let mut body = Vec::new();
        stream.into_reader().take(MOST_BYTES + 1).read_to_end(&mut body)?;
        Ok(Reply { status: head.status.as_u16(), pause: seconds.map(Duration::from_secs), body })
    }

    fn no_reply(&self, error: &ureq::Error) -> Error {
        let server = format!("{} at {}", self.name, self.address.host().unwrap_or_default());
        if let Some(fault) = certificate_fault(error) {
            return self.untrusted(&server, fault);
        }

        let help = match error {
            ureq::Error::Timeout(_) => "try again, or allow more seconds with `--timeout`",
            _ => "check the network and any proxy, or take a file from its website",
        };
        Diagnostic::failure(format!("no whole reply came from {server}: {error}"), help)
    }

    fn untrusted(&self, server: &str, fault: &CertificateError) -> Error {
        let refusal = format!("the certificate of {server} is not trusted");
        // An authority that has renewed its key keeps its name.
        if !matches!(fault, CertificateError::UnknownIssuer | CertificateError::BadSignature) {
            return Diagnostic::failure(
                format!("{refusal}: {fault}"),
                "check this computer's date, the server's address, and the certificates of any proxy",
            );
        }

        let unread = match &self.store_fault {
            Some(fault) => format!(", and not all of the system's certificates were read: {fault}"),
            None => String::new(),
        };
        Diagnostic::failure(
            format!("{refusal}: no known authority has signed it{unread}"),
            "behind a company's proxy, add its root certificate to the system's store, or name a PEM file that holds it in `SSL_CERT_FILE`",
        )
    }
}

fn certificate_fault(error: &ureq::Error) -> Option<&CertificateError> {
    let of_tls = match error {
        ureq::Error::Rustls(error) => error,
        ureq::Error::Io(error) => error.get_ref()?.downcast_ref()?,
        _ => return None,
    };
    match of_tls {
        rustls::Error::InvalidCertificate(fault) => Some(fault),
        _ => None,
    }
}
