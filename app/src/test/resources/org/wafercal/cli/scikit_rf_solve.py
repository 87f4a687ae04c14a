"""Solves a simulated folder with scikit-rf. Prints its version and the least seconds that the solve alone took."""

import sys
import time

import numpy

# Old releases of scikit-rf use names that NumPy has dropped.
for alias in (complex, float, int):
    setattr(numpy, alias.__name__, alias)

import skrf

folder, repeats, *lengths = sys.argv[1:]
names = ["thru", "short"] + [f"line-{n}" for n in range(1, len(lengths))]
measured = [skrf.Network(f"{folder}/raw/{name}.s2p") for name in names]
switch = skrf.Network(f"{folder}/raw/switch-terms.s2p")
seconds = []
for _ in range(int(repeats)):
    start = time.perf_counter()
    calibration = skrf.calibration.NISTMultilineTRL(
        measured=measured,
        Grefls=[-1],
        l=[float(length) - float(lengths[0]) for length in lengths],
        er_est=6.95,
        refl_offset=[-150e-6],
        switch_terms=(switch.s21, switch.s12),
    )
    calibration.run()
    seconds.append(time.perf_counter() - start)
numpy.savez(f"{folder}/terms.npz", **calibration.coefs)
directivity = calibration.coefs["forward directivity"][-1]
print(skrf.__version__, min(seconds), directivity.real, directivity.imag)
