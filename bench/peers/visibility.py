"""Prints each station's windows on Apollo 15, or its hours in each day, with a cut-off of 5 degrees.

visibility.py windows|survey START END SITES
"""

import json
import sys
from datetime import datetime

import numpy as np
from lunar_sky import apollo15, site, timescale
from skyfield import almanac

CUTOFF_DEG = 5


def edges_s(observer, start, end):
    """Seconds from the start, of a rising and a setting in turn."""
    rises, sets = (
        (times[crosses] - start) * 86400
        for times, crosses in (
            find(observer, apollo15, start, end, CUTOFF_DEG) for find in (almanac.find_risings, almanac.find_settings)
        )
    )
    starts_up = observer.at(start).observe(apollo15).apparent().altaz()[0].degrees > CUTOFF_DEG
    times = np.concatenate([[0], rises, sets, [(end - start) * 86400]])
    is_up = np.concatenate([[starts_up], np.ones_like(rises), np.zeros_like(sets), [0]])
    order = np.argsort(times)
    return times[order][np.diff(is_up[order], prepend=0) != 0]


def hours_per_day(edges, midnights_s):
    steps = np.diff(edges, prepend=0) * (np.arange(len(edges)) % 2)
    return np.diff(np.interp(midnights_s, edges, np.cumsum(steps))) / 3600


def main(work: str, first: str, last: str, sites: str) -> None:
    begin, finish = datetime.fromisoformat(first), datetime.fromisoformat(last)
    start, end = timescale.from_datetime(begin), timescale.from_datetime(finish)
    result = [edges_s(site(*place), start, end) for place in json.loads(sites)]
    if work == "survey":
        midnights = timescale.utc(begin.year, begin.month, begin.day + np.arange((finish - begin).days + 1))
        result = [hours_per_day(edges, (midnights - start) * 86400) for edges in result]
    print(json.dumps([values.round(5).tolist() for values in result]))


main(*sys.argv[1:])
