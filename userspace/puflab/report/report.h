/* SPDX-License-Identifier: GPL-2.0-only */
/* The report is one JSON object, docs/report.md. Each add_*() gives it one topic. */
#ifndef _PUFLAB_REPORT_H
#define _PUFLAB_REPORT_H

#include <json.h>
#include <stdio.h>

#include "model/design.h"

/* The paper's headline response: the sign of each coefficient but the first. */
#define SIGN_BITS	(PUF_RINGS - 1)
/* Of all boards together, for the steadiness: 16 MiB. */
#define KEPT_READS_MAX	32768

struct report {
	struct fleet fleet;
	struct json_object *root;

	/* Gathered while the captures are read, and in their order. */
	double (*ring_means)[PUF_RINGS];
	double (*noise_products)[PUF_RINGS];
	unsigned int kept_reads;
	s16 (*wobbles)[PUF_RINGS];

	/* By scheme ID. One that does not fit the fleet has a sentence in @unfit. */
	struct design designs[PUF_SCHEME_LAST + 1];
	const char *unfit[PUF_SCHEME_LAST + 1];
	/* NULL if none is safe. */
	const struct design *recommended;
};

/* How far one of a board's first reads lies from its mean, in values. */
static inline s16 *report_wobble(const struct report *report, const struct board *board,
				 unsigned int read)
{
	return report->wobbles[(size_t)board->position * report->kept_reads + read];
}

void add_schemes(struct report *report);
void add_rates(struct json_object *parent, const struct puf_scheme *scheme, double bit_error);
void add_transforms(struct report *report);
void add_bit_statistics(struct report *report);
void add_hardware(struct report *report);

/* Coefficients of one transform: @count rows of @boards samples. */
void add_gaussian_fit(struct json_object *parent, const double *samples, unsigned int count,
		      unsigned int boards);

/* @noises has each coefficient's noise over its deviation, starting with the DC coefficient's. */
void add_key_lengths(struct json_object *parent, const double *noises, unsigned int count);
void add_quantizer_designs(struct json_object *root, const double *noises);

/* As 0 or 1. */
void sign_bits(const struct fleet *fleet, const struct board *board, u8 *bits);

/* The files that html.c embeds. */
extern const char page_head[], page_script[], chart_library[];

void write_verdict(FILE *out, const struct report *report);
void write_html(FILE *out, const struct report *report);

#endif /* _PUFLAB_REPORT_H */
