/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands, and the flags that they share. */
#ifndef _PUFLAB_CLI_H
#define _PUFLAB_CLI_H

#include <argp.h>

#include "console.h"
#include "model/fleet.h"

/* Each returns an enum status. argv[0] is "puflab NAME", as argp wants it. */
int calibrate_main(int argc, char **argv);
int check_main(int argc, char **argv);
int report_main(int argc, char **argv);
int show_main(int argc, char **argv);

/* A command that reads captures has these children, and passes on the keys it does not know. */
extern const struct argp_child capture_children[];
error_t parse_captures(int key, struct argp_state *state, struct fleet_source *source);

/* Flag values. These exit through argp_error() on a bad one. */
unsigned long parse_integer(struct argp_state *state, const char *flag, const char *text,
			    unsigned long min, unsigned long max);
double parse_real(struct argp_state *state, const char *flag, const char *text, double min,
		  double max);

#endif /* _PUFLAB_CLI_H */
