import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import grpc
import pytest

import graphsieve


@contextmanager
def losing_first_replies(address):
    """A proxy that lets the server finish the first call of each method, and then says that the connection broke."""
    seen = set()

    class Relay(grpc.GenericRpcHandler):
        def service(self, details):
            def relay(requests, context):
                replies = list(upstream.stream_stream(details.method)(requests))
                if details.method not in seen and "ListIndexes" not in details.method:
                    seen.add(details.method)
                    context.abort(grpc.StatusCode.UNAVAILABLE, "the reply was lost")
                yield from replies

            return grpc.stream_stream_rpc_method_handler(relay)

    with grpc.insecure_channel(address.removeprefix("http://")) as upstream:
        proxy = grpc.server(ThreadPoolExecutor(2), [Relay()])
        port = proxy.add_insecure_port("127.0.0.1:0")
        proxy.start()
        try:
            yield f"127.0.0.1:{port}"
        finally:
            proxy.stop(0).wait()


def test_a_write_whose_reply_is_lost_is_retried_and_happens_once(server, name):
    with losing_first_replies(server.address) as address, graphsieve.connect(address) as client:
        collection = client.create(name)
        collection.load(smiles for smiles in ["CCO", "CCN", "CCC"])
        assert collection.delete("1") == 1
        assert collection.records().ids == ["2", "3"]
        collection.drop()
    assert name not in server


def test_a_server_that_is_not_there_is_named():
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        client = graphsieve.connect(f"127.0.0.1:{unheard.getsockname()[1]}", retries=1)
        assert not client.is_ready()
        with pytest.raises(graphsieve.UnavailableError, match=client.address):
            client.collections()


def test_keys_and_tls_guard_a_server(tmp_path):
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    subprocess.run([
        "openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1",
        "-keyout", key, "-out", certificate,
    ], check=True, capture_output=True)
    settings = [f"--tls-cert={certificate}", f"--tls-key={key}", "--read-keys=reader", "--write-keys=writer"]
    with subprocess.Popen(
        [os.environ["GRAPHSIEVE_PROGRAM"], "serve", "--data", tmp_path, "--port", "0", "--http-port", "0", *settings],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    ) as process:
        try:
            address = next(line for line in process.stdout if "serves gRPC at" in line).split()[4]
            graphsieve.connect(address, api_key="writer", tls_ca=certificate).load("few", ["CCO"])
            reader = graphsieve.connect(address, api_key="reader", tls_ca=certificate)
            assert len(reader["few"].subgraph("CO").draw().pictures) == 1
            with pytest.raises(graphsieve.AccessError, match="PERMISSION_DENIED"):
                reader.load("few", ["CCN"])
            with pytest.raises(graphsieve.AccessError, match="UNAUTHENTICATED"):
                graphsieve.connect(address, api_key="", tls_ca=certificate).collections()
            with pytest.raises(graphsieve.UnavailableError):
                graphsieve.connect(address, api_key="reader", retries=0).collections()
        finally:
            process.terminate()


def test_a_local_server_stops_when_python_is_killed_and_its_folder_keeps_the_data(tmp_path):
    script = (
        "import graphsieve, os, sys; server = graphsieve.local(sys.argv[1]); server.load('kept', ['CCO']);"
        "print(server.address, flush=True); os._exit(0)"
    )
    orphan = graphsieve.connect(subprocess.check_output([sys.executable, "-c", script, tmp_path], text=True).strip())
    deadline = time.monotonic() + 30
    while orphan.is_ready():
        assert time.monotonic() < deadline
        time.sleep(0.1)
    with graphsieve.local(tmp_path) as server:
        assert len(server["kept"]) == 1
    assert not graphsieve.connect(server.address).is_ready()


def test_a_local_server_that_cannot_start_says_why():
    with pytest.raises(graphsieve.UnavailableError, match="max-calls"):
        graphsieve.local(settings=["--max-calls=many"])
