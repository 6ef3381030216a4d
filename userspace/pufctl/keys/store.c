// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "common/io.h"
#include "format/hex.h"
#include "store.h"

#define DEFAULT_DIRECTORY	"/etc/ropuf/blobs"
#define SERIAL			COPIES

static const char * const suffixes[] = {
	".blob", ".prev", ".prev2", ".prev3", ".prev4", ".prev5", ".prev6", ".prev7", ".serial",
};

static_assert(ARRAY_SIZE(suffixes) == SERIAL + 1);

static const char *directory;

int store_open(const struct request *request)
{
	const struct puftab *puftab;
	int status;

	directory = request->text[OPT_DIR] ?: getenv("PUFCTL_DIR");
	if (directory && *directory)
		return strlen(directory) < PATH_MAX - 128 ? 0 : fail_file("--dir", -ENAMETOOLONG);

	status = request_salvage_puftab(request, &puftab);
	directory = puftab->directory ?: DEFAULT_DIRECTORY;
	return status ? fail(status, "the blob directory is unknown; --dir names it") : 0;
}

const char *store_directory(void)
{
	return directory;
}

static const char *path_of(const char *name, int kind)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s%s", directory, name, suffixes[kind]);
	return path;
}

static int fail_write(const char *path, int error)
{
	if (error == -EROFS)
		return fail(STATUS_FAILED, "%s is read-only; remount it, or give --dir", path);
	return fail_file(path, error);
}

static int make_directories(void)
{
	char path[PATH_MAX];
	size_t size = strlen(directory);

	for (size_t end = 1; end <= size; end++) {
		int err;

		if (end < size && directory[end] != '/')
			continue;
		snprintf(path, sizeof(path), "%.*s", (int)end, directory);
		if (!access(path, F_OK))
			continue;
		err = mkdir(path, 0755) && errno != EEXIST ? -errno : io_sync_parent(path);
		if (err)
			return fail_write(path, err);
	}
	return 0;
}

int store_lock(bool create)
{
	int fd, status = create ? make_directories() : 0;

	if (status)
		return status;
	fd = open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 && errno == ENOENT)
		return 0;
	return fd < 0 || flock(fd, LOCK_EX) ? fail_file(directory, -errno) : 0;
}

int blob_read(struct blob *blob, const char *path)
{
	size_t size;
	void *text;

	blob->error = io_read(path, BLOB_FILE_MAX, &text, &size);
	if (blob->error == -EFBIG) {
		blob->error = -PUF_ERR_DAMAGED;
	} else if (!blob->error) {
		blob_decode(blob, text, text_narrow(text, size));
		free(text);
	}
	return blob->error;
}

void store_read(struct entry *entry, const char *name)
{
	size_t size;
	void *text;

	snprintf(entry->name, sizeof(entry->name), "%s", name);
	for (int copy = 0; copy < COPIES; copy++)
		blob_read(&entry->blobs[copy], path_of(name, copy));

	entry->has_serial = !io_read(path_of(name, SERIAL), BLOB_FILE_MAX, &text, &size);
	if (entry->has_serial) {
		entry->has_serial = hex_decode(entry->serial, SERIAL_SIZE, text,
					       text_narrow(text, size)) == SERIAL_SIZE;
		free(text);
	}
}

bool store_has(const struct entry *entry)
{
	for (int copy = 0; copy < COPIES; copy++) {
		if (entry->blobs[copy].error != -ENOENT)
			return true;
	}
	return false;
}

static struct entry *allocate_entries(size_t count)
{
	struct entry *entries = calloc(count + 1, sizeof(*entries));

	if (!entries)
		errx(STATUS_FAILED, "out of memory");
	return entries;
}

/* Cuts @file down to its key's name, if it is the first file of one. */
static bool starts_a_key(char *file)
{
	char *suffix = strrchr(file, '.');
	int copy = 0;

	while (suffix && copy < COPIES && strcmp(suffix, suffixes[copy]) != 0)
		copy++;
	if (!suffix || copy == COPIES)
		return false;
	*suffix = 0;
	while (copy--) {
		if (!access(path_of(file, copy), F_OK))
			return false;
	}
	return is_valid_name(file);
}

