"""Feed damaged input to the reader, or to the pages as links. Anything but a result or our own error is a fault.

python -m tests.fuzz reader 600    # seconds; a third argument is the seed
python -m tests.fuzz links 600
"""

import base64
import faulthandler
import io
import itertools
import random
import re
import sys
import time
import traceback
import zipfile
import zlib
from pathlib import Path
from urllib.parse import parse_qsl

from lzdict import Error
from lzdict.lessons import links
from lzdict.lessons.pages.blocks import Choice
from lzdict.lessons.pages.catalogue import PAGES, view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.reader.options import FORMATS
from lzdict.reader.pipeline import preview, read_in_order
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet
from lzdict.website.browser.answers import show
from tests.reader.reading import WORDS, upload
from tests.reader.test_read_containers import YARDSTICKS_FOR_SIZE
from tests.reader.test_read_details import with_a_shared_string
from tests.reader.test_read_formats import write
from tests.reader.test_real_shapes import INPUTS

STUCK_SECONDS = 60
PIECES = [
    *'\0\t\n\r "#,;|[]{}<>@+\\/=é😀\ufeff\u2028²٣',
    "",
    "-1",
    "0",
    "9" * 5000,
    "1e999",
    "_x005F_",
    "\\ud800",
    "%s",
]
OPTIONS = {
    "format": list(FORMATS),
    "encoding": ["bytes", "utf-16", "cp1252", "shift_jis", "utf-7", "idna", "unicode_escape"],
    "column": [1, 2, "word", "²", "9" * 5000, "a.b"],
    "comment": ["#", "a"],
    "skip_rows": [0, 1, 3, 10**30],
    "kmer": [1, 3, 10**30],
    "separator": ["tab", " ", ",", "\0", "é", "\\"],
    "json_path": [".", "model.vocab", ""],
    "member": ["words.txt", ""],
    "sheet": ["Words"],
    "normalize": ["NFC"],
} | {name: [True, False] for name in ("header", "quotes", "trim", "fold_case", "keep_empty", "skip_bad_lines", "acgt")}


def mutated(rng, data):
    for _ in range(rng.choice([0, 1, 1, 2, 5])):
        at, other = rng.randint(0, len(data)), rng.randint(0, len(data))
        new = rng.choice([rng.randbytes(rng.randint(1, 4)), rng.choice(PIECES).encode(), data[other : other + 30]])
        data = data[:at] + new + data[at + rng.choice([0, len(new), len(new), 10, len(data)]) :]
    return data


def zipped_anew(rng, members):
    """Damage one member, so that the archive's checksums do not stop the damage at the door."""
    victim, method = rng.choice(list(members)), rng.choice([0, 8, 12, 14])
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, mutated(rng, data) if name == victim else data)
    return file.getvalue()


def reader_cases(rng):
    files = [(path.name, path.read_bytes()[:3000]) for path in sorted(INPUTS.iterdir()) if path.suffix != ".expected"]
    files += [(f"words.{form}", write(form, WORDS)) for form in FORMATS] * 4
    files += [("shared.xlsx", with_a_shared_string("a_x000D_b", 3))]
    while True:
        name, data = rng.choice(files)
        if name.endswith(".xlsx"):
            with zipfile.ZipFile(io.BytesIO(data)) as workbook:
                data = zipped_anew(rng, {part: workbook.read(part) for part in workbook.namelist()})
        elif name.endswith(".dic"):
            data = zipped_anew(rng, {"x.dic": data, "x.aff": (INPUTS / "forbidden.aff").read_bytes()})
        data = mutated(rng, data)
        if rng.random() < 0.3:
            data = mutated(
                rng,
                zipped_anew(rng, {name: data})
                if rng.random() < 0.3
                else rng.choice([*YARDSTICKS_FOR_SIZE.values()])(data),
            )
        options = {
            option: rng.choice(OPTIONS[option]) for option in rng.sample(list(OPTIONS), rng.choice([0, 0, 1, 2]))
        }
        yield read, rng.choice([name, name, "words.txt"]), data, options, rng.random() < 0.5


def read(name, data, options, whole):
    str(preview(upload(data, name), whole, **options))
    read_in_order(upload(data, name), **options)


def link_cases(rng):
    saved = (Path(__file__).parent / "lessons" / "saved" / "links.txt").read_text("utf-8").splitlines()[1:]
    starts = [(page, dict(parse_qsl(query))) for page, _, query in (line.split()[0].partition("?") for line in saved)]
    starts += [(page, {}) for page, info in PAGES.items() if not info.app_only] * 5
    while True:
        page, query = rng.choice(starts)
        query = dict(query)
        for _ in range(rng.randint(0, 2)):  # one choice brings further options
            view_of(page, visit := Visit(DEFAULT_WORDS, query))
            choices = [option for option in visit.options.values() if isinstance(option, Choice)]
            query |= {option.name: rng.choice(list(option.choices)) for option in choices if rng.random() < 0.5}
        names = [*query, *re.findall(r"[\w-]+", "q id i k step beat seed order unit example part data new-example")]
        query |= {name: rng.choice([*PIECES, "1", "2", "7", "ab"]) for name in rng.sample(names, rng.randint(0, 2))}
        query |= {name: packed_words(rng) for name in ("words", "new-words") if rng.random() < 0.7}
        query |= {"unit": "bytes"} if rng.random() < 0.2 else {}
        yield show, page, query


def packed_words(rng):
    letters = rng.choice(["ab", "abc", [piece[:2] for piece in PIECES], "a\udc80"])
    words = ["".join(rng.choices(letters, k=rng.randint(0, 6))) for _ in range(rng.randint(0, 6))]
    packed = links.link_query(WordSet(tuple(words))).get("words", "")
    if packed and rng.random() < 0.3:
        text = mutated(rng, zlib.decompress(base64.urlsafe_b64decode(packed + "==")))
        return base64.urlsafe_b64encode(zlib.compress(text)).decode()
    return mutated(rng, packed.encode()).decode(errors="replace") if rng.random() < 0.1 else packed


def main(target, seconds, seed="1"):
    cases = {"reader": reader_cases, "links": link_cases}[target](random.Random(seed))
    deadline, faults, count = time.monotonic() + float(seconds), set(), 0
    faulthandler.enable()
    for call, *arguments in itertools.takewhile(lambda _: time.monotonic() < deadline, cases):
        count += 1
        faulthandler.dump_traceback_later(STUCK_SECONDS, exit=True)
        try:
            call(*arguments)
        except Error:
            pass
        except Exception as error:
            place = type(error), *traceback.extract_tb(error.__traceback__)[-1][:2]
            if place not in faults:
                faults.add(place)
                print(f"Case {count}: {arguments!r:.600}\n{traceback.format_exc(-4)}", flush=True)
    print(f"{count:,} cases, {len(faults)} kinds of fault")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
