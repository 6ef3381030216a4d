// SPDX-License-Identifier: GPL-2.0-only
/* dm-crypt takes only certain key types, so a logon or user key carries each secret. */

#include <crypto/algapi.h>
#include <keys/user-type.h>
#include <linux/cred.h>
#include <linux/key-type.h>
#include <linux/keyctl.h>
#include <linux/rcupdate.h>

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

static void end(struct key *companion)
{
	/* The first wipes the secret, and the second drops the links. */
	key_revoke(companion);
	key_invalidate(companion);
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

static struct key_type *type_for(const struct puf_command *command)
{
	return command->policy & PUF_POLICY_USER ? &key_type_user : &key_type_logon;
}

static bool carries(struct key *companion, const struct puf_command *command)
{
	const struct user_key_payload *payload;
	bool same;

	down_read(&companion->sem);
	payload = user_key_payload_locked(companion);
	same = companion->type == type_for(command) && payload &&
	       payload->datalen == command->key_size &&
	       !crypto_memneq(payload->data, command->key, command->key_size);
	up_read(&companion->sem);
	return same;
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

static struct key *create(const char *description, const struct puf_command *command)
{
	/* Nothing for possessors: under sudo they may be someone else. */
	key_perm_t permissions = KEY_USR_VIEW | KEY_USR_SEARCH;
	const struct cred *cred = current_cred();
	struct key *companion;
	int err;

	if (command->policy & PUF_POLICY_USER)
		permissions |= KEY_USR_READ;
	companion = key_alloc(type_for(command), description, cred->fsuid, cred->fsgid, cred,
			      permissions, KEY_ALLOC_IN_QUOTA, NULL);
	if (IS_ERR(companion))
		return companion;

	err = key_instantiate_and_link(companion, command->key, command->key_size, NULL, NULL);
	if (err) {
		key_put(companion);
		return ERR_PTR(err);
	}
	return companion;
}

static int take(struct puf_hold *hold, const char *description, const struct puf_command *command,
		const char **why)
{
	struct key *companion = find_companion(description);

	if (companion && carries(companion, command)) {
		key_get(companion);
	} else {
		if (companion && has_living_owner(companion))
			return puf_because(why, PUF_ERR_NAME_TAKEN,
					   "the name stands for another secret");
		if (companion)
			end(companion);
		companion = create(description, command);
		if (IS_ERR(companion))
			return puf_because(why, -PTR_ERR(companion), "cannot create the companion");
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
		end(companion);
	mutex_unlock(&holds_mutex);
	key_put(companion);
}

void puf_holds_end_companions(void)
{
	struct puf_hold *hold;

	mutex_lock(&holds_mutex);
	list_for_each_entry(hold, &holds, node)
		end(hold->companion);
	mutex_unlock(&holds_mutex);
}

struct key *puf_holds_get_owner(void)
{
	struct key *owner = NULL;
	struct puf_hold *hold;

	mutex_lock(&holds_mutex);
	list_for_each_entry(hold, &holds, node) {
		if (refcount_inc_not_zero(&hold->owner->usage)) {
			owner = hold->owner;
			break;
		}
	}
	mutex_unlock(&holds_mutex);
	return owner;
}
