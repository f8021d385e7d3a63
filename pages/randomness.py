# title: Randomness lab
# position: 100
# line: How random were your numbers, beside a generator's? Type some, and find out.

from mechgame.ui.lab.lab_page import show_lab

show_lab()
