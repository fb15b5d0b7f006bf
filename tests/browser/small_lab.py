"""Run Streamlit with a "Quick" benchmark of a test's size."""

from dataclasses import replace

from streamlit.web.cli import main

from lzdict.bench import settings

if __name__ == "__main__":
    settings.QUICK = replace(settings.QUICK, queries=dict.fromkeys(settings.QUICK.queries, 2000), rounds=2)
    settings.SETTINGS[settings.QUICK.name] = settings.QUICK
    main()
