//! The findings that a page opens with, side by side.

use maud::{Markup, html};

/// The colour of a card. Its words say the same, for print in black.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Tone {
    Good,
    Doubtful,
    Bad,
    Neutral,
}

/// One finding.
pub(crate) struct Card {
    pub(crate) tone: Tone,
    pub(crate) title: String,
    pub(crate) text: String,
}

pub(crate) fn opening(cards: &[Card]) -> Markup {
    let class = |card: &Card| match card.tone {
        Tone::Good => "good",
        Tone::Doubtful => "doubtful",
        Tone::Bad => "bad",
        Tone::Neutral => "neutral",
    };
    html! {
        section.findings {
            @for card in cards { div.(class(card)) { h2 { (card.title) } p { (card.text) } } }
        }
    }
}