int store_list(struct entry **entries, size_t *count)
{
	struct dirent **files = NULL;
	int found = scandir(directory, &files, NULL, alphasort);
	int status = found < 0 && errno != ENOENT ? fail_file(directory, -errno) : 0;

	*entries = allocate_entries(found < 0 ? 0 : found);
	*count = 0;
	for (int i = 0; i < found; i++) {
		if (starts_a_key(files[i]->d_name))
			store_read(&(*entries)[(*count)++], files[i]->d_name);
		free(files[i]);
	}
	free(files);
	return status;
}

int store_select(const struct request *request, struct entry **entries, size_t *count)
{
	if (request->text[OPT_ALL])
		return store_list(entries, count);

	*entries = allocate_entries(request->count);
	for (*count = 0; *count < request->count; ++*count)
		store_read(&(*entries)[*count], request->arguments[*count]);
	return 0;
}

static int write_hex(const char *path, const u8 *data, size_t size)
{
	char hex[BLOB_HEX_MAX];
	int err;

	hex_encode(hex, data, size)[2 * size] = '\n';
	err = io_write(path, hex, 2 * size + 1, 0644, IO_REPLACE);
	return err ? fail_write(path, err) : 0;
}

int store_write(const char *name, int copy, const struct blob *blob)
{
	return write_hex(path_of(name, copy), blob->data, blob->size);
}

int store_write_serial(const char *name, const u8 *serial)
{
	return write_hex(path_of(name, SERIAL), serial, SERIAL_SIZE);
}

static int remove_file(const char *name, int kind)
{
	const char *path = path_of(name, kind);
	int err;

	if (access(path, F_OK) && errno == ENOENT)
		return 0;
	err = unlink(path) ? -errno : io_sync_parent(path);
	return err ? fail_write(path, err) : 0;
}

static bool is_same_file(const struct blob *a, const struct blob *b)
{
	if (a->error != b->error)
		return false;
	return (a->error && a->error != -PUF_ERR_NEWER_FORMAT) ||
	       (a->size == b->size && !memcmp(a->data, b->data, a->size));
}

int store_update(const struct entry *entry, const struct blob blobs[COPIES])
{
	int status = 0;

	/* The current one last, so that a power cut leaves the blob that is known to open. */
	for (int copy = COPIES - 1; !status && copy >= 0; copy--) {
		if (blobs[copy].error != -ENOENT &&
		    !is_same_file(&blobs[copy], &entry->blobs[copy]))
			status = store_write(entry->name, copy, &blobs[copy]);
	}
	for (int copy = 0; !status && copy < COPIES; copy++) {
		if (blobs[copy].error == -ENOENT)
			status = remove_file(entry->name, copy);
	}
	return status;
}

int store_remove(const char *name)
{
	int status = 0;

	for (int copy = COPIES - 1; !status && copy >= 0; copy--)
		status = remove_file(name, copy);
	return status ?: remove_file(name, SERIAL);
}

int store_fail(const struct entry *entry, int error)
{
	if (!store_has(entry))
		return fail(STATUS_MISSING, "%s: there is no such key in %s; see \"pufctl list\"",
			    entry->name, directory);
	if (error == -ENOSPC)
		return fail(STATUS_PROTECTED, "%s has blobs of %d designs; %s", entry->name, COPIES,
			    "\"pufctl rebind --replace\" drops those of others");
	for (int copy = 0; copy < COPIES && !keyring_blames_blob(error); copy++) {
		if (error == entry->blobs[copy].error)
			return fail_file(path_of(entry->name, copy), error);
	}
	return fail_key(entry->name, error);
}

int store_load(const struct entry *entry, const struct blob **opened)
{
	int copy = keyring_load(entry->blobs, entry->name, entry->name);

	if (copy < 0)
		return store_fail(entry, copy);
	if (copy != CURRENT)
		fail(0, "%s: only a previous blob opens; run \"pufctl rebind\"", entry->name);
	if (opened)
		*opened = &entry->blobs[copy];
	return 0;
}

bool store_is_in_puftab(const struct request *request, const char *name)
{
	const struct puftab *puftab;

	request_salvage_puftab(request, &puftab);
	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		if (!v->is_luks && !v->provision.kind && !strcmp(v->blob ?: v->name, name))
			return true;
	}
	return false;
}

void store_remind_of_initramfs(const struct request *request, const char *name)
{
	if (store_is_in_puftab(request, name))
		fail(0, "%s: boot uses its own copy of the blob; rebuild the initramfs", name);
}
