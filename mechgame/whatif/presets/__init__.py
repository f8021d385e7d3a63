"""Ready-made scenarios, each with a claim and a calculation that checks it."""

from mechgame.whatif.presets.base import Part, Preset, PresetFinding
from mechgame.whatif.presets.corrections import CORRECTIONS
from mechgame.whatif.presets.hard_cases import HARD_CASES
from mechgame.whatif.presets.remarks import REMARKS
from mechgame.whatif.presets.serial import SERIAL_CASES
from mechgame.whatif.presets.theorems import THEOREMS

__all__ = [
    "HARD_CASES",
    "PRESETS",
    "PRESET_GROUPS",
    "SMALL_PRINT",
    "Part",
    "Preset",
    "PresetFinding",
]

PRESETS = {
    preset.key: preset for preset in (*THEOREMS, *SERIAL_CASES, *REMARKS, *CORRECTIONS, *HARD_CASES)
}
SMALL_PRINT = "Misprints and fine points"
"""The page keeps this group folded."""
_GROUPS = {
    "Can a game replace a coin?": "theorem-1 theorem-2 theorem-3 example-1 agreement",
    "Does it work on real problems?": "theorem-4 theorem-5 theorem-8 theorem-10 theorem-11",
    "Does lying pay?": "boston-manipulation school-manipulation serial-manipulation "
    "serial-two-players serial-identical",
    "Is it fair to everyone?": "anonymity theorem-6 theorem-7 correction-6 correction-2",
    "When does the game fail?": "correction-7 correction-10 correction-4",
    "What does it cost?": "hard-facility hard-tasks hard-min-work priority-game-last",
    SMALL_PRINT: "theorem-9 correction-1 correction-3 correction-5 correction-8 correction-9",
}
PRESET_GROUPS = {name: [PRESETS[key] for key in keys.split()] for name, keys in _GROUPS.items()}
