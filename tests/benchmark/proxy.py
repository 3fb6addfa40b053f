"""A loopback proxy that delays traffic, to stand for a distant server."""

import asyncio
import contextlib
import threading

from tests.browser.lab import free_port


@contextlib.contextmanager
def delayed(port, round_trip):
    """Yields a port that leads to `port`, with this many seconds added to each round trip."""
    loop, own = asyncio.new_event_loop(), free_port()

    async def carry(reader, writer):
        with contextlib.suppress(OSError):
            while data := await reader.read(1 << 20):
                loop.call_later(round_trip / 2, writer.write, data)
        loop.call_later(round_trip / 2, writer.close)

    async def join(reader, writer):
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
        await asyncio.gather(carry(reader, far_writer), carry(far_reader, writer))

    async def close():
        server.close()
        for task in asyncio.all_tasks() - {asyncio.current_task()}:
            task.cancel()
        await asyncio.sleep(round_trip)

    loop.set_exception_handler(lambda *_: None)  # a cancelled connection is no news
    threading.Thread(target=loop.run_forever, daemon=True).start()
    starting = asyncio.start_server(join, "127.0.0.1", own)
    server = asyncio.run_coroutine_threadsafe(starting, loop).result()
    try:
        yield own
    finally:
        asyncio.run_coroutine_threadsafe(close(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
