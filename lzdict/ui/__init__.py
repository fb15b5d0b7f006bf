"""All that imports Streamlit: the shell, the state in the URL, the forms and the lab's views."""
