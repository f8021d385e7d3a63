# title: Facility location
# section: Play
# position: 30

from mechgame.ui.domains.domain_page import show_domain

show_domain("facility-location")
