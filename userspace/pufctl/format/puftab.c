// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "hex.h"
#include "puftab.h"

#define BLANKS		" \t\r"
#define WORDS_MAX	16
#define NEWEST_VERSION	2

const char * const seal_time_names[] = { "early", "late", "never" };

void puftab_defaults(struct puftab *puftab)
{
	*puftab = (struct puftab) { .version = 1, .timeout = 30, .tries = 3 };
}

const struct volume *puftab_find(const struct puftab *puftab, const char *name)
{
	for (unsigned int i = 0; i < puftab->count; i++) {
		if (!strcmp(puftab->volumes[i].name, name))
			return &puftab->volumes[i];
	}
	return NULL;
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

static const char *set_key_option(struct volume *key, const char *option, const char *value)
{
	if (!strcmp(option, "use")) {
		key->use = value ?: "";
		return use_fault(key->use);
	}
	if (provision_has_option(option))
		return provision_set(&key->provision, option, value);
	return !strcmp(option, "late") || !strcmp(option, "nofail") ?
	       volume_set(key, option, value) : "a key has no such option";
}

static const char *key_fault(const struct puftab *puftab, const struct volume *key)
{
	unsigned int keys = 0;

	for (const struct volume *other = puftab->volumes; other < key; other++)
		keys += other->is_key;
	if (puftab->version < 2)
		return "a key needs \"version 2\"";
	if (key->provision.kind != (key->device ? PROVISION_FORMAT : PROVISION_NONE))
		return "a key has either a store and provision=format, or neither";
	if (key->use && !key->device)
		return "use= is only for provision=; this key's blob has its own";
	return keys < (key->device ? KEYSTORE_KEYS_MAX : PUFTAB_KEYS_MAX) ? NULL :
	       "there may be 16 keys, or 4 with provision=";
}

static const char *set_option(const struct puftab *puftab, struct volume *volume,
			      const char *option, const char *value)
{
	bool is_slot = !strcmp(option, "slot") && !value;

	if (volume->is_key)
		return set_key_option(volume, option, value);
	if (!is_slot && !provision_has_option(option))
		return volume_set(volume, option, value);
	if (puftab->version < 2 || !volume->is_luks)
		return "it needs a LUKS2 volume, and \"version 2\"";
	volume->is_slot |= is_slot;
	return is_slot ? NULL : provision_set(&volume->provision, option, value);
}

static const char *volume_fault(const struct puftab *puftab, const struct volume *volume)
{
	if (volume->is_key && key_fault(puftab, volume))
		return key_fault(puftab, volume);
	/* Anyone can bring about a first boot, whose root would find the other volume open. */
	if (!volume->provision.kind != !puftab->volumes[0].provision.kind)
		return "either all keys and all volumes have provision=, or none";
	if (volume->late && (volume->provision.kind || volume->is_slot))
		return "with provision= or slot, it cannot be late";
	return provision_fault(&volume->provision);
}

static bool is_device(const char *word)
{
	return *word == '/' || !strncmp(word, "PART", strlen("PART"));
}

static const char *add_volume(struct puftab *puftab, char **words, int count, const char **word)
{
	struct volume *volume = &puftab->volumes[puftab->count];
	bool is_key = !strcmp(words[0], "key");
	int options = is_key && (count < 3 || !is_device(words[2])) ? 2 : 3;
	const char *why;

	if (puftab->count == PUFTAB_VOLUMES_MAX)
		return "there are more than 64 volumes";
	if (count < options || !*words[options - 1])
		return is_key ? "it takes a name" : "it takes a volume and a device";

	*volume = (struct volume) { !strcmp(words[0], "luks"), words[1],
				    options == 3 ? words[2] : NULL, .is_key = is_key };
	*word = volume->name;
	if (!is_valid_name(volume->name))
		return "a name has " NAME_RULE;
	if (puftab_find(puftab, volume->name))
		return "the volume is named twice";

	for (int i = options; i < count; i++) {
		char *value = words[i];

		*word = strsep(&value, "=");
		why = set_option(puftab, volume, *word, value);
		if (why)
			return why;
	}
	*word = volume->name;
	why = volume_fault(puftab, volume);
	puftab->count += !why;
	return why;
}

static const char *add_consumer(struct puftab *puftab, char **words, int count)
{
	struct consumer consumer;
	const char *why = consumer_parse(&consumer, words, count);
	const struct volume *key = puftab_find(puftab, consumer.key);

	if (why)
		return why;
	if (puftab->consumer_count == PUFTAB_CONSUMERS_MAX)
		return "there are more than 64 directories and secrets";
	if (!key || !key->is_key)
		return "no \"key\" line before it has that name";
	if (key->device && strcmp(key->use ?: "", consumer_use(&consumer)) != 0)
		return consumer.directory ? "its key needs use=fscrypt" : "its key needs use=user";
	for (unsigned int i = 0; i < puftab->consumer_count; i++) {
		if (consumers_clash(&puftab->consumers[i], &consumer))
			return "its directory or purpose is named twice";
	}
	puftab->consumers[puftab->consumer_count++] = consumer;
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

static const char *set_fpga(struct puftab *puftab, char **words, int count)
{
	if (count == 3 && !strcmp(words[1], "lend")) {
		puftab->fpga = FPGA_LEND;
		puftab->bitstream = words[2];
		return is_valid_name(words[2]) ? NULL :
		       "name a file in /lib/firmware, with " NAME_RULE;
	}
	if (count != 2 || (strcmp(words[1], "open") != 0 && strcmp(words[1], "close") != 0))
		return "it takes open, close or lend FILE";
	puftab->fpga = strcmp(words[1], "open") ? FPGA_CLOSE : FPGA_OPEN;
	return NULL;
}

static const char *set_since_version_2(struct puftab *puftab, char **words, int count)
{
	const char *value = count == 2 ? words[1] : "";

	if (puftab->version < 2)
		return "it needs \"version 2\"";
	if (!strcmp(words[0], "fpga"))
		return set_fpga(puftab, words, count);
	if (!strcmp(words[0], "resume")) {
		puftab->resume = value;
		return NULL;
	}
	*(strcmp(words[0], "latch") ? &puftab->rebind : &puftab->latch) = strcmp(value, "no") != 0;
	return strcmp(value, "no") != 0 && strcmp(value, "yes") != 0 ? "it takes yes or no" : NULL;
}

static const char *set_version(struct puftab *puftab, char **words, int count)
{
	u64 version;

	if (count != 2 || strcmp(words[0], "version") != 0)
		return "the file must start with \"version 2\" or \"version 1\"";
	if (parse_number(words[1], UINT32_MAX, &version) && version)
		puftab->version = version;
	else
		version = 0;
	puftab->latch = version >= 2;
	puftab->rebind = version >= 2;
	return version && version <= NEWEST_VERSION ? NULL :
	       "this release knows only versions 1 and 2";
}

static const char *take_line(struct puftab *puftab, char **words, int count, const char **word)
{
	if (!strcmp(words[0], "plain") || !strcmp(words[0], "luks") || !strcmp(words[0], "key"))
		return add_volume(puftab, words, count, word);
	if (!strcmp(words[0], "fscrypt") || !strcmp(words[0], "secret"))
		return add_consumer(puftab, words, count);
	if (!strcmp(words[0], "latch") || !strcmp(words[0], "fpga") ||
	    !strcmp(words[0], "resume") || !strcmp(words[0], "rebind"))
		return set_since_version_2(puftab, words, count);
	return set(puftab, words[0], count == 2 ? words[1] : "");
}

/* Where the settings stand that can clash with another line, or 0. */
struct lines {
	unsigned int late;
	unsigned int lend;
	unsigned int resume;
	unsigned int unsealed;
};

static void note_line(struct lines *lines, const struct puftab *puftab, unsigned int line)
{
	if (!lines->late && puftab->count && puftab->volumes[puftab->count - 1].late)
		lines->late = line;
	lines->lend = puftab->fpga == FPGA_LEND ? lines->lend ?: line : 0;
	lines->resume = puftab->resume ? lines->resume ?: line : 0;
	lines->unsealed = puftab->seal != SEAL_EARLY ? lines->unsealed ?: line : 0;
}

static struct puftab_error find_clash(const struct puftab *puftab, const struct lines *lines)
{
	const struct volume *swap = puftab->resume ? puftab_find(puftab, puftab->resume) : NULL;

	if (lines->late && puftab->seal == SEAL_EARLY)
		return (struct puftab_error) { lines->late, "late", "it needs \"seal late\"" };
	if (lines->lend && (puftab->seal != SEAL_EARLY || !puftab->latch))
		return (struct puftab_error) { lines->lend, "lend",
					       "it needs \"seal early\" and the latch" };
	/* Anyone can boot the factory's root, which must not find the PUF open. */
	if (lines->unsealed && puftab_provisions(puftab))
		return (struct puftab_error) { lines->unsealed, "seal",
					       "provision= needs \"seal early\"" };
	if (lines->resume && (!swap || swap->late || swap->is_key))
		return (struct puftab_error) { lines->resume, "resume",
					       "it takes one of the volumes that is not late" };
	return (struct puftab_error) { };
}

static int parse(struct puftab *puftab, char *text, struct puftab_error *error)
{
	struct lines lines = { };
	bool first = true, has_tries = false;
	char *line;

	for (error->line = 1; (line = strsep(&text, "\n")); error->line++) {
		char *words[WORDS_MAX];
		int count = split(line, words, error);

		error->word = count ? words[0] : "";
		if (count > 0)
			error->why = first ? set_version(puftab, words, count) :
					     take_line(puftab, words, count, &error->word);
		if (count && error->why)
			return -1;
		first &= !count;
		has_tries |= count && !strcmp(words[0], "tries");
		note_line(&lines, puftab, error->line);
	}

	/* The factory key would answer a prompt, and anyone can read it. */
	if (puftab_provisions(puftab) && !has_tries)
		puftab->tries = 0;
	for (unsigned int i = 0; i < puftab->count; i++)
		puftab->volumes[i].rebinds = puftab->rebind;

	*error = first ? (struct puftab_error) { 1, "version", "the file has no such line" } :
			 find_clash(puftab, &lines);
	return error->why ? -1 : 0;
}

int puftab_parse(struct puftab *puftab, char *text, size_t size, struct puftab_error *error)
{
	puftab_defaults(puftab);
	text_narrow(text, size);
	if (!parse(puftab, text, error))
		return 0;

	if (puftab->version >= 2) {
		puftab->latch = true;
		puftab->fpga = FPGA_CLOSE;
		puftab->resume = NULL;
	}
	return -1;
}
