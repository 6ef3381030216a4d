// SPDX-License-Identifier: GPL-2.0-only
/* What a table of numbers means: which way it lies, and in which unit. */

#include <math.h>
#include <stdlib.h>

#include "ropuf_format.h"
#include "table.h"

/* Counts of a long gate are divided down to this, which leaves room for fast rings. */
#define DIVIDED_MEAN_MAX	50000

/* Ring r of read n is cells[start + n * read_stride + r * ring_stride]. */
struct layout {
	size_t start;
	size_t read_stride;
	size_t ring_stride;
	unsigned int reads;
	unsigned int rings;
	enum capture_rows rows;
	unsigned int banks;
};

/* Names what is wrong with a table of which no side is whole arrays. */
static int refuse_size(const struct table *table, struct capture_error *error)
{
	enum capture_rows rows = likeness_rows(table);
	unsigned int rings = rows == ROWS_READS ? table->columns : table->rows;
	unsigned int line = table->lines[table->rows - 1];

	if (rows == ROWS_AUTO && (table->rows == 1 || table->columns == 1))
		rings = table->rows * table->columns;
	else if (rows == ROWS_AUTO)
		return capture_fail(error, line, "%u rows of %u numbers are not 256 rings: %s",
				    table->rows, table->columns,
				    "the file is cut short, or needs --skip-columns or --first-ring");
	if (rings > PUF_RINGS)
		return capture_fail(error, line, "%u rings are not whole arrays of 256; %s", rings,
				    "give --skip-columns or --first-ring");
	if (rows == ROWS_READS)
		return capture_fail(error, 0, "it has %u rings, and 256 are needed", rings);
	return capture_fail(error, 0, "it has %u rings, and 256 are needed; %s %u to %u, %s", rings,
			    "they stand in lines", table->lines[0], line,
			    "so it may be cut short or have a damaged row");
}

static int guess_rows(const struct table *table, const struct capture_options *options,
		      struct capture_error *error)
{
	bool across = options->has_first_ring ? table->columns >= PUF_RINGS :
						!(table->columns % PUF_RINGS);
	bool down = options->has_first_ring ? table->rows >= PUF_RINGS : !(table->rows % PUF_RINGS);

	if (table->version)
		return ROWS_READS;
	/* 256 reads of too few rings have the right size too. */
	if (across != down && likeness_rows(table) == (across ? ROWS_RINGS : ROWS_READS) &&
	    table->rows > 2 && table->columns > 2 && !options->has_first_ring)
		return refuse_size(table, error);
	if (across != down)
		return across ? ROWS_READS : ROWS_RINGS;
	if (across)
		return capture_fail(error, table->lines[0],
				    "a row may be a ring or a read; give --rows rings or reads");
	if (table->rows * table->columns == PUF_RINGS)
		return ROWS_LIST;
	return refuse_size(table, error);
}

static int lay_out(struct layout *layout, const struct table *table,
		   const struct capture_options *options, struct capture_error *error)
{
	int rows = options->rows ? (int)options->rows : guess_rows(table, options, error);
	unsigned int last_line = table->lines[table->rows - 1];

	if (rows < 0)
		return -1;
	if (rows == ROWS_READS)
		*layout = (struct layout) { 0, table->columns, 1, table->rows, table->columns };
	else if (rows == ROWS_RINGS)
		*layout = (struct layout) { 0, 1, table->columns, table->columns, table->rows };
	else
		*layout = (struct layout) { 0, 0, 1, 1, table->rows * table->columns };
	layout->rows = rows;
	layout->start = options->first_ring * layout->ring_stride;
	layout->banks = options->banks ?: options->has_first_ring ? 1 : table->banks ?: 1;

	if (table->banks > PUF_BANKS_MAX)
		return capture_fail(error, 0, "it has more than %d banks", PUF_BANKS_MAX);
	if (table->banks && layout->rings != table->banks * PUF_RINGS)
		return capture_fail(error, last_line, "%u rings, but its line '# banks' says %u",
				    layout->rings, table->banks);
	if (layout->rings < options->first_ring + layout->banks * PUF_RINGS)
		return capture_fail(error, 0, "it has %u rings, and %u are needed%s", layout->rings,
				    options->first_ring + layout->banks * PUF_RINGS,
				    layout->banks > 1 ? " for all banks" :
				    options->rows ? "; check --rows" : "");
	if (layout->rings % PUF_RINGS && !options->has_first_ring)
		return capture_fail(error, last_line, "%u rings are not whole arrays; %s",
				    layout->rings, "give --skip-columns or --first-ring");
	if (table->reads && table->reads != layout->reads)
		return capture_fail(error, last_line,
				    "the file is %s: %u reads, but its line '# reads' says %u",
				    layout->reads < table->reads ? "cut short" : "too long",
				    layout->reads, table->reads);
	if (layout->reads > CAPTURE_READS_MAX)
		return capture_fail(error, 0, "it has more than %d reads", CAPTURE_READS_MAX);
	return 0;
}

