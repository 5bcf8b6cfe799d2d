"""Times a peer's beat detector. Usage: detect_beats.py sleepecg|neurokit2 RATE_HZ FILE...

Each file holds one lead as float32 microvolts. Prints each file's fastest of three runs and its beats in seconds, as JSON.
"""
import json
import sys
import time

import numpy as np

package, rate_hz, *paths = sys.argv[1:]
rate_hz = float(rate_hz)

if package == "sleepecg":
    import sleepecg

    def detect(millivolts):
        return sleepecg.detect_heartbeats(millivolts, rate_hz, backend="c")
else:
    import neurokit2

    def detect(millivolts):
        clean = neurokit2.ecg_clean(millivolts, rate_hz, method="pantompkins1985")
        return neurokit2.ecg_findpeaks(clean, rate_hz, method="pantompkins1985")["ECG_R_Peaks"]


def timed(millivolts):
    start = time.perf_counter()
    beats = detect(millivolts)
    return {"ms": 1000 * (time.perf_counter() - start), "beats": [beat / rate_hz for beat in beats]}


leads = (np.fromfile(path, "<f4").astype(float) / 1000 for path in paths)
print(json.dumps([min((timed(lead) for _ in range(3)), key=lambda run: run["ms"]) for lead in leads]))
