"""Prints NeuroKit2's sample entropy (m = 2, r = 0.1 SD) of a file of RR intervals. Usage: sample_entropy.py FILE"""
import sys

import neurokit2
import numpy as np

intervals = np.loadtxt(sys.argv[1])
print(neurokit2.entropy_sample(intervals, dimension=2, tolerance=0.1 * intervals.std(ddof=1))[0])