static size_t place(const struct layout *layout, unsigned int read, unsigned int ring)
{
	return layout->start + read * layout->read_stride + ring * layout->ring_stride;
}

/* Catches a column of positions or times that would pass for a read. */
static int check_reads_agree(const struct table *table, const struct layout *layout,
			     struct capture_error *error)
{
	double first = 0;

	for (unsigned int read = 0; read < layout->reads; read++) {
		double sum = 0, start = table->cells[place(layout, read, 0)];
		bool counts_up = true;

		for (unsigned int ring = 0; ring < PUF_RINGS; ring++) {
			sum += table->cells[place(layout, read, ring)];
			counts_up &= table->cells[place(layout, read, ring)] == start + ring;
		}
		if (counts_up)
			return capture_fail(error, table->lines[0], "read %u is an index; %s",
					    read + 1, "move it to the first column, or delete it");
		first = read ? first : sum;
		if (read && (sum > READ_RATIO_MAX * first || first > READ_RATIO_MAX * sum))
			return capture_fail(error,
					    table->lines[layout->rows == ROWS_READS ? read : 0],
					    "reads 1 and %u differ too much for one board; %s",
					    read + 1, "check --skip-columns and --decimal");
	}
	return 0;
}

static int check_likeness(const struct capture *capture, const struct capture_options *options,
			  struct capture_error *error)
{
	unsigned int stranger = likeness_stranger(capture), period = likeness_period(capture);

	if (stranger)
		return capture_fail(error, 0, "%s 1 and %u differ as much as boards do, %s",
				    capture->reading.rows == ROWS_READS ? "rows" : "columns",
				    stranger + 1,
				    "so they are not reads of one array; save each array as a file");
	if (period && (capture->reads > 1 || !options->rows || period == PUF_RINGS))
		return capture_fail(error, 0, "the %s repeat after %u: %s, and %u rings are needed",
				    capture->reading.rows == ROWS_READS ? "columns" : "rows",
				    period, "these are several reads of fewer rings",
				    capture->banks * PUF_RINGS);
	return 0;
}

static int guess_unit(const struct table *table, double mean, bool whole,
		      struct capture_error *error)
{
	if (table->version || (whole && mean >= PUF_MEAN_COUNT_MIN && mean <= CAPTURE_COUNT_MAX &&
			       table->unit != UNIT_KHZ))
		return UNIT_COUNTS;
	if (mean >= 1e7 && table->unit != UNIT_COUNTS)
		return UNIT_HZ;
	if (!whole && mean >= 10 && mean < PUF_MEAN_COUNT_MIN && table->unit != UNIT_COUNTS)
		return UNIT_MHZ;
	if (table->unit)
		return table->unit;
	return capture_fail(error, table->lines[0],
			    "the unit of numbers near %g is unclear; give --unit", mean);
}

static int choose_unit(struct capture_reading *reading, const struct table *table,
		       const struct layout *layout, const struct capture_options *options,
		       struct capture_error *error)
{
	bool whole = true;
	double mean = 0;
	int unit;

	for (unsigned int ring = 0; ring < PUF_RINGS; ring++) {
		double cell = table->cells[place(layout, 0, ring)];

		mean += cell / PUF_RINGS;
		whole &= cell == floor(cell);
	}
	unit = options->unit ? (int)options->unit : guess_unit(table, mean, whole, error);
	if (unit < 0)
		return -1;

	reading->unit = unit;
	reading->unit_assumed = !options->unit && !table->version && reading->unit != table->unit;
	reading->divisor = 1;
	if (unit == UNIT_COUNTS && !table->version && mean > CAPTURE_COUNT_MAX) {
		while (mean / reading->divisor > DIVIDED_MEAN_MAX && reading->divisor < 1000000)
			reading->divisor *= 10;
	}
	return 0;
}

