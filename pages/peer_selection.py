# title: Peer selection
# section: Play
# position: 50

from mechgame.ui.domains.domain_page import show_domain

show_domain("peer-selection")
