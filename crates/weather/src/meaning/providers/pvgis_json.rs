//! PVGIS's JSON, rewritten as the CSV that it stands for.

use serde_json::Value;

use crate::source::foreign::not_read;
use crate::source::memory::ensure_memory;
use crate::terms::error::{Error, Result};

pub(super) fn as_csv(text: &str) -> Result<String> {
    let other = || {
        not_read(
            "JSON from another source than PVGIS",
            "download it as CSV; at Open-Meteo, add `&format=csv`",
        )
    };
    if !text.contains("\"outputs\"") {
        return Err(other());
    }
    ensure_memory(12 * text.len(), "reading its JSON")?;
    let json: Value = serde_json::from_str(text).map_err(|error| {
        Error::new(format!("the JSON is damaged: {error}"), "download it again")
    })?;
    let inputs = &json["inputs"];
    let outputs = &json["outputs"];
    let rows =
        outputs["tmy_hourly"].as_array().or(outputs["hourly"].as_array()).ok_or_else(other)?;
    let names: Vec<_> = rows
        .first()
        .and_then(Value::as_object)
        .ok_or_else(other)?
        .keys()
        .map(String::as_str)
        .collect();

    let cell = |value: &Value| {
        value.as_str().map_or_else(|| value.to_string(), String::from).replace([',', '\n'], " ")
    };
    let site = &inputs["location"];
    let mounting = &inputs["mounting_system"];
    let plane = |angle: &str| match mounting.get("fixed") {
        Some(fixed) => fixed[angle]["value"].clone(),
        None if mounting.is_null() => Value::Null,
        None => "-".into(),
    };
    let facts = [
        ("Latitude (decimal degrees)", &site["latitude"]),
        ("Longitude (decimal degrees)", &site["longitude"]),
        ("Elevation (m)", &site["elevation"]),
        ("Irradiance Time Offset (h)", &site["irradiance_time_offset"]),
        ("Slope", &plane("slope")),
        ("Azimuth", &plane("azimuth")),
    ];
    let head = facts
        .into_iter()
        .filter(|(_, value)| !value.is_null())
        .map(|(key, value)| format!("{key}: {}\n", cell(value)));
    let body = rows
        .iter()
        .map(|row| names.iter().map(|&name| cell(&row[name])).collect::<Vec<_>>().join(",") + "\n");
    Ok(head.chain([names.join(",") + "\n"]).chain(body).collect())
}
