"""Serves the demo service until stdin closes. Usage: server.py CREDENTIALS_DIRECTORY

It prints its plain port and its TLS port.
"""

import concurrent.futures
import pathlib
import sys
import threading

import grpc
from wire import item, message, read, string, text, uint64

waiting = set()


def wait_for_the_end(context):
    ended = threading.Event()
    waiting.add(ended)
    if context.add_callback(ended.set):
        ended.wait()
    waiting.remove(ended)


def total(number, label=""):
    return message({1: uint64(number), 2: string(label)})


def echo(request, context):
    content = request.get(1, "")
    if content == "fail":
        context.abort(grpc.StatusCode.NOT_FOUND, "there is none: 100% ünknown")
    if content == "wait":
        wait_for_the_end(context)
    if content == "waiting":
        return text(str(len(waiting)))
    if content == "time left":
        return text(str(int(context.time_remaining())))
    context.set_compression(grpc.Compression.Gzip)
    context.send_initial_metadata([row for row in context.invocation_metadata() if row[0] == "x-who"])
    context.set_trailing_metadata([("x-last", "python")])
    return text(content)


def ping(request, context):
    assert request == {}
    return message({})


def notify(request, context):
    assert request == {1: "a note"}
    return message({})


def say(inputs, context):
    room, inner, line = (step[1] for step in inputs)
    return text(f"{room}/{inner}: {line}")


def watch(request, context):
    for number in range(1, request[1] + 1):
        yield item(number)
    if request.get(3) == "wait":
        wait_for_the_end(context)


def count(request, context):
    for encoded in watch(request, context):
        yield message({1: encoded})
    yield message({2: total(sum(range(request[1] + 1)))})


def add_up(items, context):
    return total(sum(each[1] for each in items))


def upload(messages, context):
    label = next(messages)[1]
    return total(sum(each[1] for each in messages), label)


def chat(messages, context):
    greeting = next(messages)[1]
    for line in messages:
        yield text(f"{greeting} {line[1]}")


def tally(items, context):
    so_far = 0
    for each in items:
        so_far += each[1]
        yield message({1: item(so_far)})
    yield message({2: total(so_far)})


METHODS = {
    "echo": grpc.unary_unary_rpc_method_handler(echo, read),
    "ping": grpc.unary_unary_rpc_method_handler(ping, read),
    "notify": grpc.unary_unary_rpc_method_handler(notify, read),
    "room.inner.say": grpc.unary_unary_rpc_method_handler(say, read),
    "watch": grpc.unary_stream_rpc_method_handler(watch, read),
    "count": grpc.unary_stream_rpc_method_handler(count, read),
    "sum": grpc.stream_unary_rpc_method_handler(add_up, read),
    "upload": grpc.stream_unary_rpc_method_handler(upload, read),
    "chat": grpc.stream_stream_rpc_method_handler(chat, read),
    "tally": grpc.stream_stream_rpc_method_handler(tally, read),
}

directory = pathlib.Path(sys.argv[1])
identity = (directory / "key.pem").read_bytes(), (directory / "certificate.pem").read_bytes()
server = grpc.server(concurrent.futures.ThreadPoolExecutor(8))
server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler("demo.Demo", METHODS)])
plain = server.add_insecure_port("127.0.0.1:0")
secure = server.add_secure_port("127.0.0.1:0", grpc.ssl_server_credentials([identity]))
server.start()
print(plain, secure, flush=True)
sys.stdin.read()
server.stop(0)
