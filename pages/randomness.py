from mechgame.ui.lab.lab_page import show_lab

show_lab()
