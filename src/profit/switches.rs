//! The directives that set the three switches.

use crate::compile::Switches;
use crate::syntax::Span;

pub const NAMES: [&str; 3] = ["sort_checking", "feature_search", "cycles"];

#[derive(Debug, Default)]
struct Switch {
    /// Where it is set and to what, in source order.
    settings: Vec<(Span, bool)>,
    is_ever_on: bool,
}

impl Switch {
    fn is_on_at(&self, place: Span) -> bool {
        let before = self.settings.partition_point(|(span, _)| span.start < place.start);
        let at_first = self.settings.is_empty() || self.is_ever_on;
        self.settings[..before].last().map_or(at_first, |&(_, is_on)| is_on)
    }
}

/// A switch that is only ever set off is off for the whole program. Otherwise each directive
/// holds until the next.
#[derive(Debug, Default)]
pub struct Settings([Switch; NAMES.len()]);

impl Settings {
    /// `switch` is an index into [`NAMES`].
    pub fn set(&mut self, switch: usize, place: Span, is_on: bool) {
        self.0[switch].settings.push((place, is_on));
        self.0[switch].is_ever_on |= is_on;
    }

    pub fn at(&self, place: Span, allowed: Switches) -> Switches {
        let [sort_check, feature_search, cycles] =
            self.0.each_ref().map(|switch| switch.is_on_at(place));
        Switches {
            sort_check: allowed.sort_check && sort_check,
            feature_search: allowed.feature_search && feature_search,
            cycles: allowed.cycles && cycles,
        }
    }
}
