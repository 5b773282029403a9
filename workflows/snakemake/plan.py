"""Reads the sample sheet, and divides a genome's sequences among jobs.

As a program, `plan.py PART PARTS` turns the output of `gapscan sequences` into the regions of one part.
"""

import csv
import math
import re
import shlex
import sys
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

COMMANDS = ("repeats", "subreps", "runs", "arrays", "diverged")
# The workflow sets these itself. A second value would be overridden in silence, or spoil its outputs.
RESERVED = re.compile(r"--(regions?|output|format|summary|report|sample|threads)(?==|$)|-q*[ot]")


@dataclass(frozen=True)
class Sample:
    fasta: Path
    command: str
    args: tuple[str, ...]
    parts: int

    @property
    def aligns(self) -> bool:
        """Tells whether the rows are alignments, which are also written as PAF."""
        return self.command == "diverged"

    @property
    def alphabet(self) -> str:
        """Returns the alphabet in which the scans read the file. As in gapscan, the last one given holds."""
        words = [piece for word in self.args for piece in word.split("=", 1)]
        return ["dna", *(value for flag, value in pairwise(words) if flag == "--alphabet")][-1]


def read_sheet(sheet: Path, default_command: str, common_args: str, part_mb: float) -> dict[str, Sample]:
    """Returns the samples by name. Paths are relative to the sheet."""
    if part_mb <= 0:
        raise ValueError("part_mb must be above 0")
    samples: dict[str, Sample] = {}
    # A spreadsheet may write another encoding, which does no harm in columns of the user's own.
    with sheet.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t" if sheet.suffix == ".tsv" else ",")
        if not {"sample", "fasta"} <= set(rows.fieldnames or ()):
            raise ValueError(f"{sheet}: the header must have the columns sample and fasta")
        for row in rows:
            try:
                if None in row:
                    raise ValueError("too many columns; quote a cell that holds a comma")
                cells = {column: (cell or "").strip() for column, cell in row.items()}
                if not any(cells.values()):
                    continue
                name = cells["sample"]
                if not re.fullmatch(r"\w[\w.-]*", name, re.ASCII):
                    raise ValueError(f"sample {name!r} may hold only letters, digits, _, . and -")
                if name in samples:
                    raise ValueError(f"sample {name} is listed twice")
                args = f"{common_args} {cells.get('args', '')}"
                command = cells.get("command") or default_command
                samples[name] = _sample(sheet.parent / cells["fasta"], command, args, part_mb)
            except ValueError as error:
                raise ValueError(f"{sheet}, line {rows.line_num}: {error}") from None
    if not samples:
        raise ValueError(f"{sheet}: no samples")
    return samples


def _sample(fasta: Path, command: str, args: str, part_mb: float) -> Sample:
    if re.search("[\udc80-\udcff]", f"{fasta.absolute()} {args}"):
        raise ValueError("the path or the args are not UTF-8, which Snakemake needs; save the sheet as UTF-8")
    if not fasta.is_file():
        raise ValueError(f"{fasta} is not a file")
    if command not in COMMANDS:
        raise ValueError(f"the command is {command!r}; choose one of {', '.join(COMMANDS)}")
    words = tuple(shlex.split(args))
    for word in words:
        if clash := RESERVED.match(word):
            raise ValueError(f"the workflow sets {clash[0]} itself; take it out of args")
    parts = max(math.ceil(fasta.stat().st_size / (part_mb * 1e6)), 1)
    return Sample(fasta.absolute(), command, words, parts)


def regions_of(listing: bytes, part: int, parts: int) -> bytes:
    """Returns as BED one of `parts` runs of whole sequences, all of about the same length.

    The listing is that of `gapscan sequences`, and stays bytes, since names have no encoding.
    Each sequence goes to the part that holds its midpoint, so a part can be empty.
    """
    rows = (line.split(b"\t") for line in listing.splitlines())
    sequences = [(name, int(length)) for name, length, *_ in rows]
    total = sum(length for _, length in sequences) + 1
    lines, before = [], 0
    for name, length in sequences:
        if name.startswith(b"#"):
            shown = name.decode(errors="backslashreplace")
            raise ValueError(f"BED cannot name the sequence {shown}; raise part_mb to scan whole")
        if (before + length // 2) * parts // total == part:
            lines.append(b"%s\t0\t%d\n" % (name, length))
        before += length
    return b"".join(lines)


if __name__ == "__main__":
    try:
        sys.stdout.buffer.write(regions_of(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2])))
    except ValueError as refusal:
        sys.exit(str(refusal))
