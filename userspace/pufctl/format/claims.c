// SPDX-License-Identifier: GPL-2.0-only

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "claims.h"
#include "hex.h"
#include "token.h"
#include "volume.h"

/* Copies the value of the first line that starts with @prefix, if it fits. */
static void take(char *value, size_t room, const char *text, const char *prefix)
{
	size_t size;

	while (strncmp(text, prefix, strlen(prefix)) != 0) {
		text = strchr(text, '\n');
		if (!text)
			return;
		text++;
	}
	text += strlen(prefix);
	size = strcspn(text, "\n");
	if (size < room)
		memcpy(value, text, size);
}

static void take_hex(char *value, size_t room, const char *text, const char *prefix)
{
	take(value, room, text, prefix);
	if (!is_lower_hex(value, room - 1))
		*value = 0;
}

struct claims claims_parse(const char *text)
{
	struct claims claims = { };
	char copied[20] = "";

	take(claims.name, sizeof(claims.name), text, "name=");
	if (!is_valid_name(claims.name))
		*claims.name = 0;
	take_hex(claims.set, sizeof(claims.set), text, "set=");
	take_hex(claims.image, sizeof(claims.image), text, "image=");
	take_hex(claims.escrow, sizeof(claims.escrow), text, "escrow=");
	take(copied, sizeof(copied), text, "copied=");
	claims.is_provisional = parse_number(copied, INT64_MAX, &claims.copied);
	if (!claims.is_provisional)
		claims.copied = 0;
	return claims;
}

static void add(char *text, const char *name, const char *value)
{
	size_t size = strlen(text);

	if (*value)
		snprintf(text + size, TOKEN_CLAIMS_MAX + 1 - size, "%s=%s\n", name, value);
}

void claims_format(char *text, const struct claims *claims)
{
	char copied[24] = "";

	if (claims->is_provisional)
		snprintf(copied, sizeof(copied), "%" PRIu64, claims->copied);
	*text = 0;
	add(text, "name", claims->name);
	add(text, "set", claims->set);
	add(text, "image", claims->image);
	add(text, "escrow", claims->escrow);
	add(text, "copied", copied);
}
