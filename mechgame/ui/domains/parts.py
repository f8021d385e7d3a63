"""Everything that a domain's script in `pages/` calls, under one name."""

from mechgame.ui.domains.alone import play_alone
from mechgame.ui.domains.outcome import offer_actions, show_outcome, show_randomness, show_working
from mechgame.ui.domains.rival_rules import show_side_by_side, switch_to
from mechgame.ui.domains.table import Table
from mechgame.ui.domains.ways import choose_way, show_players

__all__ = [
    "Table",
    "choose_way",
    "offer_actions",
    "play_alone",
    "show_outcome",
    "show_players",
    "show_randomness",
    "show_side_by_side",
    "show_working",
    "switch_to",
]
