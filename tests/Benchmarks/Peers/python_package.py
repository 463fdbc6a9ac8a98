"""Times the Python package. Usage: python_package.py PACKAGE_FOLDER ADDRESS TABLE QUERY

It loads the table, as a DataFrame, into new collections, and fetches the query's hits in the collection "reference" as a
DataFrame. It prints the median milliseconds of each, and the numbers of records and of hits.
"""

import importlib
import json
import statistics
import sys
import time
import warnings
from typing import Callable

import pandas


def median(job: Callable[[int], int]) -> tuple[float, int]:
    times = []
    for run in range(3):
        start = time.perf_counter()
        count = job(run)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), count


def main(folder: str, address: str, table: str, query: str) -> None:
    sys.path.insert(0, folder)
    warnings.simplefilter("ignore")
    server = importlib.import_module("graphsieve").connect(address)
    frame = pandas.read_csv(table)
    fetch, hits = median(lambda _: len(server["reference"].subgraph(query).to_pandas()))
    load, records = median(lambda run: len(server.load(f"python-{run}", frame)))
    print(json.dumps({"Load": load, "Records": records, "Fetch": fetch, "Hits": hits}))


if __name__ == "__main__":
    main(*sys.argv[1:])
