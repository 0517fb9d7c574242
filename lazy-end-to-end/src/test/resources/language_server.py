"""A language server that pushes a finding for "bad", and misbehaves as the text tells it to."""

import json
import os
import sys


def send(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    sys.stdout.buffer.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    sys.stdout.buffer.flush()


def receive():
    length = int(sys.stdin.buffer.readline().split(b":")[1])
    sys.stdin.buffer.readline()
    return json.loads(sys.stdin.buffer.read(length))


def publish(uri, version, text):
    at = text.encode().find(b"bad")
    span = {"start": {"line": 0, "character": at}, "end": {"line": 0, "character": at + 3}}
    found = [] if at < 0 else [{"range": span, "message": "Bad", "code": 7}]
    send(
        method="textDocument/publishDiagnostics",
        params={"uri": uri, "version": version, "diagnostics": found},
    )


def opened(uri, version, text, **_):
    if "crash" in text:
        sys.exit("Out of order")
    if "noise" in text:
        print("Hello\n", flush=True)
    elif "stale" in text:
        publish(uri, version - 1, "")
    elif "complain" in text:
        send(method="window/showMessage", params={"type": 1, "message": "Broken config"})
        publish(uri, version, "")
    elif "busy" in text:
        send(method="$/progress", params={"token": 1, "value": {"kind": "begin"}})
        publish(uri, version, "")
    else:
        publish(uri, None if "nameless" in text else version, text)


while True:
    message = receive()
    method = message.get("method")
    with open(os.environ["LOG"], "a", encoding="utf-8") as log:
        print(method, file=log)
    if method == "initialize":
        send(id=message["id"], result={"capabilities": {"positionEncoding": "utf-8"}})
    elif method == "shutdown":
        send(id=message["id"], result=None)
    elif method == "exit":
        break
    elif method == "textDocument/didOpen":
        opened(**message["params"]["textDocument"])
