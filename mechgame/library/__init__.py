"""The public functions: NumPy's and pandas' values go in, and dicts that display come out."""
