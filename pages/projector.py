from mechgame.ui.classroom.projector import show_projector

show_projector()
