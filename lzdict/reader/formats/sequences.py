"""FASTA and FASTQ: each record's sequence as one string, or cut into k-mers."""

import re
from collections.abc import Iterator

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.formats.document import Document
from lzdict.reader.spans import Spans

_UNCLEAR_BASE = re.compile("[^ACGTU]")
_DNA_LETTERS = "ACGTUN"


def read_fasta(document: Document) -> Spans:
    """Take the sequences, or with ``kmer`` their consecutive pieces of that length."""
    return _collect(_fasta_sequences(document), document)


def read_fastq(document: Document) -> Spans:
    """Do as for FASTA, and drop the qualities."""
    return _collect(_fastq_sequences(document), document)


def _collect(sequences: Iterator[str], document: Document) -> Spans:
    length = document.options.kmer
    strings = sequences if length is None else _kmers(sequences, length, document)
    return document.collect(_clear_bases(strings, document) if document.options.acgt else strings)


def _fasta_sequences(document: Document) -> Iterator[str]:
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


def _fastq_sequences(document: Document) -> Iterator[str]:
    lines = document.numbered_lines()
    for number, header in lines:
        if not header.startswith("@"):
            raise InputError(
                f'A FASTQ record starts with an "@" line, but line {number} is {quoted(header)}. '
                "Mend it, or choose another format (--format)."
            )
        sequence = _fastq_record(line.strip() for _, line in lines)
        if sequence is not None:
            document.report.drop("record headers and qualities")
            yield sequence
        elif document.report.complete:
            raise InputError(
                f'The FASTQ record in line {number} is cut off or damaged: it needs a "+" line, and then one quality '
                "for each base. Get a fresh copy, or remove the record."
            )


def _fastq_record(lines: Iterator[str]) -> str | None:
    """Read the rest of a record. It may be wrapped, and a line of qualities may start with "@" or "+"."""
    bases = []
    while (line := next(lines, None)) is not None and not line.startswith("+"):
        bases.append(line)
    sequence = "".join(bases)
    missing = len(sequence)
    while missing > 0 and (line := next(lines, None)) is not None:
        missing -= len(line)
    return None if missing or line is None else sequence


def _kmers(sequences: Iterator[str], length: int, document: Document) -> Iterator[str]:
    noted = document.options.acgt
    for sequence in sequences:
        noted = noted or _note_unclear_bases(sequence[: len(sequence) - len(sequence) % length], length, document)
        for start in range(0, len(sequence) - length + 1, length):
            yield sequence[start : start + length]
        document.report.drop(f"record ends shorter than {length}", len(sequence) % length > 0)


def _note_unclear_bases(sequence: str, length: int, document: Document) -> bool:
    """Add a note, and return True, if this is DNA or RNA with other letters than its bases in capitals."""
    unclear = _UNCLEAR_BASE.search(sequence)
    if not unclear or sum(map(sequence.count, _DNA_LETTERS + _DNA_LETTERS.lower())) < 0.75 * len(sequence):
        return False
    start = unclear.start() - unclear.start() % length
    document.report.suggest(
        f"K-mers with soft-masked (lower-case) or unknown bases (N), such as {quoted(sequence[start : start + length])}"
        ", were kept as they are. To write all bases as capitals and drop k-mers with unknown ones, use --acgt.",
        "Keep only A, C, G and T",
        acgt=True,
    )
    return True


def _clear_bases(strings: Iterator[str], document: Document) -> Iterator[str]:
    for string in map(str.upper, strings):
        if _UNCLEAR_BASE.search(string):
            document.report.drop("strings with unknown bases")
        else:
            yield string
