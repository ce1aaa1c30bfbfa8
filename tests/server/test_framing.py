from hypothesis import given, settings
from hypothesis import strategies as st

from tests.server.wire import frame
from whileflow_server.rpc.framing import FrameReader

BODIES = st.lists(st.sampled_from([b"{}", b"", b"\r\n\r\n", frame(b"1"), '"😀"'.encode()]))


@settings(derandomize=True, deadline=None)
@given(BODIES, st.integers(1, 40))
def test_bodies_come_back_wherever_the_stream_is_cut(bodies: list[bytes], size: int) -> None:
    stream = b"".join(map(frame, bodies))
    reader = FrameReader()
    chunks = [stream[start : start + size] for start in range(0, len(stream), size)]
    assert [body for chunk in chunks for body in reader.feed(chunk)] == bodies


def test_it_finds_its_place_again_after_a_length_that_is_too_short() -> None:
    assert FrameReader().feed(b"Content-Length: 2\r\n\r\n[1, 2]" + frame(b"{}")) == [b"[1", b"{}"]
