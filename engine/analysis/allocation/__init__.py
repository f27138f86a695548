"""Spreading emissions over regions, in proportion to a locator."""

from .checking import check_locators, files_of, locator_files
from .library import Locators, read_locator_file
from .locator import OUTSIDE, REGION, Locator, Outline
from .plan import Plan, plan_allocation
from .spread import Allocation, Wanted, allocate, allocations

__all__ = [
    "OUTSIDE",
    "REGION",
    "Allocation",
    "Locator",
    "Locators",
    "Outline",
    "Plan",
    "Wanted",
    "allocate",
    "allocations",
    "check_locators",
    "files_of",
    "locator_files",
    "plan_allocation",
    "read_locator_file",
]
