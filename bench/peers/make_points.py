"""Prints a MINI file of made-up ranges from Grasse to Apollo 15, in nights of ten, from 1990 to 2024.

make_points.py COUNT
"""

import sys

import numpy as np
from lunar_sky import apollo15, grasse, round_trips_s, timescale

count = int(sys.argv[1])
random = np.random.default_rng(1969)
days = np.repeat(np.sort(random.choice(np.arange(1, 12_700), 12_000, replace=False)), 10)
seconds = np.repeat(random.integers(0, 78_000, 12_000), 10) + np.tile(np.arange(10) * 800, 12_000)
# Twice a night is often enough to choose the nights.
ends = [timescale.utc(1990, 1, days[first::10], 0, 0, seconds[first::10]) for first in (0, 9)]
lowest_deg = np.minimum(*(grasse.at(time).observe(apollo15).apparent().altaz()[0].degrees for time in ends))
chosen = np.flatnonzero(np.repeat(lowest_deg > 10, 10))[:count]
if len(chosen) < count:
    sys.exit(f"These nights hold only {len(chosen)} points. Ask for fewer.")
days, seconds = days[chosen], seconds[chosen]

shots = timescale.utc(1990, 1, days, 0, 0, seconds)
flight_s = np.full(count, 2.5)
for _ in range(3):
    flight_s = round_trips_s(shots, shots + flight_s / 86400)
for shot, flight in zip(shots.utc_strftime("%Y%m%d%H%M%S"), flight_s, strict=True):
    print(f"51{shot}0000000{round(flight * 1e13):14d}301910 30   150 99  87300 10050 5320a 600")
