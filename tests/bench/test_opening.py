"""The lines of Python that the lab shows for each library, and what they cost a fresh process."""

from dataclasses import replace

import pytest

from lzdict._progress import silent
from lzdict.bench.contenders import contender
from lzdict.bench.contenders.peers import PEERS
from lzdict.bench.measure import measure_build
from lzdict.bench.opening import open_in_turns
from lzdict.bench.profile import profile_of
from lzdict.bench.report.programs import programs_for
from lzdict.bench.results import Result
from lzdict.bench.settings import QUICK
from lzdict.bench.sources import FileSource
from lzdict.reader.options import ReadOptions
from tests.bench.words import WORDS, string_set

TABLE = "id;Wort\n" + "".join(f"{number};{word.upper()}\n" for number, word in enumerate(WORDS))
INPUTS = {
    "text": ("it's mine.csv", TABLE.encode("utf-16"), ReadOptions(column="Wort", fold_case=True)),
    "bytes": ("keys.bin", b"a\0b\n\n\xff\x01\n\0\n", ReadOptions("lines", "bytes", keep_empty=True)),
    "long": ("long.txt", b"a" * 200 + b"\n" + b"b" * 200, ReadOptions()),
}


@pytest.mark.parametrize("kind", INPUTS)
@pytest.mark.parametrize("name", [*PEERS, "fc"])
def test_the_lines_shown_make_and_use_what_was_measured(name, kind, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    file, content, options = INPUTS[kind]
    (tmp_path / file).write_bytes(content)
    source, entrant = FileSource(tmp_path / file, file, options), contender(name)
    strings = source.load(silent)
    row, subject = measure_build(entrant, strings)
    row.usage = usage = entrant.usage(strings.text)
    entrant.save(subject.built, tmp_path / "measured")
    programs = programs_for(Result(file, QUICK, profile=profile_of(strings), source_code=source.code), row)
    exec(programs.making, {})
    assert (tmp_path / programs.file).stat().st_size == (tmp_path / "measured").stat().st_size
    exec(programs.using, names := {"strings": list(strings)})
    assert sorted(eval(f"[{usage.lookup} for s in strings]", names)) == list(range(len(strings)))
    if usage.access:
        assert eval(usage.access, names) == names["s"]
        assert capsys.readouterr().out.startswith(str(names["i"]))


def test_opening_counts_private_memory_and_survives_a_process_that_fails(tmp_path):
    entrant = contender("marisa-trie")
    entrant.save(measure_build(entrant, string_set(['"\n{é', "b"]))[1].built, tmp_path / entrant.usage(True).file)
    plain = entrant.usage(True)
    hungry = replace(plain, imports=f"{plain.imports}; ballast = b'x' * 40_000_000")
    light, heavy, failed = open_in_turns([plain, hungry, replace(plain, lookup="-1")], tmp_path, '"\n{é', runs=2)
    assert heavy.private_bytes - light.private_bytes == pytest.approx(40e6, rel=0.05)
    assert (len(light.seconds.runs), light.file_bytes) == (2, (tmp_path / plain.file).stat().st_size)
    assert failed is None


def test_the_routed_index_counts_its_table():
    plain, routed = (measure_build(contender(name), string_set())[1] for name in ("lexindex-dict", "lexindex-routed"))
    assert routed.nbytes - plain.nbytes == plain.built.route_microblocks() > 0
