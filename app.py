"""The app's entry point: `streamlit run app.py`."""

from lzdict.bench import hosting
from lzdict.ui.shell import navigation

hosting.start_soon()
navigation().run()
