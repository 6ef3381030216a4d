// SPDX-License-Identifier: GPL-2.0-only
/* puflab report */

#include <stdlib.h>

#include "cli.h"
#include "file.h"
#include "report/report.h"

enum { FLAG_JSON = 0x100, FLAG_HTML, FLAG_BITS };

struct request {
	struct fleet_source source;
	bool json;
	const char *html;
	const char *bits;
};

static error_t parse_flag(int key, char *text, struct argp_state *state)
{
	struct request *request = state->input;

	switch (key) {
	case FLAG_JSON:
		request->json = true;
		break;
	case FLAG_HTML:
		request->html = text;
		break;
	case FLAG_BITS:
		request->bits = text;
		break;
	default:
		return parse_captures(key, state, &request->source);
	}
	return 0;
}

static const struct argp_option flags[] = {
	{ "json", FLAG_JSON, NULL, 0, "print everything as JSON, in place of the verdict" },
	{ "html", FLAG_HTML, "FILE", 0, "also write everything as one page with plots" },
	{ "bits", FLAG_BITS, "FILE", 0,
	  "also write each board's sign response as a line of 0 and 1" },
	{}
};

static const struct argp argp = {
	flags, parse_flag, "CAPTURE...\nFOLDER...",
	"Says how strong and how reliable each scheme would be, from one capture a board. Given the same boards under several conditions, a folder each, it qualifies the design for those.",
	capture_children,
};

static void gather(const struct board *board, const struct capture *capture, void *report)
{
	gather_rings(report, board, capture);
	gather_wobbles(report, board, capture);
}

/* Both files tell about the boards' responses, so only their owner reads them. */
static int save(const char *path, void (*write)(FILE *out, const struct report *report),
		const struct report *report)
{
	size_t size;
	char *text;
	FILE *out;
	int err;

	if (!path)
		return 0;
	out = open_text(&text, &size);
	write(out, report);
	fclose(out);
	err = file_write(path, text, size, 0600);
	free(text);
	return err;
}

static int publish(const struct request *request, struct report *report)
{
	int err;

	report->root = json_object_new_object();
	report->in_full = request->json || request->html;
	add_files(report);
	add_hardware(report);
	add_schemes(report);
	if (report->in_full) {
		add_transforms(report);
		add_bit_statistics(report);
	}

	err = add_qualification(report, &request->source.options) ?:
	      save(request->html, write_html, report) ?: save(request->bits, write_bits, report);
	if (!err && request->json)
		puts(json_object_to_json_string_ext(report->root, JSON_C_TO_STRING_PRETTY |
								  JSON_C_TO_STRING_NOSLASHESCAPE));
	else if (!err)
		write_verdict(stdout, report);
	json_object_put(report->root);
	return err;
}

static int study(struct request *request, struct report *report)
{
	const struct conditions *conditions = &report->conditions;
	struct fleet_source *source = &request->source;
	int err;

	for (const struct condition *c = conditions->all; c < conditions->all + conditions->count;
	     c++) {
		if (file_check_distinct(request->bits, c->paths, c->count))
			return -1;
	}
	if (conditions->base) {
		source->paths = conditions->base->paths;
		source->count = conditions->base->count;
	}

	report->kept_reads = KEPT_READS_MAX / source->count ?: 1;
	report->ring_means = allocate(source->count, sizeof(*report->ring_means));
	report->noise_products = allocate(PUF_RINGS, sizeof(*report->noise_products));
	report->wobbles = allocate(source->count * report->kept_reads, sizeof(*report->wobbles));

	err = fleet_load(&report->fleet, source);
	if (!err) {
		fleet_first_bank(&report->first_bank, &report->fleet);
		err = publish(request, report);
		fleet_free(&report->first_bank);
		fleet_free(&report->fleet);
	}
	free(report->wobbles);
	free(report->noise_products);
	free(report->ring_means);
	return err;
}

int report_main(int argc, char **argv)
{
	static struct report report;
	struct request request = { .source = { .visit = gather, .context = &report } };
	const struct fleet_source *source = &request.source;
	int err;

	argp_parse(&argp, argc, argv, 0, NULL, &request);
	if (file_check_output(request.html, "<!DOCTYPE", "a report") ||
	    file_check_distinct(request.bits, source->paths, source->count))
		return STATUS_TROUBLE;

	err = conditions_load(&report.conditions, source) ?: study(&request, &report);
	conditions_free(&report.conditions);
	return err ? STATUS_TROUBLE : STATUS_OK;
}
