"""Searching a front-coded list for a whole group of queries."""

from lzdict.core.entry_points import GROUP, query_at
from lzdict.succinct.block import set_field
from lzdict.succinct.front_coding import LANE, QUERY, QUERY_LENGTH, find_buckets
from lzdict.succinct.jit import inline
from lzdict.succinct.memory import WORD

SEARCH_SCRATCH = GROUP * (LANE + WORD)
"""Bytes of scratch space for a group's lanes and the list of open ones behind them."""


@inline
def find_lane_buckets(coded: int, lanes: int, count: int) -> None:
    """Find the bucket of each of the first ``count`` lanes, which start a scratch space of SEARCH_SCRATCH bytes."""
    find_buckets(coded, lanes, count, lanes + GROUP * LANE)


@inline
def find_group_buckets(coded: int, bounds: int, count: int, lanes: int) -> None:
    """Put each query of a group in a lane, and find its bucket."""
    for index in range(count):
        string, length = query_at(bounds, index)
        set_field(lanes + index * LANE, QUERY, string)
        set_field(lanes + index * LANE, QUERY_LENGTH, length)
    find_lane_buckets(coded, lanes, count)
