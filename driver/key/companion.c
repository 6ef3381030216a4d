// SPDX-License-Identifier: GPL-2.0-only
/* Each secret is in a companion of another key type, which the puf keys of one name share. */

#include <linux/cred.h>
#include <linux/key-type.h>
#include <linux/keyctl.h>
#include <linux/mutex.h>
#include <linux/rcupdate.h>

#include "carrier.h"
#include "companion.h"
#include "core/envelope.h"

static LIST_HEAD(holds);
static DEFINE_MUTEX(holds_mutex);

/*
 * Creating or installing a keyring would replace the credentials that add_key()
 * is using. Without a session keyring, the user's default one takes its place.
 */
static key_ref_t find_ring(key_serial_t id)
{
	if (id == KEY_SPEC_SESSION_KEYRING && !current_cred()->session_keyring)
		id = KEY_SPEC_USER_SESSION_KEYRING;
	return lookup_user_key(id, 0, KEY_NEED_WRITE);
}

int puf_links_find(struct puf_links *links, const struct puf_command *command, const char **why)
{
	key_ref_t ring = find_ring(command->ring ?: KEY_SPEC_USER_KEYRING);

	if (IS_ERR(ring))
		return puf_because(why, -PTR_ERR(ring), "the companion's keyring cannot be used");
	links->rings[0] = ring;
	if (key_ref_to_ptr(ring)->type != &key_type_keyring)
		return puf_because(why, ENOTDIR, "ring= names a key that is no keyring");

	/* A session keyring may have been revoked by a logout. The user keyring still serves. */
	if (!command->ring && current_cred()->session_keyring) {
		ring = find_ring(KEY_SPEC_SESSION_KEYRING);
		if (!IS_ERR(ring))
			links->rings[1] = ring;
	}
	return 0;
}

void puf_links_put(struct puf_links *links)
{
	for (unsigned int i = 0; i < PUF_COMPANION_RINGS; i++)
		key_ref_put(links->rings[i]);
}

static bool stands_for(const struct puf_hold *hold, const char *description)
{
	return uid_eq(hold->uid, current_fsuid()) && !key_validate(hold->companion) &&
	       !strcmp(hold->companion->description, description);
}

static struct key *find_companion(const char *description)
{
	struct puf_hold *hold;

	list_for_each_entry(hold, &holds, node) {
		if (stands_for(hold, description))
			return hold->companion;
	}
	return NULL;
}

/* Unlinking, invalidation and expiry have no callback, and collection may come much later. */
static bool has_living_owner(const struct key *companion)
{
	struct puf_hold *hold;

	/* An unlinked key loses its reference only after a grace period. */
	rcu_barrier();
	list_for_each_entry(hold, &holds, node) {
		if (hold->companion == companion && refcount_read(&hold->owner->usage) &&
		    !key_validate(hold->owner))
			return true;
	}
	return false;
}

static int take(struct puf_hold *hold, const char *description, const struct puf_command *command,
		const char **why)
{
	struct key *companion = find_companion(description);

	if (companion && puf_carrier_holds(companion, command)) {
		key_get(companion);
	} else {
		if (companion && has_living_owner(companion))
			return puf_because(why, PUF_ERR_NAME_TAKEN,
					   "the name stands for another secret");
		if (companion)
			puf_carrier_end(companion);
		companion = puf_carrier_create(description, command, why);
		if (IS_ERR(companion))
			return PTR_ERR(companion);
	}

	hold->companion = companion;
	hold->uid = current_fsuid();
	list_add(&hold->node, &holds);
	return 0;
}

static int link_once(key_ref_t ring, struct key *companion, bool *made, const char **why)
{
	key_ref_t found = keyring_search(ring, companion->type, companion->description, false);
	int err;

	if (!IS_ERR(found)) {
		key_ref_put(found);
		if (key_ref_to_ptr(found) == companion)
			return 0;
	}
	/* A link would displace the other key, and without one dm-crypt would take that key. */
	if (!IS_ERR(found) || PTR_ERR(found) == -EACCES)
		return puf_because(why, PUF_ERR_NAME_TAKEN, "another key has the companion's name");

	err = key_link(key_ref_to_ptr(ring), companion);
	if (err)
		return puf_because(why, -err, "cannot link the companion");
	*made = true;
	return 0;
}

int puf_hold_take(struct puf_hold *hold, struct puf_links *links, const char *name,
		  const struct puf_command *command, const char **why)
{
	char description[sizeof(PUF_COMPANION_PREFIX) + PUF_NAME_MAX] = PUF_COMPANION_PREFIX;
	int err;

	strlcat(description, name, sizeof(description));
	mutex_lock(&holds_mutex);
	err = take(hold, description, command, why);
	mutex_unlock(&holds_mutex);

	for (unsigned int i = 0; !err && i < PUF_COMPANION_RINGS && links->rings[i]; i++)
		err = link_once(links->rings[i], hold->companion, &links->made[i], why);
	return err;
}

void puf_hold_undo(struct puf_hold *hold, const struct puf_links *links)
{
	for (unsigned int i = 0; i < PUF_COMPANION_RINGS; i++) {
		if (links->made[i])
			key_unlink(key_ref_to_ptr(links->rings[i]), hold->companion);
	}
	puf_hold_release(hold, false);
}

static bool is_held(const struct key *companion)
{
	struct puf_hold *hold;

	list_for_each_entry(hold, &holds, node) {
		if (hold->companion == companion)
			return true;
	}
	return false;
}

void puf_hold_release(struct puf_hold *hold, bool revoke)
{
	struct key *companion = hold->companion;

	if (!companion)
		return;

	mutex_lock(&holds_mutex);
	list_del(&hold->node);
	hold->companion = NULL;
	if (revoke || !is_held(companion))
		puf_carrier_end(companion);
	mutex_unlock(&holds_mutex);
	key_put(companion);
}

static bool is_spared(const struct puf_hold *hold, struct puf_text names)
{
	const char *name = hold->companion->description + strlen(PUF_COMPANION_PREFIX);

	while (uid_eq(hold->uid, current_fsuid()) && puf_text_size(&names)) {
		struct puf_text word = puf_text_take_word(&names);

		if (puf_text_is(&word, name))
			return true;
	}
	return false;
}

void puf_holds_end_companions(struct puf_text spared)
{
	struct puf_hold *hold;

	mutex_lock(&holds_mutex);
	list_for_each_entry(hold, &holds, node) {
		if (!is_spared(hold, spared))
			puf_carrier_end(hold->companion);
	}
	mutex_unlock(&holds_mutex);
}

struct key *puf_holds_get_owner(struct puf_text spared)
{
	struct key *owner = NULL;
	struct puf_hold *hold;

	mutex_lock(&holds_mutex);
	list_for_each_entry(hold, &holds, node) {
		if (!is_spared(hold, spared) && refcount_inc_not_zero(&hold->owner->usage)) {
			owner = hold->owner;
			break;
		}
	}
	mutex_unlock(&holds_mutex);
	return owner;
}
