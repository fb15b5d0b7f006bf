"""The figures of docs/benchmarks.md: ``python -m lzdict.bench.targets --help``."""
