"""The whole server, as a thing that takes messages and gives messages.

It has no thread, clock or I/O. A transport hands it each message that arrives, and calls `step`
until there is nothing to do: `stdio.py` in a process, and the extension's worker under Pyodide.
"""

import gc
import logging
from collections.abc import Callable
from itertools import compress, count
from operator import gt
from types import SimpleNamespace

from lsprotocol import types

from whileflow.syntax.limits import deep_recursion
from whileflow_server import features
from whileflow_server.features import diagnostics, own_analyses
from whileflow_server.rpc.inbox import Inbox
from whileflow_server.rpc.messages import Notification, Request, parse
from whileflow_server.rpc.protocol import Stage
from whileflow_server.server import Server

logger = logging.getLogger(__name__)

_LARGER_THAN_A_MESSAGE = 4 << 20
_COLLECTED_AFTER = (50_000, 100, 10)  # For each generation, as in `gc.set_threshold`.
_MOST_UNCOLLECTED = 1_000_000  # Objects. Past that, even a busy server stops to collect.


class Core:
    def __init__(self, send: Callable[[bytes], None]) -> None:
        """`send` is given the JSON of each message for the editor."""
        self.has_exited = False
        self.server = Server()
        self.server.protocol.set_writer(SimpleNamespace(write=send), include_headers=False)
        features.register(self.server)
        self._inbox = Inbox()

    @property
    def exit_status(self) -> int:
        return 0 if self.server.protocol.stage is Stage.SHUT_DOWN else 1

    def receive(self, body: bytes) -> None:
        """Take the JSON of a message. It waits its turn."""
        self._inbox.add(parse(body))

    def finish(self) -> None:
        """No more messages will come: exit after those that wait."""
        self._inbox.add(Notification(types.EXIT, "2.0", None))

    @deep_recursion()
    def step(self, may_idle: bool = True) -> bool:
        """Do the most urgent piece of work, and say whether there was any.

        What arrives between two steps can make work pointless, which is then never done.
        """
        if self.has_exited:
            return False
        if self._push_diagnostics() or self._handle_message():
            return True
        for buffer in self.server.buffers.values():
            buffer.free_superseded()
        _collect_garbage()
        return may_idle and self._work_while_idle()

    def _push_diagnostics(self) -> bool:
        is_running = self.server.protocol.stage is Stage.RUNNING
        return is_running and diagnostics.advance(self.server, self._inbox)

    def _handle_message(self) -> bool:
        match message := self._inbox.take():
            case None:
                return False
            case Notification(method=types.EXIT):
                self.has_exited = True
            case _:
                cancelled = isinstance(message, Request) and self._inbox.will_cancel(message.id)
                own_analyses.follow_disk(self.server)
                self.server.protocol.receive(message, cancelled)
        return True

    def _work_while_idle(self) -> bool:
        waiting = self.server.idle_work
        if not waiting:
            return False
        uri = next(iter(waiting))
        work = waiting.pop(uri)
        try:
            next(work)
            waiting.setdefault(uri, work)  # At the back, so that documents take turns.
        except StopIteration:
            pass
        except Exception:
            logger.exception("The work on %s failed", uri)
        return True


def _collect_garbage() -> None:
    """Rarely, and when no one waits: syntax trees hold no cycles, so walking them frees nothing."""
    is_due = list(map(gt, gc.get_count(), _COLLECTED_AFTER))
    if is_due[0]:
        gc.collect(max(compress(count(), is_due)))


def tune_interpreter() -> None:
    """Set up what belongs to the whole process. A transport calls this once its core is made."""
    logging.basicConfig(format="%(levelname)s %(name)s: %(message)s")
    # pygls logs a traceback even for a polite refusal. `Server.report_server_error` logs instead.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    gc.freeze()
    gc.set_threshold(_MOST_UNCOLLECTED, *_COLLECTED_AFTER[1:])
    gc.enable()
    # glibc gives large blocks back to the system until it has seen a larger one freed (see
    # mallopt(3)). Otherwise each key's diagnostics would be written to pages mapped afresh.
    bytes(_LARGER_THAN_A_MESSAGE)
