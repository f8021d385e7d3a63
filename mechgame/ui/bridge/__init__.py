"""The one Streamlit component that shows any of our scripts."""
