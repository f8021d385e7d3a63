"""The pictures and charts that answer the sandbox's questions."""
