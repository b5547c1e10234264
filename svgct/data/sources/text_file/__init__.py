"""Opening a text file or standard input, as often as needed, whatever its encoding."""

import codecs
import io
import json
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, islice
from typing import IO, TextIO

from svgct.data.sources.source import Groups, Row
from svgct.data.sources.text_file import code_pages
from svgct.data.sources.text_file.stored import name_of, stored_bytes, unzipped
from svgct.errors import SvgctError, decide, refusal, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_OTHER_FORMATS = {
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"PAR1\x15": "a Parquet file",
    b"$FL2": "an SPSS file",
    b"$FL3": "an SPSS file",
    b"<stata_dta>": "a Stata file",
}
# As saveRDS and save write them, once unzipped.
_R_DATA = re.compile(rb"(RD[AXB][23]\n)?[XB]\n\0|RDA[23]\n")
_UNDECODED = re.compile("[\udc80-\udcff]")


_SMALL_BYTES, _SAMPLE_LINES, _MOST_CHARACTERS = 1 << 16, 300, 1 << 19


class TextFile:
    """A path or "-", possibly gzipped. Bytes that are not UTF-8 are left for `repair`."""

    def __init__(self, path: str, encoding: str | None) -> None:
        self.name = name_of(path)
        self._path = path
        self._warned = False
        self._errors = "surrogateescape" if encoding is None else "strict"
        self.size = 0
        self.zipped = False
        self._stored: IO[bytes]
        self._whole: bytes | None = None
        with self.binary() as stream:
            start = stream.read(_SMALL_BYTES)
        # A file is read several times over, and a small one need be opened only once.
        self._whole = start if len(start) < _SMALL_BYTES else None
        if _R_DATA.match(start) or path.lower().endswith((".rds", ".rda", ".rdata")):
            raise _r_data(path, start)
        for magic, kind in _OTHER_FORMATS.items():
            if start.startswith(magic):
                raise SvgctError(
                    f"{self.name} is {kind}, which cannot be read through a pipe or gzip: save "
                    "it as a plain file and give that file's path"
                )
        self.encoding = _detect(start[:4096]) if encoding is None else _checked(encoding)
        self._page: str | None = None
        # Some code pages use the bytes of separators inside characters, so repair comes too late.
        unknown = encoding is None and self.encoding == "utf-8-sig" and not _is_utf8(start)
        if unknown and self.code_page != code_pages.WESTERN:
            self.encoding, self._errors = self.code_page, "strict"

    @property
    def code_page(self) -> str:
        """The encoding of whatever is not UTF-8, detected from the lines that hold it."""
        if self._page is None:
            self._page = code_pages.WESTERN
            lines = self._foreign_lines()
            # A file that is mostly UTF-8 has only stray bytes.
            text = b"".join(lines).decode(errors="surrogateescape")
            strays = len(_UNDECODED.findall(text))
            valid = sum(not character.isascii() for character in text) - strays
            if strays > valid:
                self._page = code_pages.detect(b"".join(lines)[:_SMALL_BYTES])
            if self._page != code_pages.WESTERN:
                example = lines[0].decode(self._page, "replace").strip()[:40]
                decide(
                    "guessed-encoding",
                    "read {name} as {page} ({SCRIPTS})",
                    "it is not UTF-8 and then holds {example!r}",
                    "if that is garbled, name its encoding with `encoding=`",
                    name=self.name,
                    page=self._page,
                    SCRIPTS=code_pages.SCRIPTS[self._page],
                    example=example,
                )
        return self._page

    def _foreign_lines(self) -> list[bytes]:
        # A reader may be part of the way through standard input, which all readers share.
        stored = getattr(self, "_stored", None)
        at = stored.tell() if stored and not stored.closed else None
        with self.binary() as stream:
            foreign = islice((line for line in stream if not line.isascii()), 10 * _SAMPLE_LINES)
            lines = list(dict.fromkeys(foreign))[:_SAMPLE_LINES]
        if stored and at is not None:
            self._stored = stored
            stored.seek(at)
        return lines

    @contextmanager
    def open(self, offset: int = 0) -> Iterator[TextIO]:
        """The text, with every kind of line end read as a newline. Only UTF-8 takes an offset."""
        with self.binary() as stream:
            stream.seek(offset)
            text = io.TextIOWrapper(stream, "utf-8" if offset else self.encoding, self._errors)
            try:
                yield text
            except UnicodeError:
                raise refusal(
                    "unreadable-file",
                    "{name} is not {encoding} text: name its encoding with `encoding=`",
                    name=self.name,
                    encoding=self.encoding,
                ) from None
            finally:
                text.detach()

    def first_lines(self, most: int, skipped: Collection[int] = ()) -> tuple[list[str], bool]:
        """Up to so many lines, or fewer of very long ones, and whether they are all."""
        lines: list[str] = []
        size = 0
        with self.open() as text:
            for line in blanked(text, skipped):
                if len(lines) == most or (size > _MOST_CHARACTERS and len(lines) > 5):
                    return lines, False
                lines.append(line)
                size += len(line)
        return lines, True

    def share(self) -> float:
        """How much of the stored file the latest reader has passed."""
        return 1.0 if self._stored.closed else min(1.0, self._stored.tell() / max(1, self.size))

    def repair(self, cell: str, *, quietly: bool = False) -> str:
        """The cell, with what was not UTF-8 read in the file's code page."""
        if not needs_repair(cell):
            return cell
        if self.code_page != code_pages.WESTERN:
            return cell.encode(errors="surrogateescape").decode(self.code_page, "replace")
        strays = len(_UNDECODED.findall(cell))
        # Other code pages form valid UTF-8 only here and there.
        if 2 * strays <= sum(not character.isascii() for character in cell):
            text = _UNDECODED.sub(lambda stray: _as_windows(stray[0]), cell)
            if not quietly:
                self._doubt(f"mixes UTF-8 with other bytes, read as Windows-1252 in {text!r}")
            return text
        text = _as_windows(cell)
        if not quietly and code_pages.GARBLED.search(text):
            self._doubt(f"is not UTF-8, and as Windows-1252 it holds {text!r}")
        return text

    def _doubt(self, finding: str) -> None:
        if not self._warned:
            self._warned = True
            warn(
                "doubtful-encoding",
                "{name} {finding}: if that is wrong, correct the cell or name the file's "
                'encoding, such as `encoding="cp1250"` or "shift_jis"',
                name=self.name,
                finding=finding,
            )

    def repair_groups(self, counts: Mapping[tuple[str, ...], int]) -> Groups:
        """Counted tuples of cells, each repaired."""
        if not needs_repair("".join(chain.from_iterable(counts))):
            return dict(counts.items())
        repaired: Counter[Row] = Counter()
        for key, rows in counts.items():
            repaired[tuple(map(self.repair, key))] += rows
        return repaired

    @contextmanager
    def binary(self) -> Iterator[IO[bytes]]:
        """The bytes from their start, unzipped."""
        if self._whole is not None:
            yield io.BytesIO(self._whole)
            return
        with stored_bytes(self._path) as stream:
            self._stored, self.size = stream, stream.seek(0, io.SEEK_END)
            with unzipped(stream) as plain:
                self.zipped = plain is not stream
                yield plain