static int choose_identity(struct capture *capture, const struct table *table,
			   const struct capture_options *options, struct capture_error *error)
{
	if (table->window_ns && options->window_ns && table->window_ns != options->window_ns)
		return capture_fail(error, 0, "its window is %u ns; drop --window-ns",
				    table->window_ns);
	capture->window_ns = table->window_ns ?: options->window_ns ?:
			     options->fallback_window_ns ?: PUF_WINDOW_DEFAULT_NS;
	if (capture->window_ns < PUF_WINDOW_MIN_NS || capture->window_ns > PUF_WINDOW_MAX_NS)
		return capture_fail(error, 0, "its window of %u ns is out of range",
				    capture->window_ns);

	if (table->has_design_id && options->has_design_id &&
	    table->design_id != options->design_id)
		return capture_fail(error, 0, "its design is 0x%08x; drop --design-id",
				    table->design_id);
	capture->has_design_id = table->has_design_id || options->has_design_id;
	capture->design_id = table->has_design_id ? table->design_id : options->design_id;
	return 0;
}

static int convert(struct capture *capture, const struct table *table, const struct layout *layout,
		   struct capture_error *error)
{
	enum capture_unit unit = capture->reading.unit;
	double scale = unit == UNIT_COUNTS ? 1.0 / capture->reading.divisor :
			exp10(3.0 * (unit - UNIT_HZ)) * capture->window_ns / 1e9;

	for (unsigned int read = 0; read < layout->reads; read++) {
		for (unsigned int ring = 0; ring < layout->banks * PUF_RINGS; ring++) {
			size_t cell = place(layout, read, ring);
			size_t row = (size_t)read * layout->banks + ring / PUF_RINGS;
			double count = table->cells[cell] * scale;

			if (!(count >= 0 && count < UINT32_MAX))
				return capture_fail(error, table->lines[cell / table->columns],
						    "%g is out of range; check --unit",
						    table->cells[cell]);
			capture->exact[row][ring % PUF_RINGS] = count;
			capture->counts[row][ring % PUF_RINGS] = count < CAPTURE_COUNT_MAX ?
				(u16)(count + CAPTURE_ROUNDING_SLACK) : CAPTURE_COUNT_MAX;
		}
	}
	return 0;
}

static int interpret(struct capture *capture, struct table *table,
		     const struct capture_options *options, struct capture_error *error)
{
	struct layout layout;

	table_trim(table, options);
	if (lay_out(&layout, table, options, error) || check_reads_agree(table, &layout, error) ||
	    choose_identity(capture, table, options, error) ||
	    choose_unit(&capture->reading, table, &layout, options, error))
		return -1;

	capture->reading.rows = layout.rows;
	capture->reading.first_ring = options->first_ring;
	capture->reading.rings = layout.rings;
	capture->reading.banks_said = table->banks;
	capture->reading.other_columns = table->other_columns;
	capture->reading.other_rows = table->other_rows;

	capture->reads = layout.reads;
	capture->banks = layout.banks;
	capture->rings_in_file = layout.rings;
	capture->counts = malloc(sizeof(*capture->counts) * layout.reads * layout.banks);
	capture->exact = malloc(sizeof(*capture->exact) * layout.reads * layout.banks);
	if (!capture->counts || !capture->exact)
		return capture_fail(error, 0, "out of memory");
	if (convert(capture, table, &layout, error))
		return -1;
	/* What pufctl wrote involves no guess. */
	return table->version ? 0 : check_likeness(capture, options, error);
}

int capture_parse(struct capture *capture, const void *data, size_t size,
		  const struct capture_options *options, struct capture_error *error)
{
	char *text = text_decode(data, size, error);
	struct table table;
	int err;

	*capture = (struct capture) { };
	if (!text)
		return -1;

	err = table_parse(&table, text, options, error) ?:
	      interpret(capture, &table, options, error);
	if (err)
		capture_free(capture);
	table_free(&table);
	free(text);
	return err;
}

void capture_free(struct capture *capture)
{
	free(capture->counts);
	free(capture->exact);
	*capture = (struct capture) { };
}
