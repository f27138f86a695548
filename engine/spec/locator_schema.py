"""The keys of a locator."""

from __future__ import annotations

from pydantic import Field

from .nodes import Scalar
from .schema_parts import OneOrMore, Section, Words


class LocatorSpec(Section):
    name: Words | None = Field(None, description="What documents call the locator.")
    source: Words | None = Field(None, description="A key of `references`, then free text.")
    variable: Scalar | None = Field(None, description="The emission that it is for; else all.")
    at: dict[Scalar, OneOrMore] | None = Field(
        None, description="The members that it is for, such as {cause: grey_water}; else all."
    )
