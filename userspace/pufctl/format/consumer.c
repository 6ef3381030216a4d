// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "consumer.h"
#include "volume.h"

#define OWNER	"owner="

const char *consumer_parse(struct consumer *consumer, char **words, int count)
{
	*consumer = (struct consumer) { count > 1 ? words[1] : "" };
	if (!strcmp(words[0], "fscrypt")) {
		consumer->directory = count == 3 ? words[2] : "";
		return *consumer->directory == '/' ? NULL : "it takes a key and an absolute path";
	}

	if (count == 4 && !strncmp(words[3], OWNER, strlen(OWNER)))
		consumer->owner = words[--count] + strlen(OWNER);
	if (count != 3)
		return "it takes a key, a purpose, and perhaps owner=USER";
	consumer->purpose = words[2];
	return is_valid_name(consumer->purpose) && is_valid_name(consumer->owner ?: "root") ? NULL :
	       "a purpose or a user has " NAME_RULE;
}

bool consumers_clash(const struct consumer *a, const struct consumer *b)
{
	return !strcmp(a->directory ?: a->purpose, b->directory ?: b->purpose);
}
