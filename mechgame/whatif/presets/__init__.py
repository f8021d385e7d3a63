"""Ready-made scenarios, each with a claim and a calculation that checks it."""

from mechgame.whatif.presets.base import Part, Preset, PresetFinding
from mechgame.whatif.presets.corrections import CORRECTIONS
from mechgame.whatif.presets.hard_cases import HARD_CASES
from mechgame.whatif.presets.serial import SERIAL_CASES
from mechgame.whatif.presets.theorems import THEOREMS

__all__ = ["HARD_CASES", "PRESETS", "PRESET_GROUPS", "Part", "Preset", "PresetFinding"]

PRESET_GROUPS = {
    "The paper's theorems": (*THEOREMS, *SERIAL_CASES),
    "Corrections to the paper": CORRECTIONS,
    "Hard cases": HARD_CASES,
}
PRESETS = {preset.key: preset for group in PRESET_GROUPS.values() for preset in group}
