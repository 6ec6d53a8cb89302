//! Result tables and HTML reports for Hottel.
