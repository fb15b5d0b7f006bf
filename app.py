"""The app's entry point: `streamlit run app.py`."""

from lzdict.ui.shell import navigation

navigation().run()
