"""What each section is given."""

from dataclasses import dataclass
from pathlib import Path

from contenders import Peers


@dataclass(frozen=True)
class Settings:
    folder: Path  # empty, and removed after the section
    peers: Peers
    quick: bool

    def size(self, full: int) -> int:
        return full // 10 if self.quick else full

    def repeats(self, full: int) -> int:
        return 1 if self.quick else full
