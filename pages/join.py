# title: Join a room
# section: Classroom
# position: 130

import streamlit as st

# /join is not Streamlit's. The menu leads here, and this hands the browser over.
st.html('<script>location.replace("join")</script>', unsafe_allow_javascript=True)
