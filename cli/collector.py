"""Python's garbage collector, set for a short process."""

import atexit
import gc


def spare_the_collector() -> None:
    """Nearly all that is made lives until the end, so the usual frequent sweeps find nothing."""
    gc.set_threshold(700_000)
    atexit.register(gc.freeze)
