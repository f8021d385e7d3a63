# title: Resource allocation
# section: Play
# position: 70

from mechgame.ui.domains.domain_page import show_domain

show_domain("resource-allocation")
