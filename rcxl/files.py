"""Reading an input file and writing an output file, with one clear line for each way that can fail."""

import contextlib
import io
import os
import shutil
import uuid
import zipfile
from collections.abc import Iterator
from pathlib import Path

from rcxl.errors import InputError

MEGABYTE = 1024 * 1024
_LOCKED = "it is locked or you may not {} it; close it in any program that has it open"
_OLE = bytes.fromhex("D0CF11E0A1B11AE1")


def read_input(path: Path, limit: int) -> bytes:
    if path.name.startswith("~$"):
        raise InputError(f"{path} is Excel's lock file, not the workbook; leave out the ~$")
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file")
        if path.stat().st_size > limit:
            raise InputError(f"{path} is larger than the limit of {limit // MEGABYTE} MB; split it")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist") from None
    except PermissionError:
        raise InputError(f"cannot read {path}: {_LOCKED.format('read')}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit // MEGABYTE} MB; split it")
    if not data:
        raise InputError(f"{path} is empty")
    return data


def is_old_workbook(data: bytes, name: object) -> bool:
    """Whether this is an .xls. An encrypted .xlsx has the same container, and is refused here."""
    if data.startswith(_OLE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError(f"{name} is encrypted; save a copy without its password")
    return data.startswith(_OLE)


def open_zip(data: bytes, name: object, unpacked_limit: int) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        cause = "is cut off or damaged; copy it again" if data.startswith(b"PK") else "is not a workbook"
        raise InputError(f"{name} {cause}") from None
    # zipfile reads no more than an entry declares, so the declared sizes bound the work.
    if sum(entry.file_size for entry in archive.infolist()) > unpacked_limit:
        raise InputError(
            f"{name} unpacks to more than the limit of {unpacked_limit // MEGABYTE} MB; split it"
        )
    if any(entry.flag_bits & 1 for entry in archive.infolist()):
        raise InputError(f"{name} is encrypted; save a copy without its password")
    return archive


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a scratch file that takes the place of `path` only if the block ends well."""
    if path.is_dir():
        raise InputError(f"cannot write {path}: it is a folder; name a file")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it is not an ordinary file")
    target = path.resolve()  # through a link, not over it
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
    scratch = target.with_name(f".rcxl-{uuid.uuid4().hex[:12]}{target.suffix}")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except PermissionError:
        raise InputError(f"cannot write {path}: {_LOCKED.format('change')}") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with contextlib.suppress(OSError):
            scratch.unlink()


def write_output(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)
