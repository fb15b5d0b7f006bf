"""FC: plain front coding in buckets. IDs are ranks in byte order."""

from lzdict._progress import Progress
from lzdict.core.dictionary import Encoded
from lzdict.core.entry_points import end_result, make_kernels
from lzdict.core.ordered import OrderedDictionary
from lzdict.core.raw import Raw
from lzdict.core.searches import SEARCH_SCRATCH, find_group_buckets
from lzdict.core.settings import BUCKET_SIZES
from lzdict.core.stringset import StringSet
from lzdict.succinct import front_coding
from lzdict.succinct.block import field, set_field
from lzdict.succinct.front_coding import BUCKET, LANE, QUERY, QUERY_LENGTH
from lzdict.succinct.jit import inline, routine

_KEY_SAMPLING = 3


@inline
def _find_in(coded: int, bucket: int, string: int, length: int) -> int:
    _, _, matched, exact = front_coding.scan_bucket(coded, bucket, string, length)
    return exact if matched == length else -1


@routine
def _lookup(coded: int, string: int, length: int, scratch: int) -> int:
    return _find_in(coded, front_coding.find_bucket(coded, string, length), string, length)


@routine
def _access(coded: int, index: int, out: int, scratch: int) -> int:
    return front_coding.write_string(coded, index, out)


@routine
def _lookup_group(coded: int, bounds: int, count: int, ids: int, scratch: int) -> None:
    find_group_buckets(coded, bounds, count, scratch)
    for index in range(count):
        lane = scratch + index * LANE
        set_field(ids, index, _find_in(coded, field(lane, BUCKET), field(lane, QUERY), field(lane, QUERY_LENGTH)))


@routine
def _access_group(coded: int, ids: int, count: int, out: int, ends: int, scratch: int) -> None:
    for index in range(count):
        front_coding.expect_string(coded, field(ids, index))
    for index in range(count):
        out = end_result(out + front_coding.write_string(coded, field(ids, index), out), ends, index)


class Fc(OrderedDictionary):
    """Front coding."""

    _kernels = make_kernels(__name__, _lookup, _access, _lookup_group, _access_group)

    @classmethod
    def _encode_set(
        cls, strings: StringSet, layout: str, progress: Progress, bucket_size: int = BUCKET_SIZES["fc"]
    ) -> Encoded:
        progress("Front coding", 0.1)
        shift = front_coding.shift_for(bucket_size)
        return Encoded(*front_coding.encode(strings.data, strings.offsets, shift, _KEY_SAMPLING))

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return SEARCH_SCRATCH
