// SPDX-License-Identifier: GPL-2.0-only
/* How boot's volumes will fare at the next one. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot/marks.h"
#include "boot/slots.h"
#include "cli/output.h"
#include "disk/block.h"
#include "disk/opening.h"
#include "kept/key.h"
#include "keys/store.h"
#include "luks/escrow.h"
#include "luks/generations.h"
#include "verdict.h"

const char * const verdict_names[] = { "good", "attention", "failing" };

static const struct health good = { "good", "nothing to do", VERDICT_GOOD };
static const struct health escrow_lost = {
	"escrow-lost", "its escrow is gone or altered; back it up", VERDICT_ATTENTION
};

static const struct health crowded = {
	"crowded", "rebinding will soon drop older generations", VERDICT_ATTENTION
};

static struct health judge_token(const struct luks *luks, struct json_object *json)
{
	struct claims claims;
	struct token token;
	int id = luks_last_claims(luks, &token, &claims), count = 0, left;

	for (int other = LUKS_TOKENS - 1; id < 0 && other >= 0; other--)
		id = luks_token(luks, other, &token) && token.slots ? other : -1;
	if (id < 0 || token.version < 2)
		return good;

	claims = claims_parse(token.claims);
	left = generations_left(luks, &token);
	for (int copy = 0; copy < COPIES; copy++)
		count += !token.blobs[copy].error;
	json_text(json, "set", *claims.set ? claims.set : NULL);
	json_number(json, "generations", count);
	json_number(json, "generations_left", left);

	if (*claims.escrow && !escrow_is_intact(luks, &claims))
		return escrow_lost;
	return left <= 1 ? crowded : good;
}

static struct health judge_key(const struct volume *key, struct json_object *json)
{
	struct entry entry;
	int count = 0;

	if (kept_read(key, &entry))
		return good;
	for (int copy = 0; copy < COPIES; copy++)
		count += !entry.blobs[copy].error;
	json_text(json, "set", kept_set(&entry));
	json_number(json, "generations", count);
	json_number(json, "generations_left", COPIES - count);
	if (key->provision.escrow && !entry.has_serial)
		return escrow_lost;
	return count >= COPIES - 1 ? crowded : good;
}

static struct health judge(const struct volume *volume, bool has_booted, struct json_object *json)
{
	char *path = volume->is_luks ? block_find(volume->device) : NULL;
	struct health health = good;
	struct luks luks;

	if (!volume_is_present(volume)) {
		health = (struct health) { "missing", "its device is not there", VERDICT_FAILING };
	} else if (volume_check(volume)) {
		health = (struct health) { "broken", "the PUF cannot open it", VERDICT_FAILING };
	} else if (has_booted && !volume_is_open(volume)) {
		health = (struct health) { "shut", "boot did not open it", VERDICT_ATTENTION };
	} else if (volume->is_key && volume->device) {
		health = judge_key(volume, json);
	} else if (path && luks_probe(&luks, path)) {
		health = judge_token(&luks, json);
		luks_close(&luks);
	}
	if (health.verdict == VERDICT_GOOD && mark_is_set(mark_not_rebound(volume->name)))
		health = (struct health) { "not-rebound", "boot could not follow its drift",
					   VERDICT_ATTENTION };
	free(path);
	return health;
}

enum verdict verdict_on_volumes(const struct request *request, struct json_object *root)
{
	struct json_object *list = json_list(root, "volumes");
	enum verdict worst = VERDICT_GOOD;
	struct request as_booted = mark_as_booted(request);
	bool has_booted = mark_is_set(MARK_PUFTAB);
	const struct puftab *read;
	struct puftab puftab;

	/* Only root can read the disks. */
	if (geteuid())
		return VERDICT_GOOD;
	if (request_puftab(&as_booted, &read) || store_open(&as_booted))
		return VERDICT_FAILING;
	puftab = *read;
	slots_choose(&puftab);

	for (const struct volume *v = puftab.volumes; v < puftab.volumes + puftab.count; v++) {
		struct json_object *json = json_item(list);
		struct health health;

		json_text(json, "name", v->name);
		json_text(json, "set", NULL);
		json_number(json, "generations", -1);
		json_number(json, "generations_left", -1);
		health = judge(v, has_booted, json);
		json_text(json, "health", health.name);
		json_text(json, "advice", health.advice);
		/* Boot goes on without it. */
		if (v->nofail && health.verdict == VERDICT_FAILING)
			health.verdict = VERDICT_ATTENTION;
		worst = worse(worst, health.verdict);
	}
	return worst;
}
