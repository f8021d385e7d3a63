# title: Task allocation
# section: Play
# position: 40

from mechgame.ui.domains.domain_page import show_domain

show_domain("task-allocation")
