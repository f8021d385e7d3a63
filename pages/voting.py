# title: Voting
# section: Play
# position: 20

from mechgame.ui.domains.domain_page import show_domain

show_domain("voting")