def _r_data(path: str, start: bytes) -> SvgctError:
    workspace = start.startswith(b"RD") or path.lower().endswith((".rda", ".rdata"))
    name = json.dumps("data.rds" if path == "-" else path, ensure_ascii=False)
    value = f"get(load({name})[1])" if workspace else f"readRDS({name})"
    return SvgctError(
        f"{name_of(path)} is an R data file, which only R reads: export it there with "
        f'write.csv(as.data.frame({value}), "data.csv", row.names = FALSE)'
    )


def blanked(lines: Iterable[str], skipped: Collection[int]) -> Iterable[str]:
    """The lines with those of these numbers made blank, so that the rest keep their numbers."""
    gone = set(skipped)
    return ("\n" if i in gone else line for i, line in enumerate(lines, 1)) if gone else lines


def needs_repair(text: str) -> bool:
    """Whether the text holds bytes that were not UTF-8."""
    return not text.isascii() and bool(_UNDECODED.search(text))


def _as_windows(text: str) -> str:
    return text.encode(errors="surrogateescape").decode("cp1252", "replace")


def _is_utf8(start: bytes) -> bool:
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start, final=len(start) < _SMALL_BYTES)
    except UnicodeDecodeError:
        return False
    return True


def _detect(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zero half of its separators, digits and line ends.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) * 20 > len(start):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, TypeError):
        raise SvgctError(f'unknown encoding {encoding!r}: try "utf-8" or "cp1252"') from None
    return "utf-8-sig" if codecs.lookup(encoding).name == "utf-8" else encoding
