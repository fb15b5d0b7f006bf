import pytest
from streamlit.testing.v1 import AppTest

from lzdict._paths import APP_DIR
from lzdict.ui.lab import session


@pytest.mark.parametrize("name", ["benchmark", "reproduce"])
def test_a_host_can_turn_runs_off(name, monkeypatch):
    monkeypatch.setenv("LZDICT_NO_BENCHMARK", "1")
    monkeypatch.setattr(session, "queue", lambda: pytest.fail("The page asked for the queue."))
    page = AppTest.from_file(str(APP_DIR / "pages" / f"{name}.py"), default_timeout=60).run()
    assert not page.exception
    assert "turned off" in page.info[0].value
    assert not page.button and not page.get("file_uploader")
