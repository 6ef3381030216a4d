// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "volume.h"

#define DIGITS		"0123456789"
#define ALPHANUMERICS	DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define WORD_MAX	100
#define SECTORS_MAX	(1ULL << 54)
#define FROM_HEADER	"a LUKS2 volume takes its settings from its header"

static bool is_word_of(const char *text, const char *allowed, size_t max)
{
	size_t size = strspn(text, allowed);

	return size && size <= max && !text[size];
}

bool is_valid_name(const char *name)
{
	return is_word_of(name, ALPHANUMERICS "_.-", WORD_MAX) && !strchr(".-", *name);
}

bool parse_number(const char *text, u64 max, u64 *number)
{
	u64 value = strtoull(text, NULL, 10);
	bool is_valid = is_word_of(text, DIGITS, 18) && value <= max;

	*number = is_valid ? value : 0;
	return is_valid;
}

const char *cipher_fault(const char *cipher)
{
	if (strcasestr(cipher, "null"))
		return "the null cipher encrypts nothing";
	return is_word_of(cipher, ALPHANUMERICS "_-:,()", WORD_MAX) ? NULL :
		"it takes a cipher such as " DEFAULT_CIPHER;
}

const char *use_fault(const char *use)
{
	return !strcmp(use, "logon") || !strcmp(use, "user") || !strcmp(use, "fscrypt") ? NULL :
	       "it takes logon, user or fscrypt";
}

static const char *set_flag(struct volume *volume, const char *option)
{
	if (!strcmp(option, "discard"))
		volume->discard = true;
	else if (!strcmp(option, "read-only"))
		volume->read_only = true;
	else if (!strcmp(option, "late"))
		volume->late = true;
	else if (!strcmp(option, "nofail"))
		volume->nofail = true;
	else if (!strcmp(option, "iv-large-sectors") && !volume->is_luks)
		volume->iv_large_sectors = true;
	else
		return !strcmp(option, "iv-large-sectors") ? FROM_HEADER : "there is no such flag";
	return NULL;
}

const char *volume_set(struct volume *volume, const char *option, const char *value)
{
	u64 *number = !strcmp(option, "offset") ? &volume->offset :
		      !strcmp(option, "skip") ? &volume->skip :
		      !strcmp(option, "sectors") ? &volume->sectors : NULL;

	if (!value)
		return set_flag(volume, option);
	if (volume->is_luks)
		return FROM_HEADER;
	if (number)
		return parse_number(value, SECTORS_MAX, number) ? NULL : "it takes a whole number";

	if (!strcmp(option, "blob")) {
		volume->blob = value;
		return is_valid_name(value) ? NULL : "a name has " NAME_RULE;
	}
	if (!strcmp(option, "cipher")) {
		volume->cipher = value;
		return cipher_fault(value);
	}
	if (!strcmp(option, "sector-size")) {
		number = &volume->sector_size;
		return parse_number(value, 4096, number) && *number >= SECTOR &&
		       !(*number & (*number - 1)) ? NULL : "it takes 512, 1024, 2048 or 4096";
	}
	return "there is no such option";
}
