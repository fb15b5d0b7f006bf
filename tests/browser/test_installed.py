"""The wheel carries the whole app."""

import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tests.browser.server import ROOT, running_app


def test_the_wheel_opens_the_app_from_any_folder(page, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "elsewhere").mkdir()
    place = {"cwd": tmp_path / "elsewhere", "env": {"PYTHONPATH": str(tmp_path / "site")}}
    where = [sys.executable, "-c", "from lzdict._paths import APP_DIR; print(APP_DIR)"]
    assert str(tmp_path / "site") in subprocess.check_output(where, text=True, **place)
    with running_app([sys.executable, "-m", "lzdict", "app", "--no-browser", "--port"], **place) as url:
        page.goto(f"{url}/parse")
        expect(page.get_by_role("button", name="Next").first).to_be_visible()
        expect(page.get_by_role("button", name="Deploy")).to_have_count(0)  # the wheel's own settings apply
