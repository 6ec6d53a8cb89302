//! The command line of Hottel.
