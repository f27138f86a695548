"""numpy by hand, with the sum over coatings as a matrix product. Units are the author's care."""

import numpy as np
from harness import KG_A_YEAR, serve


def arrays(model):
    """The coated area by year and coating, and the yearly leaching by coating and substance."""
    coated = np.array(model["ships"])[:, None] * model["area"] * np.array(model["share"]) / 100
    return coated, np.array(model["leaching"]) * KG_A_YEAR


def compute(model):
    return np.matmul(*arrays(model))


def sampler(model, contract=np.matmul):
    coated, rates = arrays(model)

    def sample(ships, area, leaching):
        return contract((ships * area[:, None])[:, :, None] * coated, leaching * rates)

    return sample


if __name__ == "__main__":
    serve(compute, sampler, chunk=500)
