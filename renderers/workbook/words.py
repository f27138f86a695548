from ..wording import Wording

Words = Wording
