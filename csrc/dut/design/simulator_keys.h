/* The section [simulator] of design.ini. See docs/simulators.md. */
#ifndef TCS_DESIGN_SIMULATOR_KEYS_H
#define TCS_DESIGN_SIMULATOR_KEYS_H

#include "base/ini_file.h"
#include "design/design.h"

enum { TCS_SIMULATOR_KEYS = 10 };

/* Their target is a tcs_design. */
extern const tcs_ini_key tcs_simulator_keys[TCS_SIMULATOR_KEYS];

tcs_simulator_settings tcs_default_simulator_settings(void);
void tcs_simulator_settings_free(tcs_simulator_settings *settings);

#endif
