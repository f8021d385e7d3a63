"""The web server round the Streamlit script: settings, cookie, push and static files."""
