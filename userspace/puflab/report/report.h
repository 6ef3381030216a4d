/* SPDX-License-Identifier: GPL-2.0-only */
/* The report is one JSON object, docs/report.md. Each add_*() gives it one topic. */
#ifndef _PUFLAB_REPORT_H
#define _PUFLAB_REPORT_H

#include <json.h>
#include <stdio.h>

#include "model/conditions.h"
#include "model/design.h"

/* The paper's headline response: the sign of each coefficient but the first. */
#define SIGN_BITS	(PUF_RINGS - 1)
/* Of all boards together, for the steadiness: 16 MiB. */
#define KEPT_READS_MAX	32768

struct report {
	struct conditions conditions;
	/* With conditions, that of their base. */
	struct fleet fleet;
	/* What the schemes of one bank see, and the paper's statistics. */
	struct fleet first_bank;
	struct json_object *root;
	/* The verdict alone needs no curves and statistics, which take most of the time. */
	bool in_full;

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

/* These see each capture while it is read. */
void gather_rings(struct report *report, const struct board *board, const struct capture *capture);
void gather_wobbles(struct report *report, const struct board *board,
		    const struct capture *capture);

/* Of the lattice schemes, the report has those for as many banks as the captures have. */
static inline bool report_covers(const struct report *report, const struct puf_scheme *scheme)
{
	return !scheme->lattice || scheme->banks == report->fleet.banks;
}

void add_files(struct report *report);
/* Follows add_schemes(). Returns 0, or -1 after a message. */
int add_qualification(struct report *report, const struct capture_options *options);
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

/* The files that html.c embeds. */
extern const char page_head[], page_script[], chart_library[];

void write_verdict(FILE *out, const struct report *report);
void write_conditions(FILE *out, struct json_object *json);
void write_expected_drift(FILE *out, const struct design *best);
void write_bits(FILE *out, const struct report *report);
void write_html(FILE *out, const struct report *report);

#endif /* _PUFLAB_REPORT_H */
