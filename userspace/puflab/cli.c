// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "core/text.h"

enum {
	FLAG_ROWS = 0x1000,
	FLAG_UNIT,
	FLAG_SEPARATOR,
	FLAG_DECIMAL,
	FLAG_SKIP_COLUMNS,
	FLAG_SKIP_LINES,
	FLAG_FIRST_RING,
	FLAG_BANKS,
	FLAG_WINDOW,
	FLAG_DESIGN_ID,
};

unsigned long parse_integer(struct argp_state *state, const char *flag, const char *text,
			    unsigned long min, unsigned long max)
{
	u32 number = 0;

	if (!puf_text_to_number((struct puf_text) { text, text + strlen(text) }, max, &number) ||
	    number < min)
		argp_error(state, "%s takes a whole number from %lu to %lu", flag, min, max);
	return number;
}

double parse_real(struct argp_state *state, const char *flag, const char *text, double min,
		  double max)
{
	char *end;
	double number = strtod(text, &end);

	if (end == text || *end || !(number >= min && number <= max))
		argp_error(state, "%s takes a number from %g to %g", flag, min, max);
	return number;
}

/* Returns the place of @text among the @choices, which "|" separates. */
static unsigned int choose(struct argp_state *state, const char *flag, const char *text,
			   const char *choices)
{
	const char *choice = choices;

	for (unsigned int place = 0; *choice; place++) {
		size_t size = strcspn(choice, "|");

		if (size == strlen(text) && !strncasecmp(choice, text, size))
			return place;
		choice += size + !!choice[size];
	}
	argp_error(state, "%s takes %s", flag, choices);
	return 0;
}

static error_t parse_flag(int key, char *text, struct argp_state *state)
{
	struct capture_options *options = state->input;

	switch (key) {
	case FLAG_ROWS:
		options->rows = ROWS_READS + choose(state, "--rows", text, "reads|rings|list");
		break;
	case FLAG_UNIT:
		options->unit = UNIT_COUNTS +
				choose(state, "--unit", text, "counts|Hz|kHz|MHz|GHz");
		break;
	case FLAG_SEPARATOR:
		options->separator = ",;\t ,;"[choose(state, "--separator", text,
						      "comma|semicolon|tab|space|,|;")];
		break;
	case FLAG_DECIMAL:
		options->decimal = ".,.,"[choose(state, "--decimal", text, "point|comma|.|,")];
		break;
	case FLAG_SKIP_COLUMNS:
		options->has_skip_columns = true;
		options->skip_columns = parse_integer(state, "--skip-columns", text, 0, 1000);
		break;
	case FLAG_SKIP_LINES:
		options->skip_lines = parse_integer(state, "--skip-lines", text, 0, 100000);
		break;
	case FLAG_FIRST_RING:
		options->has_first_ring = true;
		options->first_ring = parse_integer(state, "--first-ring", text, 0, 100000);
		break;
	case FLAG_BANKS:
		options->banks = parse_integer(state, "--banks", text, 1, FLEET_BANKS_MAX);
		break;
	case FLAG_WINDOW:
		options->window_ns = parse_integer(state, "--window-ns", text, PUF_WINDOW_MIN_NS,
						   PUF_WINDOW_MAX_NS);
		break;
	case FLAG_DESIGN_ID:
		options->has_design_id = true;
		options->design_id = parse_integer(state, "--design-id", text, 0, UINT32_MAX);
		break;
	default:
		return ARGP_ERR_UNKNOWN;
	}
	return 0;
}

static const struct argp_option flags[] = {
	{ NULL, 0, NULL, 0, "For captures that do not speak for themselves:" },
	{ "rows", FLAG_ROWS, "WHAT", 0, "what rows are: reads, rings, or a list of one read" },
	{ "unit", FLAG_UNIT, "UNIT", 0, "counts, Hz, kHz, MHz or GHz" },
	{ "separator", FLAG_SEPARATOR, "MARK", 0, "comma, semicolon, tab or space" },
	{ "decimal", FLAG_DECIMAL, "MARK", 0, "point or comma" },
	{ "skip-columns", FLAG_SKIP_COLUMNS, "N", 0, "ignore each row's first N cells" },
	{ "skip-lines", FLAG_SKIP_LINES, "N", 0, "ignore the first N lines" },
	{ "first-ring", FLAG_FIRST_RING, "N", 0, "take 256 rings from ring N on, counted from 0" },
	{ "banks", FLAG_BANKS, "N", 0, "take 1 or 2 banks of 256 rings" },
	{ "window-ns", FLAG_WINDOW, "N", 0, "the counting window (100000)" },
	{ "design-id", FLAG_DESIGN_ID, "ID", 0, "the bitstream's DESIGN_ID" },
	{ }
};

static const struct argp capture_argp = { flags, parse_flag };

const struct argp_child capture_children[] = { { &capture_argp }, { } };

error_t parse_captures(int key, struct argp_state *state, struct fleet_source *source)
{
	switch (key) {
	case ARGP_KEY_INIT:
		state->child_inputs[0] = &source->options;
		return 0;
	case ARGP_KEY_ARGS:
		source->paths = state->argv + state->next;
		source->count = state->argc - state->next;
		return 0;
	case ARGP_KEY_END:
		if (!source->count)
			argp_error(state, "give one capture a board");
		return 0;
	default:
		return ARGP_ERR_UNKNOWN;
	}
}
