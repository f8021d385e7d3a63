"""Each kind of result as a frame, a chart and a notebook's HTML."""
