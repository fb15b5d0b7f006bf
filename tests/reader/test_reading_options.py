"""The same options and report on the command line and in the app's form."""

from dataclasses import fields

import click
from click.testing import CliRunner
from streamlit.testing.v1 import AppTest

from lzdict.cli.reading import read_file, read_options
from lzdict.reader.options import ReadOptions

TABLE = "en;de\ndog;Hund\nbear;Bär\n".encode("cp1252")


@click.command()
@click.argument("name")
@read_options
def show(name, options):
    click.echo(list(read_file(name, options)))


def test_every_option_has_a_flag():
    assert [parameter.name for parameter in show.params[1:]] == [field.name for field in fields(ReadOptions)]


def test_a_command_reads_standard_input_and_reports_on_standard_error():
    result = CliRunner().invoke(show, ["-", "--column", "2", "--header", "--fold-case"], input=TABLE)
    assert result.stdout == "['bär', 'hund']\n"
    assert 'CSV or TSV, cp1252 (a guess), column "de"' in result.stderr
    assert "Dropped: header row (1)." in result.stderr


def form_page(data):
    import streamlit as st

    from lzdict.jobs.readers import Allowance, preview_apart
    from lzdict.ui.reading_form import reading_form
    from tests.reader.reading import upload

    reading = reading_form(upload(data, "t.csv"), "form", lambda *asked: preview_apart(Allowance(), *asked))
    st.session_state["options"] = None if reading.report.problem else reading.options


def test_the_form_withholds_options_until_the_file_can_be_read():
    app = AppTest.from_function(form_page, args=(TABLE,), default_timeout=60).run()
    assert app.session_state["options"] is None
    assert "Choose the column" in app.error[0].value and "“Column”" in app.error[0].value
    app.selectbox(key="form:t.csv:column").set_value("2").run()
    assert app.code[0].value == "de\nHund\nBär"
    app.selectbox(key="form:t.csv:header").set_value(True).run()
    assert app.code[0].value == "Hund\nBär"
    assert app.session_state["options"] == ReadOptions(column="2", header=True)


def test_one_click_applies_a_notes_options_and_one_takes_them_back():
    app = AppTest.from_function(form_page, args=(TABLE,), default_timeout=60).run()
    assert [button.label for button in app.button] == ['Take column \\"1\\"', 'Take column \\"2\\"', "Keep whole lines"]
    app.button[1].click().run()
    assert app.session_state["options"] == ReadOptions(column="2")
    app.button(key="form:t.csv:undo").click().run()
    assert app.session_state["options"] is None
