// SPDX-License-Identifier: GPL-2.0-only
/* How the files were read. Those that were read alike share an entry. */

#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "report.h"
#include "tree.h"

static void add_board(struct json_object *list, const struct board *board)
{
	const struct capture_reading *reading = &board->reading;
	struct json_object *json = NULL;
	size_t size;
	char *text;
	FILE *out = open_text(&text, &size);

	capture_describe(out, reading, board->banks);
	fclose(out);
	for (size_t i = 0; !json && i < json_object_array_length(list); i++) {
		if (!strcmp(get_text(json_object_array_get_idx(list, i), "description"), text))
			json = json_object_array_get_idx(list, i);
	}

	if (!json) {
		json = put_object(list, NULL);
		put_text(json, "description", text);
		put_text(json, "layout", capture_layout_name(reading->rows));
		put_text(json, "unit", capture_unit_name(reading->unit));
		put_flag(json, "unit_assumed", reading->unit_assumed);
		put_number(json, "divisor", reading->divisor);
		put_number(json, "first_ring", reading->first_ring);
		put_number(json, "rings", board->banks * PUF_RINGS);
		put_number(json, "rings_in_file", reading->rings);
		put_number(json, "ignored_columns", reading->other_columns);
		put_number(json, "ignored_rows", reading->other_rows);
		put_array(json, "paths");
	}
	put_text(json_object_object_get(json, "paths"), NULL, board->path);
	free(text);
}

static void add_fleet(struct json_object *list, const struct fleet *fleet)
{
	for (unsigned int b = 0; b < fleet->size; b++)
		add_board(list, &fleet->boards[b]);
}

void add_files(struct report *report)
{
	struct json_object *list = put_array(report->root, "files");

	if (!report->conditions.count)
		add_fleet(list, &report->fleet);
	for (unsigned int c = 0; c < report->conditions.count; c++)
		add_fleet(list, &report->conditions.all[c].fleet);
}
