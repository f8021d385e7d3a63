"""Single measures of a sequence or a group, each beside chance."""
