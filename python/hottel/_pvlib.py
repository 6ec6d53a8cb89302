"""What pvlib's readers take out of a file's head, written back as the lines that Hottel reads."""

import datetime
from collections.abc import Mapping
from typing import Any

_KEYS = {
    **dict.fromkeys(["latitude", "lat"], "latitude_deg"),
    **dict.fromkeys(["longitude", "lon"], "longitude_deg"),
    **dict.fromkeys(["altitude", "elevation"], "elevation_m"),
    **dict.fromkeys(["tilt", "surface_tilt"], "tilt_deg"),
    **dict.fromkeys(["azimuth", "surface_azimuth"], "azimuth_deg"),
}
"""The key of the plain table for each of pvlib's, in lower case."""
OWN_FORMAT = "hottel"
"""The `format` of `Weather.metadata`, whose keys are those of the plain table already."""
_IN_TENTHS_IN_TMY2 = ("DryBulb", "DewPoint", "Wspd", "OpqCld")
_PVGIS_LINES = {
    "latitude": "Latitude (decimal degrees)",
    "longitude": "Longitude (decimal degrees)",
    "elevation": "Elevation (m)",
    "irradiance time offset": "Irradiance Time Offset (h)",
    "irradiance_time_offset": "Irradiance Time Offset (h)",
    "Slope": "Slope",
    "Azimuth": "Azimuth",
}


def known(metadata: Mapping[str, Any]) -> dict[str, Any]:
    """What the metadata says, under the keys of the plain table."""
    if is_own(metadata):
        return {key: value for key, value in metadata.items() if key != "format"}

    given = {str(key).lower(): value for key, value in metadata.items() if value is not None}
    said = {own: given[key] for key, own in _KEYS.items() if key in given}
    if "local time zone" in given:
        # The NSRDB's rows are samples, and its wind is at 2 m.
        said |= {"site_timezone": given["local time zone"], "stamps": "instant", "wind_height_m": 2}
    if {"frequency", "surface_tilt"} <= given.keys():
        # pvlib stamps the middle of Meteonorm's intervals.
        said["stamps"] = "centre"
    return said


def is_own(metadata: Mapping[str, Any]) -> bool:
    """Whether it is what `read_weather` gave."""
    return metadata.get("format") == OWN_FORMAT


def _is_of_pvgis(metadata: Mapping[str, Any]) -> bool:
    return "inputs" in metadata or _is_of_pvgis_epw(metadata)


def _is_of_pvgis_epw(metadata: Mapping[str, Any]) -> bool:
    return metadata.get("data_type") == "ECMWF/ERA"


def pvgis_head(metadata: Mapping[str, Any]) -> list[str]:
    """The lines above a table of PVGIS. Any other has none."""
    if not _is_of_pvgis(metadata):
        return []
    inputs = metadata.get("inputs") or {**metadata, "elevation": metadata.get("altitude")}
    said = {**inputs, **inputs.get("location", {})}
    if mounting := inputs.get("mounting_system"):
        # PVGIS writes a dash for an angle that follows the sun.
        fixed = mounting.get("fixed")
        for angle in ("slope", "azimuth"):
            said[angle.title()] = fixed[angle]["value"] if fixed else "-"
    return [f"{line}: {said[key]}" for key, line in _PVGIS_LINES.items() if key in said]


def mended(table: Any, metadata: Mapping[str, Any]) -> Any:
    """A pandas table without the habits of the format that it was read from."""
    if {*_IN_TENTHS_IN_TMY2, "ETRN", "Zenithlum"} <= set(table.columns):
        return table.assign(**{name: table[name] / 10 for name in _IN_TENTHS_IN_TMY2})
    names = {}
    if "total_sky_cover" in table.columns:
        names["opaque_sky_cover"] = "opaque_sky_cover (tenths)"
    if _is_of_pvgis(metadata):
        names["wind_speed"] = "WS10m"
    zone_h = metadata.get("TZ", 0)
    if _is_of_pvgis_epw(metadata) and _keeps_the_zone_of_the_head(table, zone_h):
        # PVGIS writes its samples in UTC, whatever zone the head of an EPW names.
        table = table.set_axis(table.index.tz_convert("UTC") + datetime.timedelta(hours=zone_h))
    return table.rename(columns=names)


def _keeps_the_zone_of_the_head(table: Any, zone_h: float) -> bool:
    """Whether the index is as `read_epw` made it. `get_pvgis_tmy` may since have put it right."""
    if getattr(table.index, "tz", None) is None or table.empty:
        return False
    first = table.index[0]
    if "hour" in table.columns:
        # The file counts the hours of UTC from 1.
        stamped = first.tz_convert("UTC") + datetime.timedelta(hours=zone_h)
        return bool(stamped.hour == table["hour"].iloc[0] - 1)
    has_named_zone = hasattr(first.tz, "key") or getattr(first.tz, "zone", None)
    return not has_named_zone and first.utcoffset() == datetime.timedelta(hours=zone_h)
