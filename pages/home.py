# title: mechgame
# position: 0

from mechgame.ui.home import show_home

show_home()
