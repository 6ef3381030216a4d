// SPDX-License-Identifier: GPL-2.0-only
/* The capture reader. The first byte chooses flags. What it accepts survives being written out. */

#include "capture/capture.h"
#include "common/capture-file.h"
#include "fuzz.h"

static void check_round_trip(const struct capture *capture)
{
	const u16 *counts = capture_counts(capture, 0, 0);
	unsigned int rings = capture->banks * PUF_RINGS;
	struct capture_options options = { };
	struct capture_error error;
	struct capture again;
	size_t size;
	char *text;
	FILE *out = open_memstream(&text, &size);

	capture_file_start(out, capture->design_id, capture->window_ns, 1);
	capture_file_banks(out, capture->banks);
	for (unsigned int i = 0; i < rings; i++)
		fprintf(out, "%u%c", counts[i], i + 1 < rings ? ',' : '\n');
	fclose(out);
	if (capture_parse(&again, text, size, &options, &error)) {
		/* Counts that rise by one look like a header. */
		assert(counts[PUF_RINGS - 1] == counts[0] + PUF_RINGS - 1);
	} else {
		assert(again.banks == capture->banks);
		assert(!memcmp(again.counts, counts, rings * sizeof(*counts)));
		capture_free(&again);
	}
	free(text);
}

void fuzz(const u8 *data, size_t size)
{
	u8 flags = size ? data[0] : 0;
	struct capture_options options = {
		.rows = flags & 3,
		.unit = flags & 4 ? UNIT_MHZ : UNIT_AUTO,
		.decimal = flags & 8 ? ',' : 0,
		.has_first_ring = flags & 16,
		.first_ring = flags >> 4 & 1,
		.has_skip_columns = flags & 32,
		.skip_columns = flags >> 5 & 1,
		.skip_lines = flags >> 6 & 1,
		.banks = flags & 128 ? 2 : 0,
	};
	struct capture_error error = { };
	struct capture capture;

	if (capture_parse(&capture, data + !!size, size - !!size, &options, &error)) {
		assert(*error.cause);
		return;
	}
	assert(capture.reads && capture.reads <= CAPTURE_READS_MAX);
	assert(capture.window_ns >= PUF_WINDOW_MIN_NS && capture.window_ns <= PUF_WINDOW_MAX_NS);
	check_round_trip(&capture);
	capture_free(&capture);
}

void make_seeds(void)
{
	static const char * const shapes[][3] = {
		{ "# ropuf-capture 1\n# design-id 0x2\n# window-ns 5000\n# reads 1\n", "", "," },
		{ "\xef\xbb\xbfTitle\r\nring;MHz\r\n", "RO;", ",5\r\n" },
		{ "", "\"1,", "\"\t" },
		{ "", "", "e6 200.1E+06\n" },
		{ "# banks 2\n", "20100,19", "," },
		{ "a,b,c,d\nRadix - UNSIGNED,HEX,BINARY,ASCII\n", "7,4", ",1,ok\n" },
	};

	for (size_t s = 0; s < ARRAY_SIZE(shapes); s++) {
		size_t size;
		char *text;
		FILE *out = open_memstream(&text, &size);

		fprintf(out, "%c%s", 0, shapes[s][0]);
		for (int i = 0; i < PUF_RINGS; i++)
			fprintf(out, "%s%d%s", shapes[s][1], random_between(190, 210),
				shapes[s][2]);
		fclose(out);
		add_seed(text, size);
		free(text);
	}
}
