"""Runs a command with its output in a file, and prints its seconds and its peak memory in MB as JSON.

measure.py OUTPUT COMMAND...
"""

import json
import resource
import subprocess
import sys
import time

with open(sys.argv[1], "w") as output:
    started = time.perf_counter()
    subprocess.run(sys.argv[2:], stdout=output, check=True)
    seconds = time.perf_counter() - started
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(json.dumps({"seconds": seconds, "megabytes": peak / 2 ** (20 if sys.platform == "darwin" else 10)}))
