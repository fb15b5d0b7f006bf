"""The site's Python that runs in the browser. Like the lessons, it needs no Streamlit, NumPy or Numba."""
