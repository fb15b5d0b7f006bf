"""The pages, for any host: the Streamlit app and the static site both show what is defined here.

A page is a line in ``catalogue.PAGES`` and a module of the same name in this folder, with a pure function
``view(visit: Visit) -> View``. It reads the words and its options from the visit, and returns blocks. The app also
needs the script ``pages/NAME.py``, which calls ``show_page(NAME)``.
"""
