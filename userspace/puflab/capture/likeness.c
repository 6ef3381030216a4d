// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads of one ring are alike, and different rings are not. A layout under which either fails
 * was guessed wrongly, and its figures would be those of no board.
 */

#include <math.h>
#include <stdlib.h>

#include "table.h"

#define SAMPLE_MAX		63
/* In typical differences between rings. Read noise is about 0.03 of one. */
#define READS_APART		0.5
#define RINGS_ALIKE		0.2
#define RINGS_ALIKE_UNCHECKED	0.07
#define NOISES_ALIKE		3
#define OVERLAP_MIN		48
#define REPEATED_SHARE		0.45

static int compare(const void *left, const void *right)
{
	double a = *(const double *)left, b = *(const double *)right;

	return (a > b) - (a < b);
}

/* An odd step, so that it does not stay in one column of the array. */
static size_t sample_step(size_t count)
{
	return (count + SAMPLE_MAX - 1) / SAMPLE_MAX | 1;
}

static double middle(double *sample, size_t taken)
{
	qsort(sample, taken, sizeof(*sample), compare);
	return taken ? sample[taken / 2] : 0;
}

static double median_distance(const double *a, const double *b, size_t stride, size_t count)
{
	double sample[SAMPLE_MAX];
	size_t taken = 0;

	for (size_t i = 0; i < count; i += sample_step(count))
		sample[taken++] = fabs(a[i * stride] - b[i * stride]);
	return middle(sample, taken);
}

double median_of(const double *numbers, size_t stride, size_t count)
{
	double sample[SAMPLE_MAX];
	size_t taken = 0;

	for (size_t i = 0; i < count; i += sample_step(count))
		sample[taken++] = numbers[i * stride];
	return middle(sample, taken);
}

enum capture_rows likeness_rows(const struct table *table)
{
	const double *cells = table->cells;
	double down, across;

	if (table->rows < 2 || table->columns < 2)
		return ROWS_AUTO;
	down = median_distance(cells, cells + table->columns, 1, table->columns);
	across = median_distance(cells, cells + 1, table->columns, table->rows);
	if (down < RINGS_ALIKE * across)
		return ROWS_READS;
	return across < RINGS_ALIKE * down ? ROWS_RINGS : ROWS_AUTO;
}

/* Between rings that are far from each other, in two ways, since either may be a repetition. */
static double ring_distance(const double *rings)
{
	return fmax(median_distance(rings, rings + 37, 1, PUF_RINGS - 37),
		    median_distance(rings, rings + 90, 1, PUF_RINGS - 90));
}

unsigned int likeness_stranger(const struct capture *capture)
{
	const double *first = capture_exact(capture, 0, 0);
	double limit = READS_APART * ring_distance(first);

	for (unsigned int read = 1; limit && read < capture->reads; read++) {
		const double *other = capture_exact(capture, read, 0);
		double sums[2] = { }, gain;
		unsigned int far = 0;

		for (unsigned int i = 0; i < PUF_RINGS; i += 2) {
			sums[0] += first[i];
			sums[1] += other[i];
		}
		gain = sums[0] / sums[1];
		for (unsigned int i = 0; i < PUF_RINGS; i += 2)
			far += fabs(gain * other[i] - first[i]) > limit;
		if (far > PUF_RINGS / 4)
			return read;
	}
	return 0;
}

unsigned int likeness_period(const struct capture *capture)
{
	const double *rings = capture_exact(capture, 0, 0);
	unsigned int count = capture->banks * PUF_RINGS;
	double usual = ring_distance(rings), limit = RINGS_ALIKE_UNCHECKED * usual;

	/* A design's own pattern may repeat too, but not to within read noise. */
	if (capture->reads > 1)
		limit = fmin(NOISES_ALIKE * median_distance(rings, rings + count, 1, count),
			     RINGS_ALIKE * usual);

	for (unsigned int period = 1; usual && period + OVERLAP_MIN <= count; period++) {
		unsigned int alike = 0, i;

		for (i = 0; i + period < count && (i < OVERLAP_MIN || 8 * alike > i); i++)
			alike += fabs(rings[i + period] - rings[i]) <= limit;
		if (alike > REPEATED_SHARE * i)
			return period;
	}
	return 0;
}
