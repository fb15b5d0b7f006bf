"""lookup and access as builtins: their references, their threads, their errors, and the plain methods behind them."""

import gc
import inspect
import pickle
import sys
import tracemalloc
import types
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import numpy as np
import pytest

import lzdict
from lzdict.core import single_calls
from tests.methods.sets import PAPER, assert_is_set, url_like

WORDS = ["", "a\0b", "plain", "żółw", "日本語", "🙂" * 40]


@pytest.fixture(params=["builtin", "plain"])
def build(request, monkeypatch):
    if request.param == "plain":
        monkeypatch.setattr(single_calls, "supported", lambda: False)
    return lambda strings: lzdict.build(strings, "fc")


@pytest.mark.parametrize("method", lzdict.METHODS)
def test_every_method_has_builtins_that_agree_with_its_plain_methods(method):
    dictionary = lzdict.build(WORDS, method)
    assert isinstance(dictionary.lookup, types.BuiltinFunctionType)
    assert isinstance(dictionary.access, types.BuiltinFunctionType)
    for word in WORDS:
        assert dictionary.lookup(word) == dictionary.raw.lookup(word) >= 0
        assert dictionary.access(dictionary.lookup(word)) == dictionary.raw.access(dictionary.lookup(word)) == word


def test_both_forms_answer_alike(build):
    assert_is_set(build(url_like(300)), url_like(300))
    assert (build([]).lookup(""), build([]).lookup(b""), build([""]).lookup("")) == (-1, -1, 0)
    assert build(WORDS).lookup("x" * 10**6) == -1


def test_keywords_and_unusual_arguments(build):
    text, raw = build(PAPER), build([word.encode() for word in PAPER])
    assert (text.lookup(s="ba"), text.access(i=4), text.access(np.int16(4))) == (4, "ba", "ba")
    assert text.lookup(np.str_("ba")) == raw.lookup(bytearray(b"ba")) == raw.lookup(memoryview(b"ba")) == 4
    assert text.lookup("b\ud800") == -1
    assert list(inspect.signature(text.lookup).parameters) == ["s"]
    assert "ID" in text.access.__doc__


@pytest.mark.parametrize(
    ("name", "arguments", "error", "message"),
    [
        ("lookup", (b"ba",), lzdict.Error, "holds str"),
        ("lookup", (None,), lzdict.Error, "not None"),
        ("lookup", (), TypeError, "missing 1 required"),
        ("lookup", ("a", "b"), TypeError, "positional"),
        ("access", (8,), IndexError, "0 to 7"),
        ("access", (-1,), IndexError, "0 to 7"),
        ("access", (2**64,), IndexError, "0 to 7"),
        ("access", (1.0,), lzdict.Error, "integer"),
    ],
)
def test_errors_leave_it_working(build, name, arguments, error, message):
    dictionary = build(PAPER)
    with pytest.raises(error, match=message):
        getattr(dictionary, name)(*arguments)
    assert dictionary.access(dictionary.lookup("bca")) == "bca"


def test_calls_neither_take_nor_drop_references(build):
    dictionary = build([f"word {number}" for number in range(1000)])
    lookup, access = dictionary.lookup, dictionary.access
    watched = ["word " + "999", "absent" + "!", 900 + len(dictionary) // 100, b"wrong" + b"!", lookup.__self__]

    def calls():
        for _ in range(2000):
            lookup(watched[0]), lookup(watched[1]), lookup(s=watched[0]), access(watched[2]), access(i=watched[2])
            for call in (lookup, access):
                with suppress(lzdict.Error):
                    call(watched[3])

    calls()
    before = [sys.getrefcount(item) for item in watched]
    tracemalloc.start()
    calls()
    gc.collect()
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert [sys.getrefcount(item) for item in watched] == before
    assert held < 20_000
    string, number = access(500), lookup(watched[0])
    assert sys.getrefcount(string) == sys.getrefcount(number) == 2


def test_a_call_keeps_the_bytes_alive_and_they_go_with_it(build):
    dictionary = build(PAPER)
    lookup, body = dictionary.lookup, weakref.ref(dictionary.raw.body)
    gc.collect()
    gc.disable()
    try:
        del dictionary
        assert lookup("bca") == 7
        assert body() is not None
        del lookup
        assert body() is None
    finally:
        gc.enable()


def test_threads_do_not_mix_their_answers(build):
    strings = sorted(set(url_like(2000)))
    dictionary = build(strings)

    def sweep(start):
        ids = range(start, len(strings), 2)
        return all(dictionary.access(i) == strings[i] and dictionary.lookup(strings[i]) == i for i in [*ids] * 3)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(6) as pool:
            assert all(pool.map(sweep, range(6)))
    finally:
        sys.setswitchinterval(interval)


def test_an_index_that_queries_the_dictionary_itself(build):
    dictionary = build(PAPER)

    class Nested:
        def __index__(self):
            return dictionary.lookup(dictionary.access(7)) - 3

    assert dictionary.access(Nested()) == "ba"


def test_the_calls_can_be_pickled_for_other_processes(build):
    lookup, access = pickle.loads(pickle.dumps((build(PAPER).lookup, build(PAPER).access)))
    assert (lookup("ba"), access(4)) == (4, "ba")
