// SPDX-License-Identifier: GPL-2.0-only
/* One page that needs nothing else: the verdict, the JSON, and the scripts that draw it. */

#include <stdlib.h>

#include "console.h"
#include "report.h"

#define EMBED(name, path)								\
	__asm__(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n.byte 0\n.popsection")

EMBED(page_head, PAGE_DIRECTORY "/page.html");
EMBED(page_script, PAGE_DIRECTORY "/page.js");
EMBED(chart_library, CHART_JS);

/* File names come from the user, and must not become markup. */
static void write_escaped(FILE *out, const char *text, const char *less, const char *ampersand)
{
	for (; *text; text++) {
		if (*text == '<' || *text == '&')
			fputs(*text == '<' ? less : ampersand, out);
		else
			fputc(*text, out);
	}
}

void write_html(FILE *out, const struct report *report)
{
	size_t size;
	char *verdict;
	FILE *stream = open_text(&verdict, &size);

	write_verdict(stream, report);
	fclose(stream);

	fprintf(out, "%s<pre>", page_head);
	write_escaped(out, verdict, "&lt;", "&amp;");
	fputs("</pre>\n<main></main>\n<script id=\"data\" type=\"application/json\">", out);
	write_escaped(out, json_object_to_json_string_ext(report->root, JSON_C_TO_STRING_PLAIN),
		      "\\u003c", "\\u0026");
	fprintf(out, "</script>\n<script>%s\n</script>\n<script>%s</script>\n</body>\n</html>\n",
		chart_library, page_script);
	free(verdict);
}
