# title: School choice
# section: Play
# position: 60

from mechgame.ui.domains.domain_page import show_domain

show_domain("school-choice")
