"""A local worker process: batches come on standard input, outcomes leave on standard output.

None in place of a batch asks it to stop searching and to return what it has. An error in
place of an outcome ends the run.
"""

import os
import pickle
import signal
import sys
import threading
from queue import SimpleQueue


def main() -> None:
    # A cluster sends this to every process of a job. The parent passes it on, as it does Ctrl-C.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever a solver prints must stay out of the replies.

    from dcjilp.common.errors import InputError
    from dcjilp.matrices.running.batch import Batch, Outcome, solve_batch

    batches: SimpleQueue[Batch] = SimpleQueue()
    stopped = threading.Event()

    def listen() -> None:
        try:
            while True:
                if (batch := pickle.load(sys.stdin.buffer)) is None:
                    stopped.set()
                else:
                    batches.put(batch)
        finally:
            os._exit(0)  # The parent is gone, even if by SIGKILL.

    threading.Thread(target=listen, daemon=True).start()
    reply: Outcome | InputError | None = None
    try:
        while True:
            pickle.dump(reply, replies)
            replies.flush()
            try:
                reply = solve_batch(batches.get(), stopped.is_set)
            except InputError as error:
                reply = error
    except BrokenPipeError:
        os._exit(0)


if __name__ == "__main__":
    main()
