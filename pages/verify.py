# title: Verify a round
# section: Classroom
# position: 140

from mechgame.ui.verify import show_verify

show_verify()
