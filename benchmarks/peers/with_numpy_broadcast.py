"""numpy by hand, multiplying out over all dimensions and then summing over coatings."""

from functools import partial

from harness import serve
from with_numpy import arrays, sampler


def contract(coated, rates):
    return (coated[..., :, :, None] * rates[..., None, :, :]).sum(axis=-2)


if __name__ == "__main__":
    serve(lambda model: contract(*arrays(model)), partial(sampler, contract=contract), chunk=500)
