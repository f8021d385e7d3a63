# title: Projector
# section: Classroom
# position: 150
# listed: no

from mechgame.ui.classroom.projector import show_projector

show_projector()
