# title: Experiments
# position: 110

from mechgame.ui.experiments.experiments_page import show_experiments

show_experiments()
