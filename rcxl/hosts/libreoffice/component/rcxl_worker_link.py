"""The pipes to the worker in rcxl's own Python. Runs inside LibreOffice, on the standard library alone."""

from __future__ import annotations

import contextlib
import json
import os
import select
import subprocess
import threading
import time
from collections.abc import Callable
from typing import Any

_ALERT = 0.0003  # seconds


def line_reader(pipe: int) -> Callable[[], bytes]:
    """For a pipe that carries one line at a time. At its end the line is empty or unfinished.

    Waking a sleeping process costs several times what a calculation does. So in the moment after a
    message, when the next is likeliest, the reader polls where the system can.
    """
    ready: Any = select.poll() if hasattr(select, "poll") else None
    if ready:
        ready.register(pipe, select.POLLIN)

    def read_line() -> bytes:
        until = time.perf_counter() + _ALERT
        while ready and not ready.poll(0) and time.perf_counter() < until:
            os.sched_yield()
        chunks = [os.read(pipe, 1 << 16)]
        while chunks[-1] and not chunks[-1].endswith(b"\n"):
            chunks.append(os.read(pipe, 1 << 16))
        return b"".join(chunks)

    return read_line


class WorkerLink:
    patience = 30.0  # seconds for one answer, after which the worker is taken for stuck
    pause = 5.0  # seconds without another try, after a worker has failed to answer at all

    def __init__(self, command: list[str]) -> None:
        self._command = command
        self._process: Any = None
        self._lock = threading.Lock()
        self._deadline: float | None = None
        self._resume = 0.0

    def ask(self, name: str, arguments: str) -> Any:
        """The answer for these items of a JSON list; None for a refusal, and where no worker can be had."""
        request = f'["{name}",[{arguments}]]\n'.encode()
        with self._lock:
            if self._process is not None:
                answer = self._exchange(request)
                if answer:
                    return _result(answer)
            if time.monotonic() < self._resume:
                return None
            answer = self._exchange(request) if self._start() else b""
            if answer:
                return _result(answer)
            # Otherwise each of a sheet's thousands of cells would wait for a start of its own.
            self._resume = time.monotonic() + self.pause
            return None

    def _start(self) -> bool:
        try:
            self._process = subprocess.Popen(
                self._command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError:
            return False
        self._read_line = line_reader(self._process.stdout.fileno())
        threading.Thread(target=self._watch, args=(self._process,), daemon=True).start()
        return True

    def _exchange(self, request: bytes) -> bytes:
        """The answer's line. If there is none, the worker is ended."""
        process = self._process
        self._deadline = time.monotonic() + self.patience + len(request) / 10000
        try:
            process.stdin.write(request)
            process.stdin.flush()
            answer = self._read_line()
        except OSError:
            answer = b""
        self._deadline = None
        if answer.endswith(b"\n") and answer[:1] in b'-0123456789"[n':
            return answer
        self._process = None
        process.kill()
        process.wait()
        for pipe in (process.stdin, process.stdout):
            with contextlib.suppress(OSError):
                pipe.close()
        return b""

    def _watch(self, process: Any) -> None:
        """Reading from a pipe has no time limit that works on every system, so a stuck worker is killed."""
        while process.poll() is None:
            deadline = self._deadline
            if deadline is not None and time.monotonic() > deadline:
                process.kill()
            time.sleep(0.5)


def _result(answer: bytes) -> Any:
    return float(answer) if answer[:1] in b"-0123456789" else json.loads(answer)
