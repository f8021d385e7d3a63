# title: Randomness lab
# position: 100

from mechgame.ui.lab.lab_page import show_lab

show_lab()
