"""The same work done by NREL SAM, and by pvlib with numpy."""

from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from PySAM import Swh

TMY3 = Path(pvlib.__file__).parent / "data" / "723170TYA.CSV"
DRAW_KG = [1, 1, 1, 1, 1, 1, 10, 27, 20, 10, 5, 5, 10, 10, 5, 5, 5, 10, 20, 21, 15, 10, 5, 1]
IAM = [1, 1, 0.99, 0.98, 0.97, 0.94, 0.90, 0.80, 0.50, 0]


class Sam:
    """SAM's solar water heating module, set up as scenarios/hot-water.toml."""

    def __init__(self) -> None:
        self.model = Swh.default("SolarWaterHeatingNone")
        self.model.SolarResource.solar_resource_file = str(TMY3)
        self.model.SWH.assign({"tilt": 35, "sky_model": 2, "scaled_draw": DRAW_KG * 365})

    def year(self) -> float:
        """Reads the file, simulates it, and returns the solar fraction."""
        self.model.execute()
        outputs = self.model.Outputs
        return 1 - float(outputs.annual_Q_aux) / float(outputs.annual_Q_auxonly)


class Pvlib:
    """The collector of scenarios/greensboro.toml at a mean of 50 °C, with the sun computed once."""

    def __init__(self) -> None:
        weather, site = pvlib.iotools.read_tmy3(TMY3, coerce_year=1990)
        middle = weather.index - pd.Timedelta(minutes=30)
        sun = pvlib.solarposition.get_solarposition(middle, site["latitude"], site["longitude"])
        self.zenith, self.azimuth = sun["zenith"].to_numpy(), sun["azimuth"].to_numpy()
        self.ghi, self.dni, self.dhi = (weather[n].to_numpy(float) for n in ("ghi", "dni", "dhi"))
        self.extra = pvlib.irradiance.get_extra_radiation(middle).to_numpy()
        self.air_mass = pvlib.atmosphere.get_relative_airmass(self.zenith)
        excess = 50 - weather["temp_air"].to_numpy()
        self.loss = 3.51 * excess + 0.017 * excess**2

    def design(self, tilt: float, azimuth: float) -> float:
        """Returns the year's heat in kWh/m²."""
        sun = (self.zenith, self.azimuth)
        sky = pvlib.irradiance.perez(
            tilt,
            azimuth,
            self.dhi,
            self.dni,
            self.extra,
            *sun,
            self.air_mass,
            return_components=True,
        )
        angle = pvlib.irradiance.aoi(tilt, azimuth, *sun)
        circumsolar = np.nan_to_num(sky["poa_circumsolar"])
        beam = np.maximum(self.dni * np.cos(np.radians(angle)), 0) + circumsolar
        ground = pvlib.irradiance.get_ground_diffuse(tilt, self.ghi, 0.2)
        diffuse = np.nan_to_num(sky["poa_sky_diffuse"]) - circumsolar + ground
        modifier = np.interp(angle, np.arange(0, 91, 10), IAM)
        gain = 0.739 * (modifier * beam + 0.91 * diffuse) - self.loss
        return float(np.maximum(gain, 0).sum()) / 1000
