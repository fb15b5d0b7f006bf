"""The app's entry point: `streamlit run app.py`."""

from lzdict.explorer.shell import navigation

navigation().run()
