/* Cases as JSON text. The arguments are numbers, or JSON members that follow a comma. */
#ifndef MOWNS_TESTS_MODES_CASES_H
#define MOWNS_TESTS_MODES_CASES_H

#define PLATE(mach, kelvin, more)                                                                  \
    "{\"baseflow\": {\"plugin\": \"flat_plate\", \"unit_reynolds\": 1e6, \"mach\": " #mach         \
    ", \"temperature_k\": " #kelvin more "}"
#define WALL_AT(kelvin) ", \"wall_temperature_k\": " #kelvin
#define MACH45 "{\"baseflow\": \"mach45\", \"equations\": {\"wall\": \"adiabatic\"}"
#define CYLINDER(curved)                                                                           \
    "{\"baseflow\": {\"plugin\": \"swept_cylinder\", \"curvature\": " #curved "}"

#define F_AND_B(f, b) ", \"wave\": {\"F\": " #f ", \"b\": " #b "}"
#define OMEGA_AND_BETA(omega, beta) ", \"wave\": {\"omega\": " #omega ", \"beta\": " #beta "}"

/* The last part of a case. Its domain leaves room to move downstream. */
#define AT(reynolds, ny, y_max, y_half)                                                            \
    ", \"domain\": {\"R_start\": " #reynolds                                                       \
    ", \"R_end\": 9000}, \"grid\": {\"nx\": 50, \"ny\": " #ny ", \"y_max\": " #y_max               \
    ", \"y_half\": " #y_half "}}"

#endif
