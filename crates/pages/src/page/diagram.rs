//! The system as a drawing: the sun, the collectors, their loop, and what it heats.

use hottel_engine::system::{Pool, Sink, Tank};
use maud::{Markup, html};

use super::colours::{BLUE, GREY, INK, ORANGE, RED, SKY};
use crate::words::Description;

/// The ways that an arrow points, in degrees clockwise.
const RIGHT: u16 = 0;
const LEFT: u16 = 180;
const UP: u16 = 270;

pub(super) fn diagram(description: &Description<'_>) -> Markup {
    let system = &description.system;
    html! {
        svg.diagram viewBox="0 0 430 205" role="img"
            aria-label="The collectors, their loop and what it heats"
        {
            (sun())
            (pipe(RED, "M128 62H208")) (arrow(RED, 211, 62, RIGHT))
            (pipe(BLUE, "M215 146H22V136")) (arrow(BLUE, 22, 133, UP))
            (collector())
            (pump())
            (label(68, 180, &description.collectors(), &description.area()))
            (label(165, 180, if system.is_air_loop { "Fan" } else { "Pump" }, ""))
            @match &system.sink {
                Sink::Tank(sink) => (tank(sink, &description.volume(sink))),
                Sink::Pool(sink) => (pool(sink, &description.measure(sink.area_m2, "m²"))),
                _ => (exchanger()),
            }
        }
    }
}

fn sun() -> Markup {
    html! {
        g stroke=(ORANGE) stroke-width="2.5" stroke-linecap="round" transform="translate(32 32)" {
            circle r="13" fill=(ORANGE) {}
            @for ray in 0..8 { path d="M20 0H27" transform={ "rotate(" (45 * ray) ")" } {} }
        }
    }
}

fn collector() -> Markup {
    html! {
        path d="M12 128L100 56H138L50 128Z" fill=(INK) {}
        path d="M25 128L113 56M37 128L125 56" stroke=(SKY) {}
    }
}

fn pump() -> Markup {
    html! {
        circle cx="165" cy="146" r="10" fill="#fff" stroke=(BLUE) stroke-width="2.5" {}
        path d="M158 146L169 140V152Z" fill=(BLUE) {}
    }
}

fn tank(tank: &Tank, volume: &str) -> Markup {
    html! {
        linearGradient #layers x2="0" y2="1" {
            stop stop-color=(RED) {}
            stop offset="1" stop-color=(SKY) {}
        }
        rect x="215" y="44" width="58" height="116" rx="16"
            fill="url(#layers)" stroke=(INK) stroke-width="2" {}
        (label(244, 180, "Tank", volume))
        (pipe(RED, "M274 62H358")) (arrow(RED, 361, 62, RIGHT))
        (pipe(BLUE, "M392 146H280")) (arrow(BLUE, 277, 146, LEFT))
        @if tank.has_heater {
            (backup(244, 78)) (label(244, 36, "Backup", ""))
        } @else {
            (backup(315, 62)) (label(315, 38, "Backup", ""))
        }
        @if tank.hot_water.is_some() {
            (tap())
            (label(388, 112, "Hot water", if tank.heating.is_some() { "and heating" } else { "" }))
            (label(345, 166, "Cold water", ""))
        } @else {
            (radiator())
            (label(388, 112, "Heating", ""))
            (label(345, 166, "Return", ""))
        }
    }
}

fn tap() -> Markup {
    html! {
        path d="M368 62H392Q402 62 402 74M384 62V52M377 52H391"
            fill="none" stroke=(INK) stroke-width="5" stroke-linecap="round" {}
        path d="M402 82C408 90 407 96 402 96C397 96 396 90 402 82Z" fill=(RED) {}
    }
}

fn radiator() -> Markup {
    html! {
        path d="M370 46V84M381 46V84M392 46V84M403 46V84M414 46V84M370 52H414M370 78H414"
            stroke=(INK) stroke-width="5" stroke-linecap="round" {}
    }
}

fn pool(pool: &Pool, area: &str) -> Markup {
    html! {
        path d="M215 50V156H420V50" fill="none" stroke=(INK) stroke-width="2.5" {}
        path d="M216 74q13 -9 25 0t25 0t26 0t25 0t26 0t25 0t26 0t25 0V155H216Z" fill=(SKY) {}
        @if pool.heated_to_c.is_some() { (backup(172, 62)) (label(172, 38, "Backup", "")) }
        (label(318, 180, "Pool", area))
    }
}

/// Stands for a use that the scenario does not name.
fn exchanger() -> Markup {
    html! {
        rect x="215" y="46" width="110" height="114" rx="8"
            fill="#fff" stroke=(INK) stroke-width="2" {}
        path d="M215 62H300L240 83L300 104L240 125L300 146H215"
            fill="none" stroke=(GREY) stroke-width="3" stroke-linejoin="round" {}
        (label(270, 180, "The use of the heat", ""))
    }
}

fn backup(x: u16, y: u16) -> Markup {
    html! {
        rect x=(x - 15) y=(y - 15) width="30" height="30" rx="4" fill=(GREY) {}
        path d="M0 -10C9 -1 8 9 0 9C-8 9 -8 0 -3 -4C-2 0 1 -3 0 -10Z"
            fill="#fff" transform={ "translate(" (x) " " (y) ")" } {}
    }
}

fn pipe(colour: &str, path: &str) -> Markup {
    html! { path d=(path) fill="none" stroke=(colour) stroke-width="3" stroke-linejoin="round" {} }
}

fn arrow(colour: &str, x: u16, y: u16, way: u16) -> Markup {
    html! {
        path d="M-7 -5L2 0L-7 5Z"
            fill=(colour) transform={ "translate(" (x) " " (y) ") rotate(" (way) ")" } {}
    }
}

fn label(x: u16, y: u16, name: &str, size: &str) -> Markup {
    html! { text x=(x) y=(y) { (name) tspan x=(x) dy="16" { (size) } } }
}
