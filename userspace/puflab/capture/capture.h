/* SPDX-License-Identifier: GPL-2.0-only */
/* One board's reads, from a file as people save it. docs/captures.md has the rules. */
#ifndef _PUFLAB_CAPTURE_H
#define _PUFLAB_CAPTURE_H

#include <linux/kernel.h>
#include <stdio.h>

#include "ropuf.h"

#define CAPTURE_VERSION		1
#define CAPTURE_BYTES_MAX	(64 << 20)
#define CAPTURE_READS_MAX	10000
#define CAPTURE_COUNT_MAX	65535
/* So that 197.19 MHz gives 19719 counts, though a double cannot hold it. */
#define CAPTURE_ROUNDING_SLACK	1e-6

enum capture_rows { ROWS_AUTO, ROWS_READS, ROWS_RINGS, ROWS_LIST };
enum capture_unit { UNIT_AUTO, UNIT_COUNTS, UNIT_HZ, UNIT_KHZ, UNIT_MHZ, UNIT_GHZ };

/* What the flags settle. All zeros means that each file speaks for itself. */
struct capture_options {
	enum capture_rows rows;
	enum capture_unit unit;
	char separator;			/* ' ' stands for any run of blanks */
	char decimal;
	bool has_skip_columns;
	unsigned int skip_columns;
	unsigned int skip_lines;
	bool has_first_ring;
	unsigned int first_ring;
	unsigned int banks;		/* to take; 0 for as many as the file says, or else one */
	bool has_design_id;
	u32 design_id;
	u32 window_ns;
	u32 fallback_window_ns;		/* where neither flag nor file has one */
};

/* How a file was understood. */
struct capture_reading {
	enum capture_rows rows;
	enum capture_unit unit;
	bool unit_assumed;		/* from the numbers' size alone */
	unsigned int divisor;		/* above 1 for counts of a gate too long for the IP */
	unsigned int first_ring;
	unsigned int rings;		/* in the file */
	unsigned int banks_said;	/* by the file, or 0 */
	unsigned int other_columns;	/* of numbers, such as an index */
	unsigned int other_rows;	/* after the data, such as a total */
};

/**
 * struct capture - the reads of one board
 * @reads: at least one
 * @banks: of PUF_RINGS rings each
 * @counts: what the IP's counters would hold, rounded down and saturated: a row for each
 *	bank of each read
 * @exact: the same before that
 * @rings_in_file: more than the banks hold if only a part was taken
 * @reading: how the file was understood
 * @window_ns: the window that @counts are for
 * @has_design_id: the file or a flag gave @design_id
 * @design_id: the DESIGN_ID register
 */
struct capture {
	unsigned int reads;
	unsigned int banks;
	u16 (*counts)[PUF_RINGS];
	double (*exact)[PUF_RINGS];
	unsigned int rings_in_file;
	struct capture_reading reading;
	u32 window_ns;
	bool has_design_id;
	u32 design_id;
};

/* The later banks of the read follow in memory. */
static inline const u16 *capture_counts(const struct capture *capture, unsigned int read,
					unsigned int bank)
{
	return (const u16 *)(capture->counts + (size_t)read * capture->banks + bank);
}

static inline const double *capture_exact(const struct capture *capture, unsigned int read,
					  unsigned int bank)
{
	return (const double *)(capture->exact + (size_t)read * capture->banks + bank);
}

struct capture_error {
	unsigned int line;		/* 0 if it concerns the whole file */
	char cause[320];
};

/* Prints nothing and never exits. Returns 0, or -1 with @error filled in and nothing to free. */
int capture_parse(struct capture *capture, const void *data, size_t size,
		  const struct capture_options *options, struct capture_error *error);
void capture_free(struct capture *capture);

/* As the flags --rows and --unit spell them. */
const char *capture_layout_name(enum capture_rows rows);
const char *capture_unit_name(enum capture_unit unit);
void capture_describe(FILE *out, const struct capture_reading *reading, unsigned int banks);

#endif /* _PUFLAB_CAPTURE_H */
