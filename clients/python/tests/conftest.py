"""The tests run the program that GRAPHSIEVE_PROGRAM names, on loopback."""

import uuid
from pathlib import Path

import pytest

import graphsieve


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).resolve().parents[3] / "examples"


@pytest.fixture(scope="session")
def server():
    with graphsieve.local() as client:
        yield client


@pytest.fixture(scope="session")
def drugs(server, examples):
    return server.load("drugs", examples / "sample.csv")


@pytest.fixture
def name():
    return uuid.uuid4().hex
