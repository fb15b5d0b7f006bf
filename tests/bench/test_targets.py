import gzip
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import lzdict
from lzdict.bench.targets.__main__ import main
from lzdict.bench.targets.figures import Figures, FileFigures
from tests.bench.words import WORDS, write_words


def targets(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def table(output, title):
    """Return the cells of each row, by its name."""
    lines = output.split(f"**{title}")[1].split("\n\n")[1].splitlines()
    return {cells[0]: cells[1:] for cells in ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)}


def saved(path, **files):
    Figures("A machine.", {name: FileFigures(10, 1000, values, ["ducer"]) for name, values in files.items()}).save(path)
    return path


def test_a_run_prints_every_table_and_its_raw_figures_print_them_again(tmp_path):
    words, raw = write_words(tmp_path / "words.txt"), tmp_path / "raw.json"
    checkout = Path(lzdict.__file__).parents[1]
    run = targets(
        "run", words, "--methods", "fc,marisa-trie,lexindex-dict,fc+xz", "--json", raw, "--baseline", checkout
    )
    assert run.exit_code == 0
    assert json.loads(raw.read_text())["files"]["words"]["values"]["bytes"]["fc"] == lzdict.build(WORDS, "fc").nbytes
    for title in (
        "Size, divided",
        "Means of",
        "Divided by lexindex",
        "Divided by marisa",
        "That peak",
        "lookup_many on",
    ):
        assert "–" not in table(run.output, title)["fc"]
    assert {"build", "miss", "access_many"} < set(table(run.output, "fc's times"))
    assert float(table(run.output, "Reading the file")["lzdict.read"][0]) > 0
    assert targets("tables", raw).output == run.output


def test_sizes_are_a_part_of_their_own_and_known_ones_are_not_built_again(tmp_path):
    words, raw = write_words(tmp_path / "words.txt"), tmp_path / "raw.json"
    targets("run", words, "--only", "sizes", "--methods", "zstd", "--json", raw)
    figures = Figures.load(raw)
    assert list(figures.files["words"].values) == ["bytes"]
    figures.files["words"].set("bytes", "zstd", figures.files["words"].input_bytes)
    figures.save(raw)
    again = targets("run", words, "--only", "sizes", "--methods", "zstd", "--sizes-from", raw)
    assert table(again.output, "Size, of the input")["zstd"] == ["100.0%", "100.0%"]


def test_the_best_peer_is_per_file_and_has_access_and_means_leave_out_synth(tmp_path):
    def sizes(marisa, lexindex):
        return {"bytes": {"phrase-fc": 100, "marisa-trie": marisa, "lexindex-small": lexindex, "ducer": 1, "zstd": 1}}

    raw = saved(tmp_path / "raw.json", a=sizes(400, 500), b=sizes(150, 100), synth=sizes(10, 20))
    against = table(targets("tables", raw).output, "Size, divided")
    assert against["phrase-fc"] == ["0.25", "1.00", "10.00", "0.50"]
    assert against["best peer"][:3] == ["marisa-trie", "lexindex-small", "marisa-trie"]


@pytest.mark.parametrize(("first", "second", "code"), [(1.3, 1.1, 0), (1.2, 0.85, 0), (1.3, 0.95, 1), (1.05, 0.7, 1)])
def test_two_runs_agree_unless_a_clear_lead_is_reversed(first, second, code, tmp_path):
    runs = [
        saved(tmp_path / f"{time}.json", words={"lookup": {"fc": time, "marisa-trie": 1.0}}) for time in (first, second)
    ]
    done = targets("agree", *runs)
    assert done.exit_code == code
    assert ("lookup: fc / marisa-trie" in done.output) == bool(code)
    assert f"{second / first:.2f}" in table(done.output, "The second run")["fc"]


def test_two_quick_runs_beside_a_busy_process_are_compared(tmp_path):
    done = targets("busy", write_words(tmp_path / "words.txt"), "--methods", "dict+list")
    assert table(done.output, "The second run")["dict+list"][0] == "1.00"
    assert done.exit_code == 0


@pytest.mark.parametrize(
    ("arguments", "row"),
    [
        (["marisa", "--methods", "fc"], "| fc | words |"),
        (["scale", "--methods", "fc"], "| fc | words |"),
        (["reading"], "| words |"),
    ],
)
def test_the_single_checks_print_their_rows(arguments, row, tmp_path):
    command = [sys.executable, "-m", "lzdict.bench.targets", *arguments, write_words(tmp_path / "words.txt")]
    done = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "gbk"})
    assert row in done.stdout.decode()


def test_mistakes_get_a_sentence(tmp_path):
    words = write_words(tmp_path / "words.txt")
    assert "does not hold the figures" in targets("tables", words).output
    assert "no method 'trie'" in targets("run", words, "--methods", "trie").output


@pytest.mark.skipif(not shutil.which("dpkg-deb"), reason="needs Debian's tools")
def test_a_set_is_made_from_the_package_that_apt_fetches(tmp_path, monkeypatch):
    package, tools = tmp_path / "package", tmp_path / "tools"
    genomes = package / "usr/share/doc/ragout/examples/E.Coli/references"
    for folder in (genomes, package / "DEBIAN", tools):
        folder.mkdir(parents=True)
    (package / "DEBIAN/control").write_text("Package: ragout-examples\nVersion: 1\nArchitecture: all\n")
    fasta = f">one\n{'T' * 20}\n{'T' * 10}{'A' * 14}N{'A' * 15}GG\n>two\n{'C' * 30}{'T' * 30}\n"
    (genomes / "a.fasta.gz").write_bytes(gzip.compress(fasta.encode()))
    (tools / "apt-get").write_text(f'#!/bin/sh\nexec dpkg-deb --nocheck --build "{package}" "$2.deb"\n')
    (tools / "apt-get").chmod(0o700)
    monkeypatch.setenv("PATH", str(tools), prepend=os.pathsep)
    assert "2 strings" in targets("corpus", tmp_path / "sets", "dna").output
    assert (tmp_path / "sets/dna.txt").read_text().split() == ["C" * 30, "T" * 30]
    monkeypatch.setenv("PATH", "")
    assert "There is no apt-get" in targets("corpus", tmp_path / "sets", "words").output
