"""xarray with pint-xarray: named dimensions, and units that are checked and converted."""

import pint_xarray
import xarray as xr
from harness import serve

units = pint_xarray.unit_registry
units.define("ship = [ship]")


def inputs(model):
    return xr.Dataset(
        {
            "ships": ("year", model["ships"], {"units": "ship"}),
            "area": ((), model["area"], {"units": "m^2/ship"}),
            "share": (("year", "coating"), model["share"], {"units": "percent"}),
            "leaching": (("coating", "substance"), model["leaching"], {"units": "mg/m^2/day"}),
        },
        {"year": model["years"], "coating": model["coatings"], "substance": model["substances"]},
    ).pint.quantify()


def emission(ships, area, share, leaching):
    coated = ships * area * share
    total = xr.dot(coated, leaching, dim="coating", optimize=True).pint.to("kg/year")
    return total.transpose(..., "year", "substance").pint.magnitude


def compute(model):
    return emission(**inputs(model))


def sampler(model):
    given = inputs(model)

    def sample(**multipliers):
        drawn = {
            name: xr.DataArray(values, dims=("draw", *given[name].dims)) * given[name]
            for name, values in multipliers.items()
        }
        return emission(share=given.share, **drawn)

    return sample


if __name__ == "__main__":
    serve(compute, sampler, chunk=5000)
