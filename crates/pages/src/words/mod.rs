//! Results as people read them, the same on a terminal and on a page.

mod designs;
mod figures;
pub(crate) mod fit;
mod grids;
mod labels;
mod numbers;
pub(crate) mod plant;
mod ranks;
mod setting;
mod system;

pub(crate) use self::designs::Names;
pub use self::figures::telling_columns;
pub(crate) use self::figures::{is_meaningful, is_pool, leading_figures};
pub use self::fit::{fit_accuracy, fitted_keys, fitted_months, fitted_value};
pub use self::grids::{Grid, best_designs, overview, side_by_side};
pub(crate) use self::labels::{capitalised, with_unit};
pub use self::labels::{label, labelled, split_unit};
pub(crate) use self::numbers::significant;
pub use self::numbers::{NOTHING, fixed, measure, number, quantity, shown, value};
pub use self::plant::full_store;
pub use self::ranks::verdict;
pub(crate) use self::ranks::{best_by, is_tie, merit_of};
pub(crate) use self::setting::period_word;
pub use self::setting::{
    common_setting, dates, headline_period, period_name, setting, site, step, study_period,
};
pub(crate) use self::system::Description;
pub use self::system::equipment;
