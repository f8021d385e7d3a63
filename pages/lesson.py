# title: Lesson
# position: 80

from mechgame.ui.lesson.lesson_page import show_lesson

show_lesson()
