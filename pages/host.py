# title: Host a room
# section: Classroom
# position: 120

from mechgame.ui.classroom.host import show_host

show_host()
