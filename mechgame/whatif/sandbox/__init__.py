"""The what-if page without Streamlit: its questions, its editor and its scripts."""
