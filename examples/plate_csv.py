"""Prints Blasius' flow over a plate as a CFD solver would save it: a CSV table in SI units.

It stands in for your own solution in docs/guides/own-flows.md.
"""

from math import sqrt

SPEED, KELVIN, PASCAL = 20.0, 288.15, 101325.0
NU = 1.4607e-5  # of air in that state, in m^2/s
STEP = 0.001  # in eta = y sqrt(U / (nu x))


def blasius() -> list[tuple[float, float, float]]:
    """eta, f and f' from the wall to eta = 15, by the midpoint rule on f''' = -f f'' / 2."""
    f, slope, shear = 0.0, 0.0, 0.33205734
    rows = []
    for i in range(15001):
        rows.append((i * STEP, f, slope))
        middle = shear * (1 - STEP * f / 4)
        shear -= STEP * (f + STEP * slope / 2) * middle / 2
        f += STEP * (slope + STEP * middle / 2)
        slope += STEP * middle
    return rows


profile = blasius()[::100]
print("x [m],y [m],u [m/s],v [m/s],T [K],p [Pa]")
for station in range(60):
    x = 0.05 + 0.025 * station
    length = sqrt(NU * x / SPEED)
    for eta, f, slope in profile:
        v = SPEED * length / (2 * x) * (eta * slope - f)
        print(x, eta * length, SPEED * slope, v, KELVIN, PASCAL, sep=",")
