// SPDX-License-Identifier: GPL-2.0-only
/* Says how a file was read, since much of that is a guess. */

#include <stdio.h>

#include "capture.h"

const char *capture_layout_name(enum capture_rows rows)
{
	static const char * const names[] = {
		[ROWS_READS] = "reads", [ROWS_RINGS] = "rings", [ROWS_LIST] = "list",
	};

	return names[rows];
}

const char *capture_unit_name(enum capture_unit unit)
{
	static const char * const names[] = {
		[UNIT_COUNTS] = "counts", [UNIT_HZ] = "Hz", [UNIT_KHZ] = "kHz", [UNIT_MHZ] = "MHz",
		[UNIT_GHZ] = "GHz",
	};

	return names[unit];
}

void capture_describe(FILE *out, const struct capture_reading *reading, unsigned int banks)
{
	static const char * const layouts[] = {
		[ROWS_READS] = "a row a read", [ROWS_RINGS] = "a row a ring",
		[ROWS_LIST] = "a list of one read",
	};

	fprintf(out, "%s; %s%s", layouts[reading->rows], capture_unit_name(reading->unit),
		reading->unit_assumed ? " (assumed; see --unit)" : "");
	if (reading->divisor > 1)
		fprintf(out, " divided by %u", reading->divisor);
	fprintf(out, "; rings %u to %u of %u", reading->first_ring,
		reading->first_ring + banks * PUF_RINGS - 1, reading->rings);
	if (banks > 1)
		fprintf(out, ", as %u banks", banks);
	if (reading->other_columns)
		fprintf(out, "; other columns ignored: %u", reading->other_columns);
	if (reading->other_rows)
		fprintf(out, "; closing rows ignored: %u", reading->other_rows);
}
