"""Results as HTML, without Streamlit: one drawing serves pages, projector, phones and reports.

HTML and SVG reflow from a phone to a projector, load no code, and work in the offline report.
"""
