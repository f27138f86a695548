"""Charts over the years. matplotlib is loaded when the first one is drawn."""

from .lines import MOST_SERIES, Chart, Ends, Series

__all__ = ["MOST_SERIES", "Chart", "Ends", "Series"]
