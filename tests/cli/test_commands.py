"""The commands, as a shell script would use them."""

import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

import lzdict
from lzdict.cli import main
from tests.methods.sets import PAPER

COMMAND = [sys.executable, "-m", "lzdict"]


def run(*arguments, stdin=None):
    return CliRunner().invoke(main, list(map(str, arguments)), input=stdin, catch_exceptions=False)


@pytest.fixture
def words(tmp_path):
    (tmp_path / "words.txt").write_text("\n".join(PAPER))
    return tmp_path / "words.txt"


@pytest.fixture
def saved(words):
    assert run("build", words, "-o", words.with_suffix(".lzd")).exit_code == 0
    return words.with_suffix(".lzd")


def test_stats(words, saved):
    figures = json.loads(run("stats", words, "--json").stdout)
    assert (figures["strings"], figures["nodes_before"], figures["parsing_after"]) == (8, 12, 14)
    assert json.loads(run("stats", saved, "--json").stdout) == figures
    assert ["nodes_after", "12"] in [line.split() for line in run("stats", words).stdout.splitlines()]
    assert json.loads(run("stats", "-", "--json", "--method", "fc", stdin="a\nb\n").stdout)["method"] == "fc"


def test_settings_are_flags(words):
    flags = "--min-uses", "2", "--first-pass", "double", "--bucket-size", "4"
    assert run("build", words, "-o", words.with_suffix(".lzd"), *flags).exit_code == 0
    expected = lzdict.build(PAPER, min_uses=2, first_pass="double", bucket_size=4).stats()
    assert lzdict.load(words.with_suffix(".lzd")).stats() == expected
    chosen = str(lzdict.build(PAPER, min_uses="auto").stats()["min_uses"])
    assert ["min_uses", chosen] in map(str.split, run("stats", words, "--min-uses", "auto").stdout.splitlines())
    assert "neither a whole number of at least 1, nor auto" in run("stats", words, "--min-uses", "0").stderr
    refused = run("stats", "missing.txt", "--method", "pdt", "--min-uses", "2")
    assert (refused.exit_code, "pdt has no setting min_uses" in refused.stderr) == (2, True)


def test_lookup_access_and_dump(saved):
    assert (run("lookup", saved, "ba", "aba").stdout, run("lookup", saved, "ba").exit_code) == ("4\n0\n", 0)
    missed = run("lookup", saved, stdin="\ufeffba\r\nbcbaa\n\nabc")
    assert (missed.stdout, missed.exit_code) == ("4\n-1\n-1\n2\n", 1)
    assert run("access", saved, 4, 0).stdout == run("access", saved, stdin="4\n0\n").stdout == "ba\naba\n"
    assert run("dump", saved).stdout.split() == PAPER
    assert run("dump", saved, "--prefix", "bac").stdout == "bacbacb\nbacbacba\n"


def test_line_breaks_inside_strings_need_null(tmp_path):
    lzdict.build([b"a\nb", b"\xff"], "fc").save(tmp_path / "d.lzd")
    assert "--null" in run("dump", tmp_path / "d.lzd").stderr
    assert run("dump", tmp_path / "d.lzd", "-0").stdout_bytes == b"a\nb\0\xff\0"
    assert run("lookup", tmp_path / "d.lzd", "-0", stdin=b"\xff\0a\nb").stdout == "1\n0\n"


def test_errors_have_a_message_and_code_2(words, saved):
    for arguments, message in [
        (("access", saved, 8), "0 to 7"),
        (("access", saved, -1), "0 to 7"),
        (("access", saved, "x"), "not an ID"),
        (("dump", words), "not an lzdict dictionary"),
        (("stats", words.with_name("missing.txt")), "missing.txt"),
        (("build", words, "-o", words), "overwrite"),
        (("build", words, "-o", words.with_name("no") / "d.lzd"), "no folder"),
        (("synth", "-o", words, "--scale", 0), "scale"),
    ]:
        result = run(*arguments)
        assert (result.exit_code, result.stdout) == (2, "")
        assert message in result.stderr
    assert words.read_text().split() == PAPER


def test_a_pipeline_is_quiet_when_its_reader_stops(tmp_path):
    synthetic = run("synth", "-o", "-", "--scale", 0.005).stdout
    built = run("build", "-", "-o", tmp_path / "d.lzd", "--method", "fc", stdin=synthetic)
    assert "27,186 strings" in built.stderr
    assert "\x1b" not in built.stderr
    with subprocess.Popen(
        [*COMMAND, "dump", tmp_path / "d.lzd"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as dump:
        assert dump.stdout.readline().decode() == synthetic[:39]
        dump.stdout.close()
        assert b"Error" not in dump.stderr.read()


def test_lookup_answers_each_line_as_it_comes(saved):
    with subprocess.Popen(
        [*COMMAND, "lookup", saved], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as child:
        for query, answer in [(b"ba\n", b"4\n"), (b"abc\n", b"2\n")]:
            child.stdin.write(query)
            assert child.stdout.readline() == answer


def on_a_terminal(*arguments):
    screen, child_end = os.openpty()
    env = os.environ | {"TERM": "xterm"}
    with subprocess.Popen([*COMMAND, *arguments], stdout=child_end, stderr=child_end, env=env):
        os.close(child_end)
        shown = b""
        try:
            while chunk := os.read(screen, 4096):
                shown += chunk
        except OSError:  # how Linux reports that the other end has closed
            pass
    os.close(screen)
    return shown


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_terminal_gets_progress_and_no_control_characters(words, tmp_path):
    assert b"100%" in on_a_terminal("build", words, "-o", tmp_path / "d.lzd")
    lzdict.build(["a\x1b[2Jb"]).save(tmp_path / "d.lzd")
    shown = on_a_terminal("dump", tmp_path / "d.lzd").removesuffix(b"\x1b[0m")  # colorama's reset, if Numba finds it
    assert shown.endswith(b"a\\x1b[2Jb\r\n")
