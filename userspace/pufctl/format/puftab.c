// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "hex.h"
#include "puftab.h"

#define BLANKS		" \t\r"
#define WORDS_MAX	16

const char * const seal_time_names[] = { "early", "late", "never" };

void puftab_defaults(struct puftab *puftab)
{
	*puftab = (struct puftab) { .timeout = 30, .tries = 3 };
}

/* Returns the number of words, or -1 with error->why. */
static int split(char *line, char **words, struct puftab_error *error)
{
	int count = 0;

	while (*(line += strspn(line, BLANKS)) && *line != '#') {
		bool quoted = false;
		char *out = line;

		error->why = "the line has too many words";
		if (count == WORDS_MAX)
			return -1;
		words[count++] = line;
		for (; *line && (quoted || !strchr(BLANKS, *line)); line++) {
			if (*line == '"')
				quoted = !quoted;
			else
				*out++ = *line;
		}
		error->why = "a quote is not closed";
		if (quoted)
			return -1;
		line += !!*line;
		*out = 0;
	}
	return count;
}

static const char *add_volume(struct puftab *puftab, char **words, int count, const char **word)
{
	struct volume *volume = &puftab->volumes[puftab->count];

	if (puftab->count == PUFTAB_VOLUMES_MAX)
		return "there are more than 64 volumes";
	if (count < 3 || !*words[2])
		return "it takes a volume and a device";

	*volume = (struct volume) { !strcmp(words[0], "luks"), words[1], words[2] };
	*word = volume->name;
	if (!is_valid_name(volume->name))
		return "a name has " NAME_RULE;
	for (const struct volume *other = puftab->volumes; other < volume; other++) {
		if (!strcmp(other->name, volume->name))
			return "the volume is named twice";
	}

	for (int i = 3; i < count; i++) {
		char *value = words[i];
		const char *why;

		*word = strsep(&value, "=");
		why = volume_set(volume, *word, value);
		if (why)
			return why;
	}
	puftab->count++;
	return NULL;
}

static const char *set(struct puftab *puftab, const char *name, const char *value)
{
	if (!strcmp(name, "directory")) {
		puftab->directory = value;
		return *value == '/' ? NULL : "it takes an absolute path";
	}
	if (!strcmp(name, "timeout"))
		return parse_number(value, TIMEOUT_MAX, &puftab->timeout) ? NULL :
									    "it takes 0 to 3600";
	if (!strcmp(name, "tries"))
		return parse_number(value, TRIES_MAX, &puftab->tries) ? NULL : "it takes 0 to 100";
	if (strcmp(name, "seal") != 0)
		return "there is no such setting";

	for (puftab->seal = SEAL_NEVER; strcmp(value, seal_time_names[puftab->seal]) != 0;
	     puftab->seal--) {
		if (puftab->seal == SEAL_EARLY)
			return "it takes early, late or never";
	}
	return NULL;
}

static const char *take_line(struct puftab *puftab, char **words, int count, bool first,
			     const char **word)
{
	*word = words[0];
	if (first && (count != 2 || strcmp(words[0], "version") != 0))
		return "the file must start with \"version 1\"";
	if (first)
		return strcmp(words[1], "1") ? "this release knows only version 1" : NULL;
	if (!strcmp(words[0], "plain") || !strcmp(words[0], "luks"))
		return add_volume(puftab, words, count, word);
	return set(puftab, words[0], count == 2 ? words[1] : "");
}

int puftab_parse(struct puftab *puftab, char *text, size_t size, struct puftab_error *error)
{
	unsigned int late_line = 0;
	bool first = true;
	char *line;

	puftab_defaults(puftab);
	text_narrow(text, size);
	for (error->line = 1; (line = strsep(&text, "\n")); error->line++) {
		char *words[WORDS_MAX];
		int count = split(line, words, error);

		error->word = count < 0 ? words[0] : "";
		if (count > 0)
			error->why = take_line(puftab, words, count, first, &error->word);
		if (count && error->why)
			return -1;
		first &= !count;
		if (!late_line && puftab->count && puftab->volumes[puftab->count - 1].late)
			late_line = error->line;
	}

	if (first)
		*error = (struct puftab_error) { 1, "version", "the file has no such line" };
	else if (late_line && puftab->seal == SEAL_EARLY)
		*error = (struct puftab_error) { late_line, "late", "it needs \"seal late\"" };
	else
		return 0;
	return -1;
}
