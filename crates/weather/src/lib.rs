//! Reads any weather file into one checked table of explicit intervals.
