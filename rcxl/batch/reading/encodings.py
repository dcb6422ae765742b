"""The encodings in which spreadsheets and editors save text."""

import codecs
import re

from rcxl.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE, _DECODED = re.compile("[\udc80-\udcff]"), re.compile("[\x80-\u03ff\u2000-\u2300]")
# What Windows' Central European and Cyrillic letters look like in the Western code page: a word with no
# plain letter, or a character that German, French and engineering texts have no use for.
_NOT_PLAINLY_WESTERN = re.compile(
    r"(?<![A-Za-zÀ-ÿ])(?![Øø×à](?![À-ÿ]))[À-ÿ]+(?![A-Za-zÀ-ÿ])"
    r"|[À-ÿ]{3}|[A-Za-z][Øø][A-Za-z]|[Øø][A-Za-z]|(?<![mnt])³|³[a-z]|[A-Za-z][¼¾]"
    r"|[^\0-\x7fÄÖÜäöüßÉéàâçôîëáíóúØø×²³°·µ§½¼¾±´€–—‘’‚“”„…•\xa0]"
)


def as_utf8(data: bytes, named: str | None) -> tuple[bytes, list[str]]:
    """The text, and a note where its encoding had to be assumed. A byte-order mark comes before `named`."""
    encoding, notes = next((name for mark, name in _MARKS if data.startswith(mark)), named or ""), []
    start = data[:400]
    if not encoding and start.count(0) > len(start) // 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        if not data.isascii() or encoding:
            data = data.decode(encoding or "utf-8").lstrip("\ufeff").encode()
    except LookupError:
        raise InputError(
            f"--encoding {named}: no such encoding; write it like cp1250, cp1251 or utf-8"
        ) from None
    except UnicodeError:
        if encoding:
            cause = "check --encoding" if encoding == named else "it may be cut off"
            raise InputError(f"the schedule is not valid {encoding.upper()}; {cause}") from None
        text, assumed = _from_windows(data)
        data, notes = text.encode(), _doubt(assumed)
    if data.count(0) > 1 + len(data) // 1000:
        raise InputError("the schedule is neither text nor a workbook")
    return data.replace(b"\0", "\ufffd".encode()).rstrip(b"\x1a"), notes  # the end mark of DOS


def _from_windows(data: bytes) -> tuple[str, str]:
    """Windows-1252 throughout, or only for the few bytes that spoil a UTF-8 file; and the text so read."""
    text, western = data.decode(errors="surrogateescape"), data.decode("cp1252", errors="replace")
    if len(_STRAY_BYTE.findall(text)) > len(_DECODED.findall(text)):
        return western, western

    def mended(words: str) -> str:
        return _STRAY_BYTE.sub(
            lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", errors="replace"), words
        )

    return mended(text), mended(" ".join(re.findall("[A-Za-z]*[\udc80-\udcff]+[A-Za-z]*", text)))


def _doubt(text: str) -> list[str]:
    found = _NOT_PLAINLY_WESTERN.search(text)
    if found is None:
        return []
    before = re.split(r"[,;\t\r\n]", text[max(found.start() - 12, 0) : found.start()])[-1]
    after = re.split(r"[,;\t\r\n]", text[found.start() : found.start() + 12])[0]
    return [
        f'The file is not Unicode, and was read as Windows-1252. If "{before}{after}" looks wrong, add '
        "--encoding cp1250 for Polish or Czech, or --encoding cp1251 for Russian."
    ]
