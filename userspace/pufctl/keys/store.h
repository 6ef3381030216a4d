/* SPDX-License-Identifier: GPL-2.0-only */
/* The blob directory. Functions that return int print their failure and give an enum status. */
#ifndef _PUFCTL_STORE_H
#define _PUFCTL_STORE_H

#include "cli/request.h"
#include "puf/keyring.h"

/* A key's files. A blob that is missing has the error -ENOENT. */
struct entry {
	char name[104];
	struct blob blobs[COPIES];
	bool has_serial;
	u8 serial[SERIAL_SIZE];
};

/* Chooses the directory. Call it before all others. */
int store_open(const struct request *request);
const char *store_directory(void);

/* Keeps other writers out until this process ends. */
int store_lock(bool create);

void store_read(struct entry *entry, const char *name);
bool store_has(const struct entry *entry);

/* Every key, by name, into an array that the caller frees. */
int store_list(struct entry **entries, size_t *count);

/* The keys that the arguments or --all name. */
int store_select(const struct request *request, struct entry **entries, size_t *count);

int store_write(const char *name, int copy, const struct blob *blob);
int store_write_serial(const char *name, const u8 *serial);
int store_remove(const char *name);

/* Writes and removes files until the key of @entry has @blobs. */
int store_update(const struct entry *entry, const struct blob blobs[COPIES]);

/* Whether boot needs the key, and a word to the user if so. */
bool store_is_in_puftab(const struct request *request, const char *name);
void store_remind_of_initramfs(const struct request *request, const char *name);

/* For an errno that the keyring gave for the blobs of @entry. */
int store_fail(const struct entry *entry, int error);

/* Loads whichever blob opens. @opened, if given, gets that one. */
int store_load(const struct entry *entry, const struct blob **opened);

/* Reads a blob from any file, and returns blob->error without printing. */
int blob_read(struct blob *blob, const char *path);

#endif /* _PUFCTL_STORE_H */
