"""min_uses, first_pass and bucket_size: the compiled methods are held to the reference under each."""

import io
import pickle

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lzdict
from lzdict._progress import silent
from lzdict._settings import AUTO, FIRST_PASSES, limits_up_to
from lzdict.core.inputs import as_string_set
from lzdict.inside.compiled.phrases import phrases_of
from lzdict.methods.lzt import doubling, encoder, lz78, rare_phrases
from lzdict.methods.registry import LAYOUTS, REGISTRY
from lzdict.reference.rivals import RIVALS
from tests.methods.sets import PAPER, assert_is_set, byte_sets, random_set, url_like
from tests.methods.test_against_reference import stored_vectors

LZT = ("lzt-fc", "lzt-pd")
BUCKET_SIZES = st.sampled_from([1, 2, 4, 8, 16, 32, 1024])
MIN_USES = st.sampled_from([1, 2, 3, 4, 7, 20, 10**30, AUTO])
LONG = [b"x" * 700 + b"%d" % number for number in range(60)]


def saved(dictionary):
    file = io.BytesIO()
    dictionary.save(file)
    return file.getvalue()


def near_misses(strings):
    return [changed for s in strings[:40] for changed in (s[:-1], s[1:], s + s[:1], s + b"\0", s[::-1])]


@pytest.mark.parametrize("first_pass", FIRST_PASSES)
@given(strings=byte_sets, min_uses=MIN_USES, bucket_size=BUCKET_SIZES, layout=st.sampled_from(LAYOUTS))
@example(strings=url_like(150), min_uses=5, bucket_size=32, layout="drop-first")
@example(strings=LONG, min_uses=3, bucket_size=2, layout="combined")
@example(strings=random_set(b"ab", 300, 30), min_uses=AUTO, bucket_size=16, layout="plain")
def test_both_lzt_methods_are_the_reference(first_pass, strings, min_uses, bucket_size, layout):
    """With "auto", each counts its own size. So the reference is given the number that the method chose."""
    for method, more in (("lzt-fc", {"bucket_size": bucket_size}), ("lzt-pd", {})):
        compiled = lzdict.build(strings, method, layout, min_uses=min_uses, first_pass=first_pass, **more)
        chosen = compiled.stats()["min_uses"]
        assert min_uses in (chosen, AUTO)
        form = "front-coded" if more else "path-decomposed"
        reference = lzdict.reference.build(
            strings, layout=layout, form=form, min_uses=chosen, first_pass=first_pass, **more
        )
        assert [phrases_of(compiled, s) for s in reference.words] == reference.reparse
        assert reference.counts().items() <= compiled.stats().items()
        assert_is_set(compiled, strings)
        queries = [*reference.words, *near_misses(reference.words)]
        assert [s in reference for s in queries] == [s in compiled for s in queries]
        if method == "lzt-fc":
            assert compiled.lookup_many(queries).tolist() == list(map(reference.lookup, queries))
            assert list(stored_vectors(compiled)) == [bits.bits.to01() for bits in reference.linear.vectors.values()]


@pytest.mark.parametrize("method", ["fc", "htfc"])
@given(strings=byte_sets, bucket_size=BUCKET_SIZES)
@example(strings=url_like(300), bucket_size=64)
@example(strings=LONG, bucket_size=1)
def test_front_coding_is_the_reference_with_any_bucket_size(method, strings, bucket_size):
    compiled = pickle.loads(pickle.dumps(lzdict.build(strings, method, bucket_size=bucket_size)))
    reference = RIVALS[method](strings, bucket_size=bucket_size)
    queries = [*reference.words, *near_misses(reference.words)]
    assert compiled.lookup_many(queries).tolist() == list(map(reference.lookup, queries))
    assert_is_set(compiled, strings)
    assert compiled.stats()["bucket_size"] == bucket_size


@pytest.mark.parametrize("method", ["lzt-fc", "fc", "htfc"])
def test_larger_buckets_take_less_room(method):
    sizes = [lzdict.build(url_like(2000), method, bucket_size=size).nbytes for size in (2, 8, 32)]
    assert sizes[0] > sizes[1] > sizes[2]


