//! A collector from its construction.

mod iteration;

use hottel_physics::absorber::Absorber;
use hottel_physics::convection::{Channel, TiltedGap};
use hottel_physics::losses::CoverNetwork;

pub(crate) use self::iteration::Solution;
use self::iteration::Temperatures;

#[derive(Debug, Clone)]
pub(crate) struct Built {
    pub(crate) envelope: Envelope,
    pub(crate) exchanger: Exchanger,
}

/// What keeps the heat in. Coefficients are in W/m²·K.
#[derive(Debug, Clone)]
pub(crate) struct Envelope {
    pub(crate) top: Top,
    pub(crate) back: f64,
    pub(crate) edge: f64,
}

impl Envelope {
    /// Whether top, back and edges are known apart.
    pub(crate) fn has_parts(&self) -> bool {
        !matches!(self.top, Top::Overall(_))
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Top {
    /// U_L as a whole, with no parts.
    Overall(f64),
    Given(f64),
    Network {
        network: CoverNetwork,
        gap: TiltedGap,
        gaps: usize,
        feels_wind: bool,
    },
}

/// What takes the heat from the plate.
#[derive(Debug, Clone)]
pub(crate) enum Exchanger {
    Tubes(Tubes),
    Duct(Duct),
}

#[derive(Debug, Clone)]
pub(crate) struct Tubes {
    pub(crate) absorber: Absorber,
    /// One straight run.
    pub(crate) run: Channel,
    /// How many tubes share the module's flow.
    pub(crate) paths: f64,
    pub(crate) film: Option<f64>,
}

#[derive(Debug, Clone)]
pub(crate) struct Duct {
    pub(crate) channel: Channel,
    /// The wall that faces the absorber is the inner cover, not the back plate.
    pub(crate) is_above: bool,
    /// Effective, between absorber and wall.
    pub(crate) emissivity: f64,
    pub(crate) radiation: Option<f64>,
    pub(crate) plate_to_air: Option<f64>,
    pub(crate) wall_to_air: Option<f64>,
}

impl Built {
    /// Whether the heat transfer to the fluid follows from the fluid's properties.
    pub(crate) fn works_out_its_film(&self) -> bool {
        match &self.exchanger {
            Exchanger::Tubes(tubes) => tubes.film.is_none(),
            Exchanger::Duct(duct) => duct.plate_to_air.is_none() || duct.wall_to_air.is_none(),
        }
    }

    /// Whether the top loss leaves from the duct's wall, and not from the plate.
    fn loses_through_wall(&self) -> bool {
        matches!(&self.exchanger, Exchanger::Duct(duct) if duct.is_above)
            && self.envelope.has_parts()
    }

    /// The temperature of the surface that the top loss leaves from.
    pub(crate) fn top_face<'a, const N: usize>(&self, of: &'a Temperatures<N>) -> &'a [f64; N] {
        if self.loses_through_wall() { &of.wall } else { &of.plate }
    }
}
