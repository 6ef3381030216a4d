// SPDX-License-Identifier: GPL-2.0-only
/* What a table of numbers means: which way it lies, and in which unit. */

#include <math.h>
#include <stdlib.h>

#include "ropuf_format.h"
#include "table.h"

/* The reads of a board differ in their mean by far less than this factor. */
#define READ_RATIO_MAX		1.5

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

static bool has_index(const struct table *table)
{
	const double *cells = table->cells;

	if (table->columns < 2 || cells[0] != floor(cells[0]))
		return false;
	for (unsigned int row = 1; row < table->rows; row++) {
		if (cells[(size_t)row * table->columns] != cells[0] + row)
			return false;
	}
	return table->rows > 2 || (table->columns % PUF_RINGS == 1 && cells[0] < PUF_COUNT_STALLED);
}

static void drop_first_column(struct table *table)
{
	size_t kept = 0;

	for (size_t i = 0; i < (size_t)table->rows * table->columns; i++) {
		if (i % table->columns)
			table->cells[kept++] = table->cells[i];
	}
	table->columns--;
}

static int guess_rows(const struct table *table, const struct capture_options *options,
		      struct capture_error *error)
{
	bool across = options->has_first_ring ? table->columns >= PUF_RINGS :
						!(table->columns % PUF_RINGS);
	bool down = options->has_first_ring ? table->rows >= PUF_RINGS : !(table->rows % PUF_RINGS);

	if (table->version)
		return ROWS_READS;
	if (across != down)
		return across ? ROWS_READS : ROWS_RINGS;
	if (across)
		return capture_fail(error, table->lines[0],
				    "a row may be a ring or a read; give --rows rings or reads");
	if (table->rows * table->columns == PUF_RINGS)
		return ROWS_LIST;
	return capture_fail(error, table->lines[table->rows - 1],
			    "%u rows of %u numbers are not 256 rings: %s", table->rows,
			    table->columns,
			    "the file is cut short, or needs --skip-columns or --first-ring");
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
	if (layout->banks > 1 && layout->rings < options->first_ring + layout->banks * PUF_RINGS)
		return capture_fail(error, 0, "it has %u rings, and %u banks need %u",
				    layout->rings, layout->banks,
				    options->first_ring + layout->banks * PUF_RINGS);
	if (layout->rings < options->first_ring + PUF_RINGS)
		return capture_fail(error, last_line, "%u rings are too few; check --rows",
				    layout->rings);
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

static int guess_unit(const struct table *table, const struct layout *layout,
		      struct capture_error *error)
{
	bool whole = true;
	double mean = 0;

	for (unsigned int ring = 0; ring < PUF_RINGS; ring++) {
		double cell = table->cells[place(layout, 0, ring)];

		mean += cell / PUF_RINGS;
		whole &= cell == floor(cell);
	}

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
		   enum capture_unit unit, struct capture_error *error)
{
	double scale = unit == UNIT_COUNTS ? 1 :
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
	int unit;

	if (!options->has_skip_columns && has_index(table))
		drop_first_column(table);
	if (lay_out(&layout, table, options, error) || check_reads_agree(table, &layout, error) ||
	    choose_identity(capture, table, options, error))
		return -1;
	unit = options->unit ? (int)options->unit : guess_unit(table, &layout, error);
	if (unit < 0)
		return -1;

	capture->reads = layout.reads;
	capture->banks = layout.banks;
	capture->rings_in_file = layout.rings;
	capture->counts = malloc(sizeof(*capture->counts) * layout.reads * layout.banks);
	capture->exact = malloc(sizeof(*capture->exact) * layout.reads * layout.banks);
	if (!capture->counts || !capture->exact)
		return capture_fail(error, 0, "out of memory");
	return convert(capture, table, &layout, unit, error);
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
