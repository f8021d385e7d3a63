# title: Plan a lesson
# section: Classroom
# position: 125

from mechgame.ui.plans.plans_page import show_plans

show_plans()
