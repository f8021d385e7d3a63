from mechgame.ui.classroom.host import show_host

show_host()
