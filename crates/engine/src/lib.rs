//! Simulates solar thermal collectors, arrays and hot-water systems over weather series.
