"""The Streamlit views of the benchmark lab and of "Reproduce the paper"."""
