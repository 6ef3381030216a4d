/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_COMPANION_H
#define _PUF_COMPANION_H

#include <linux/key.h>
#include <linux/list.h>

#include "core/command.h"

#define PUF_COMPANION_RINGS	2

/**
 * struct puf_hold - what ties a puf key to its companion, which other holds may share
 * @node: in the list of all holds
 * @companion: NULL before the hold is taken and after it is released
 * @owner: the puf key, once it exists. Not a reference.
 * @uid: whose name this is. The owner's can change.
 */
struct puf_hold {
	struct list_head node;
	struct key *companion;
	struct key *owner;
	kuid_t uid;
};

/* Where a companion goes, and which of those links a failed add has to undo. */
struct puf_links {
	key_ref_t rings[PUF_COMPANION_RINGS];
	bool made[PUF_COMPANION_RINGS];
};

/* Fills in the zeroed @links. Call puf_links_put() whatever this returns. */
int puf_links_find(struct puf_links *links, const struct puf_command *command, const char **why);
void puf_links_put(struct puf_links *links);

/*
 * Makes or shares the companion of @name for command->key, and links it. Callers
 * take turns until the hold has its owner or, also after a failure, is undone.
 */
int puf_hold_take(struct puf_hold *hold, struct puf_links *links, const char *name,
		  const struct puf_command *command, const char **why);
void puf_hold_undo(struct puf_hold *hold, const struct puf_links *links);

/* The companion ends with its last hold, or at once with @revoke. */
void puf_hold_release(struct puf_hold *hold, bool revoke);

/* Also those of keys that only await collection. For @spared, see puf_keys_revoke_except(). */
void puf_holds_end_companions(struct puf_text spared);

/* A reference to some key that still has its hold, or NULL. No add may be under way. */
struct key *puf_holds_get_owner(struct puf_text spared);

#endif /* _PUF_COMPANION_H */
