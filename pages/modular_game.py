# title: The modular game
# section: Play
# position: 10

from mechgame.ui.domains.domain_page import show_domain

show_domain("modular-game")
