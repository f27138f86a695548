"""Spreading emissions over regions, in proportion to a locator."""

from .checking import check_locators, files_of, locator_files
from .locator import OUTSIDE, REGION, Locator, Outline
from .plan import AllocationPlan, plan_allocation
from .reading import Locators, read_locator_file
from .spread import Allocation, AllocationRequest, allocate, allocations

__all__ = [
    "OUTSIDE",
    "REGION",
    "Allocation",
    "AllocationPlan",
    "AllocationRequest",
    "Locator",
    "Locators",
    "Outline",
    "allocate",
    "allocations",
    "check_locators",
    "files_of",
    "locator_files",
    "plan_allocation",
    "read_locator_file",
]
