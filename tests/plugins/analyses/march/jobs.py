"""Everyday jobs with no grid. The values are from release 0.1.0's BDF2 on fine grids that were
chosen by hand, and are good to 0.007: the logarithm of a column at each R, and the peak N-factor."""


def plate(mach, kelvin=298, **keys):
    flow = {
        "plugin": "flat_plate",
        "mach": mach,
        "temperature_k": kelvin,
        "unit_reynolds": 1e6,
    }
    return flow | keys


def on_plate(flow, f, start, end, *forcings):
    case = {
        "baseflow": flow,
        "wave": {"F": f},
        "domain": {"R_start": start, "R_end": end},
    }
    case |= {"equations": {"wall": "adiabatic"}} if flow == "mach45" else {}
    return case | ({"forcings": list(forcings)} if forcings else {})


def on_cone(mach, kelvin, unit_reynolds, wall, hertz, start, end, *forcings):
    flow = {
        "plugin": "cone",
        "half_angle_deg": 7,
        "mach": mach,
        "temperature_k": kelvin,
    }
    return {
        "baseflow": flow | {"unit_reynolds": unit_reynolds, "wall_temperature_k": wall},
        "wave": {"frequency_hz": hertz},
        "domain": {"x_start_m": start, "x_end_m": end},
        "forcings": list(forcings),
    }


def mode(name):
    return {"plugin": "eigenfunction", "mode": name}


def sound(wave):
    return {"plugin": "freestream", "waves": [wave]}


STRIP = {"plugin": "wall_blowing", "centre_m": 0.0125, "length_m": 0.0029127}

JOBS = {
    "cold_subsonic": {
        "case": on_plate(plate(0.3, wall_temperature_k=180), 40, 600, 1000),
        "column": "u_max",
        "R": [663, 666, 670, 673, 676, 680],
        "ln": [-2.366, -2.478, -2.625, -2.736, -2.845, -2.99],
        "peak_n": 0.002,
    },
    "long_plate": {
        "case": on_plate(plate(0.02), 10, 400, 4500),
        "column": "u_max",
        "R": [2771, 3120, 3434, 3721, 3770, 3988, 4238],
        "ln": [-3.001, 1.995, 5.459, 6.918, 6.953, 6.269, 3.964],
        "peak_n": 16.228,
    },
    "sound_subsonic": {
        "case": on_plate(plate(0.3), 40, 600, 1300, sound("fast_acoustic")),
        "column": "u_max",
        "over_inlet": True,
        "R": [725, 871, 995, 1106, 1207, 1292, 1300],
        "ln": [-0.053, -0.024, 0.058, 1.15, 2.058, 2.853, 2.818],
    },
    "mode_s": {
        "case": on_plate("mach45", 220, 400, 1410, mode("slow")),
        "column": "p_wall",
        "R": [623, 797, 940, 1051, 1064, 1174, 1276],
        "ln": [-2.358, -1.946, -1.016, -0.364, -0.379, -2.208, -3.354],
        "peak_n": 1.628,
    },
    "blowing": {
        "case": on_plate("mach45", 220, 275, 1275, STRIP),
        "column": "p_wall",
        "R": [519, 736, 901, 1041, 1053, 1164, 1275],
        "ln": [-4.733, -4.208, -3.224, -2.306, -2.292, -4.433, -5.185],
    },
    "freestream": {
        "case": on_plate("mach45", 220, 270, 1321, sound("slow_acoustic")),
        "column": "p_wall",
        "over_inlet": True,
        "R": [530, 743, 907, 1045, 1050],
        "ln": [-0.134, 0.318, 1.157, 2.073, 2.075],
    },
    "cooled_mach6": {
        "case": on_plate(plate(6, 300, wall_temperature_k=150), 130, 1000, 3000, mode("fast")),
        "column": "p_wall",
        "R": [1414, 1843, 2190, 2417, 2489],
        "ln": [-2.302, -0.47, 3.846, 4.103, 4.074],
        "peak_n": 6.435,
    },
    "flight_cone": {
        "case": on_cone(5.3, 201.4, 13.42e6, 393.4, 500e3, 0.4, 1.0, mode("most_unstable")),
        "column": "p_wall",
        "R": [2868, 3094, 3643, 3823, 3996, 4161],
        "ln": [-3.153, -4.693, -1.599, 3.501, 8.274, 11.547],
        "peak_n": 18.142,
    },
    "tunnel_cone": {
        "case": on_cone(6, 52.4, 11e6, 300, 360e3, 0.12, 0.52, mode("slow")),
        "column": "p_wall",
        "R": [1539, 1639, 1685, 1819, 1944, 2061, 2172],
        "ln": [0.608, 1.046, 0.986, 0.472, -0.236, -1.049, -1.946],
        "peak_n": 3.237,
    },
}
