"""Prints the one-way residuals, in metres, of a MINI file of Grasse and Apollo 15: light time alone.

light_time.py FILE
"""

import json
import sys

import numpy as np
from lunar_sky import LIGHT_M_PER_S, round_trips_s, timescale

columns = np.genfromtxt(sys.argv[1], delimiter=[2, 4, 2, 2, 2, 2, 9, 14], dtype=np.int64, unpack=True)
_, year, month, day, hour, minute, ticks, flight = columns
observed_s = flight / 1e13
shots = timescale.utc(year, month, day, hour, minute, ticks / 1e7)
computed_s = round_trips_s(shots, shots + observed_s / 86400)
print(json.dumps(((observed_s - computed_s) * LIGHT_M_PER_S / 2).round(6).tolist()))
