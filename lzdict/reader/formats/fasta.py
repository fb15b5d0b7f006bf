"""FASTA: each record's sequence as one string, or cut into k-mers."""

from collections.abc import Iterator

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.formats.document import Document
from lzdict.reader.spans import Spans


def read_fasta(document: Document) -> Spans:
    """Take the sequences, or with ``kmer`` their consecutive pieces of that length."""
    length = document.options.kmer
    sequences = _sequences(document)
    return document.collect(sequences if length is None else _kmers(sequences, length, document))


def _sequences(document: Document) -> Iterator[str]:
    lines: list[str] | None = None
    for number, line in document.numbered_lines():
        if line.startswith(">"):
            if lines is not None:
                yield "".join(lines)
            lines = []
            document.report.drop("record headers")
        elif line.startswith(";"):
            document.report.drop("comment lines")
        elif lines is None:
            raise InputError(
                f'A FASTA file starts with a ">" line, but line {number} is {quoted(line)}. '
                "Add one, or choose another format (--format)."
            )
        else:
            lines.append("".join(line.split()))
    if lines is not None:
        yield "".join(lines)


def _kmers(sequences: Iterator[str], length: int, document: Document) -> Iterator[str]:
    for sequence in sequences:
        for start in range(0, len(sequence) - length + 1, length):
            yield sequence[start : start + length]
        document.report.drop(f"record ends shorter than {length}", len(sequence) % length > 0)
