"""The app's entry point: `streamlit run app.py`."""

from lzdict.bench import hosting
from lzdict.ui.shell import navigation
from lzdict.ui.uploads import release_if_hidden

hosting.start_soon()
navigation().run()
release_if_hidden()
