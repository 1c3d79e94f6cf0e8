"""Calls the demo service. Usage: client.py PLAIN_ADDRESS TLS_ADDRESS CREDENTIALS_DIRECTORY"""

import pathlib
import queue
import sys
import unittest

import grpc
from wire import item, list_of, message, read, string, text, uint32

PLAIN, SECURE, DIRECTORY = sys.argv[1:]
OPTIONS = [("grpc.enable_http_proxy", 0)]
PATIENCE = 60


class Plain(unittest.TestCase):
    def connect(self):
        return grpc.insecure_channel(PLAIN, OPTIONS)

    def setUp(self):
        self.channel = self.connect()
        self.addCleanup(self.channel.close)

    def method(self, kind, name):
        return getattr(self.channel, kind)(f"/demo.Demo/{name}", response_deserializer=read)

    def call(self, kind, name, request, timeout=PATIENCE):
        return self.method(kind, name)(request, timeout=timeout)

    def assert_fails(self, code, words, run):
        with self.assertRaises(grpc.RpcError) as caught:
            run()
        self.assertEqual(caught.exception.code(), code)
        self.assertIn(words, caught.exception.details())

    def test_unary(self):
        for content in ["größe", "a" * 20_000]:
            self.assertEqual(self.call("unary_unary", "echo", text(content)), {1: content})
        self.assertEqual(self.call("unary_unary", "ping", message({})), {})

    def test_oneway(self):
        self.assertEqual(self.call("unary_unary", "notify", text("a note")), {})

    def test_server_streaming(self):
        self.assertEqual(list(self.call("unary_stream", "watch", item(2))), [{1: 1}, {1: 2}])
        expected = [{1: {1: number}} for number in range(1, 301)] + [{2: {1: 45_150}}]
        self.assertEqual(list(self.call("unary_stream", "count", item(300))), expected)

    def test_client_streaming(self):
        items = [item(number) for number in range(1, 301)]
        self.assertEqual(self.call("stream_unary", "sum", iter(items)), {1: 45_150})
        total = self.call("stream_unary", "upload", iter([text("file")] + items))
        self.assertEqual(total, {1: 45_150, 2: "file"})

    def test_streaming_both_ways(self):
        lines = queue.Queue()
        lines.put(text("dear"))
        replies = self.call("stream_stream", "chat", iter(lines.get, None))
        for line in ["one", "all"]:
            lines.put(text(line))
            self.assertEqual(next(replies), {1: f"dear {line}"})
        lines.put(None)
        self.assertEqual(list(replies), [])

        sums = self.call("stream_stream", "tally", iter([item(1), item(2)]))
        self.assertEqual(list(sums), [{1: {1: 1}}, {1: {1: 3}}, {2: {1: 3}}])

    def test_subservices(self):
        inputs = list_of(text("a"), text("b"), message({}), text("hi"))
        reply = self.call("unary_unary", "room.inner.lobby.say", inputs)
        self.assertEqual(reply, {1: "a/b/lobby: hi"})
        messages = iter([list_of(text("a"), message({})), item(5)])
        self.assertEqual(self.call("stream_unary", "room.feed", messages), {1: 5, 2: "a"})

    def test_metadata(self):
        sent = (("x-who", "python"), ("x-key-bin", b"\x00\xff"))
        echo = self.method("unary_unary", "echo")
        _, call = echo.with_call(text(""), metadata=sent, timeout=PATIENCE)
        self.assertLessEqual(set(sent), set(call.initial_metadata()))

        stream = self.method("unary_stream", "count")(item(1), metadata=sent, timeout=PATIENCE)
        self.assertEqual(len(list(stream)), 2)
        self.assertLessEqual(set(sent), set(stream.trailing_metadata()))

    def test_gzip(self):
        echo = self.method("unary_unary", "echo")
        for content, expected in [("encoding", 'Some("gzip")'), ("a" * 20_000, "a" * 20_000)]:
            reply = echo(text(content), compression=grpc.Compression.Gzip, timeout=PATIENCE)
            self.assertEqual(reply, {1: expected})

    def test_deadlines(self):
        left = self.call("unary_unary", "echo", text("time left"), timeout=100)
        self.assertIn(int(left[1]), range(40, 102))
        late, waiting = grpc.StatusCode.DEADLINE_EXCEEDED, message({1: uint32(1), 3: string("wait")})
        self.assert_fails(late, "", lambda: self.call("unary_unary", "echo", text("wait"), 0.2))
        self.assert_fails(late, "", lambda: list(self.call("unary_stream", "watch", waiting, 0.2)))

    def test_cancellation(self):
        stream = self.call("unary_stream", "watch", message({3: string("wait"), 1: uint32(1)}), None)
        self.assertEqual(next(stream), {1: 1})
        self.assertTrue(stream.cancel())

    def test_failures(self):
        for name, request, code, words in [
            ("echo", text("fail"), grpc.StatusCode.NOT_FOUND, "there is none"),
            ("echo", text("fail at length"), grpc.StatusCode.ABORTED, "éz"),
            ("echo", text("panic"), grpc.StatusCode.INTERNAL, "panicked"),
            ("echo", item(1), grpc.StatusCode.INVALID_ARGUMENT, "Text.text"),
            ("greet", text("a" * 17), grpc.StatusCode.INVALID_ARGUMENT, "Name.name"),
            ("echo", bytes(5 << 20), grpc.StatusCode.RESOURCE_EXHAUSTED, ""),
            ("nope", message({}), grpc.StatusCode.UNIMPLEMENTED, "nope"),
        ]:
            with self.subTest(code):
                self.assert_fails(code, words, lambda: self.call("unary_unary", name, request))


class Secure(Plain):
    """The same over TLS, to a server that compresses what it sends."""

    def connect(self):
        certificate = pathlib.Path(DIRECTORY, "certificate.pem").read_bytes()
        return grpc.secure_channel(SECURE, grpc.ssl_channel_credentials(certificate), OPTIONS)


unittest.main(argv=sys.argv[:1])
