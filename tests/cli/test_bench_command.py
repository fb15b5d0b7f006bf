import json
import subprocess
import sys

import pytest

from tests.bench.words import WORDS, write_words

LZDICT = [sys.executable, "-c", "from lzdict.cli import main; main()"]


def bench(*arguments, **options):
    command = [*LZDICT, "bench", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def test_json_has_each_input_the_machine_and_the_wall_times(tmp_path):
    words = write_words(tmp_path / "wörds.txt")
    done = bench(words, "-", "synth:0.0005", "--methods", "marisa-trie,zstd", "--json", input="a\nb\na\n")
    assert done.returncode == 0, done.stderr
    report = json.loads(done.stdout)
    assert "marisa-trie" in report["machine"]["versions"]
    assert [result["source"] for result in report["results"]] == ["wörds.txt", "standard input", "synth:0.0005"]
    assert [result["profile"]["strings"] for result in report["results"]][:2] == [len(set(WORDS)), 2]
    first = report["results"][0]
    assert first["wall_seconds"] > first["rows"][0]["wall_seconds"] > first["rows"][0]["build_seconds"] > 0


def test_an_unreadable_file_does_not_cost_the_others(tmp_path):
    (tmp_path / "empty.txt").touch()
    done = bench(tmp_path / "empty.txt", write_words(tmp_path / "words.txt"), "--methods", "ducer")
    assert done.returncode == 2
    assert "empty.txt: The file is empty" in done.stderr
    assert "Size and speed" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["synth", "--methods", "trie"], "There is no method 'trie'"),
        (["synth", "absent.txt"], 'Cannot read "absent.txt"'),
        (["synth:half"], "must be a number"),
        (["synth:0"], "above 0"),
        (["synth", "--max-memory", "100"], "needs about"),
    ],
)
def test_mistakes_get_a_sentence(arguments, message):
    done = bench(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr
