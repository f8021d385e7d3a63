# title: What if?
# position: 90

from mechgame.ui.sandbox.sandbox_page import show_sandbox

show_sandbox()
