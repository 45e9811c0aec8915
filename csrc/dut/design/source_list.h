/* The files and folders that design.ini names. */
#ifndef TCS_DESIGN_SOURCE_LIST_H
#define TCS_DESIGN_SOURCE_LIST_H

#include "design/design.h"

/* Adds a file to `sources`. A name that ends in .f is a list: a path on each line, relative to the list. */
bool tcs_add_source(tcs_design *design, tcs_strings *sources, const char *name, tcs_error *error);
bool tcs_add_include_folder(tcs_design *design, const char *name, tcs_error *error);

#endif