@pytest.mark.parametrize("method", LZT)
@given(strings=byte_sets, layout=st.sampled_from(LAYOUTS))
@example(strings=url_like(3000), layout="drop-first")
def test_auto_knows_each_size_exactly_and_never_grows(method, strings, layout):
    members, form = as_string_set(strings), REGISTRY[method].dictionary_class()
    parse, sizes = lz78.parse(members, silent), {}
    for limit in encoder.rounds(members, parse, 3, silent):
        sizes[limit] = sum(encoder.sizes_of(parse, form.encode_phrases, layout)) + encoder.HEADER_BYTES
        assert sizes[limit] == lzdict.build(strings, method, layout, min_uses=limit).nbytes
    auto = lzdict.build(strings, method, layout, min_uses=AUTO)
    assert auto.nbytes <= min(sizes.values())
    assert saved(auto) == saved(lzdict.build(strings, method, layout, min_uses=auto.stats()["min_uses"]))


def test_the_limit_rises_step_by_step():
    assert [limits_up_to(last) for last in (1, 2, 7)] == [[], [2], [2, 3, 4, 5, 6, 7]]
    assert limits_up_to(AUTO) == [2, 3, 4, 5, 6, 8, 10, 12, 16]
    assert len(limits_up_to(10**9)) < 100


@pytest.mark.parametrize("first_pass", FIRST_PASSES)
def test_pieces_change_nothing(monkeypatch, first_pass):
    strings = [b"", *random_set(b"abcd", 3000, 20)]
    whole = saved(lzdict.build(strings, min_uses=AUTO, first_pass=first_pass))
    monkeypatch.setattr(doubling, "CHUNK_BYTES", 100)
    monkeypatch.setattr(rare_phrases, "_PIECE_BYTES", 100)
    assert saved(lzdict.build(strings, min_uses=AUTO, first_pass=first_pass)) == whole


def test_stats_name_the_settings_and_a_file_keeps_only_those_that_were_changed():
    def settings(dictionary):
        stats = lzdict.load(io.BytesIO(saved(dictionary))).stats()
        return {name: stats[name] for name in ("first_pass", "min_uses", "bucket_size") if name in stats}

    assert settings(lzdict.build(PAPER)) == {"first_pass": "lz78", "min_uses": 1, "bucket_size": 16}
    assert settings(lzdict.build(PAPER, "lzt-pd", min_uses=np.int8(3))) == {"first_pass": "lz78", "min_uses": 3}
    assert settings(lzdict.build(PAPER, "htfc")) == {"bucket_size": 8}
    assert settings(lzdict.build(PAPER, "pdt", min_uses=1, first_pass="lz78")) == {}
    assert saved(lzdict.build(PAPER, bucket_size=16)) == saved(lzdict.build(PAPER))
    assert b"min_uses" not in saved(lzdict.build(PAPER))


def test_only_htfc_with_another_bucket_size_needs_format_version_2():
    """A reader of version 1 would take its buckets for buckets of 8, so it has to refuse the file."""

    def versions(dictionary):
        return saved(dictionary)[8], dictionary.__reduce__()[1][0]

    assert versions(lzdict.build(PAPER, "htfc", bucket_size=4)) == (2, 2)
    assert versions(lzdict.build(PAPER, "htfc", bucket_size=8)) == (1, 1)
    assert versions(lzdict.build(PAPER, "fc", bucket_size=4)) == (1, 1)
    assert versions(lzdict.build(PAPER, min_uses=2, first_pass="double", bucket_size=4)) == (1, 1)


@pytest.mark.parametrize(
    ("method", "settings", "message"),
    [
        *(("lzt-fc", {"min_uses": value}, 'at least 1, or "auto"') for value in (0, -2, 2.0, "3", "Auto", True, None)),
        *(("fc", {"bucket_size": value}, "a power of two from 1 to 1,024") for value in (0, -8, 12, 2048, "8", True)),
        ("lzt-pd", {"first_pass": "lzw"}, "Choose one of: lz78, double"),
        ("lzt-pd", {"first_pass": sorted}, "Only lzdict.reference.build takes a function"),
        ("lzt-pd", {"bucket_size": 16}, "lzt-pd has no setting bucket_size.*lzt-fc, fc, htfc"),
        ("pdt", {"min_uses": AUTO}, "pdt has no setting min_uses.*lzt-fc, lzt-pd"),
        ("fc", {"first_pass": "double"}, "fc has no setting first_pass"),
    ],
)
def test_a_setting_that_does_not_fit_is_refused_before_any_work(method, settings, message):
    strings = iter(PAPER)
    with pytest.raises(lzdict.Error, match=message):
        lzdict.build(strings, method, **settings)
    assert list(strings) == list(PAPER)
