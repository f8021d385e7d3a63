"""Ready-made scenarios, each with a claim and a calculation that checks it."""

from mechgame.whatif.presets.base import Part, Preset, PresetFinding
from mechgame.whatif.presets.corrections import CORRECTIONS
from mechgame.whatif.presets.hard_cases import HARD_CASES
from mechgame.whatif.presets.theorems import THEOREMS

__all__ = ["CORRECTIONS", "HARD_CASES", "PRESETS", "THEOREMS", "Part", "Preset", "PresetFinding"]

PRESETS = {preset.key: preset for preset in (*THEOREMS, *CORRECTIONS, *HARD_CASES)}
