// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <linux/magic.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "cli/console.h"
#include "common/io.h"
#include "format/hex.h"
#include "keyfile.h"

#define KEY_FILE_MAX	8192
/* An escrow has the most. */
#define COMMENTS_MAX	4

int keyfile_read(struct key *key, const char *path, bool is_hex)
{
	size_t size;
	void *data;
	int err = io_read(path, KEY_FILE_MAX, &data, &size);

	if (err)
		return fail_file(path, err);

	key->size = size;
	if (is_hex)
		key->size = hex_decode(key->bytes, PUF_KEY_MAX, data, text_narrow(data, size));
	else if (size <= PUF_KEY_MAX)
		memcpy(key->bytes, data, size);
	if (!is_hex && size >= 2 * PUF_KEY_MIN && size <= PUF_KEY_MAX &&
	    strspn(data, "0123456789abcdefABCDEF\r\n") == size)
		fail(0,
		     "warning: the text of %s becomes the key; to read it as hex, give --key-hex",
		     path);
	explicit_bzero(data, size);
	free(data);

	if (key->size < PUF_KEY_MIN || key->size > PUF_KEY_MAX)
		return fail(STATUS_DAMAGED, "%s: a key has 16 to 128 bytes%s", path,
			    is_hex ? ", here in hex" : "; for one in hex, give --key-hex");
	return 0;
}

int keyfile_random(u8 *bytes, size_t size)
{
	return getrandom(bytes, size, 0) == size ? 0 : fail_file("getrandom", -errno);
}

/* Plain dm-crypt takes any key, so nothing later would show that this is the wrong one. */
static int check_owner(const struct recovery *recovery, const struct entry *entry, bool force)
{
	if (entry->has_serial && !memcmp(entry->serial, recovery->serial, SERIAL_SIZE))
		return 0;
	if (entry->has_serial && !force)
		return fail(STATUS_REJECTED, "%s: this is the recovery key of another key or board",
			    entry->name);
	if (*recovery->name && strcmp(recovery->name, entry->name) != 0 && !force)
		return fail(STATUS_REJECTED, "%s: this is the recovery key of another key, %s; %s",
			    entry->name, recovery->name, "--force takes it all the same");
	return fail(0, "warning: %s: no serial in %s confirms this recovery key; %s", entry->name,
		    store_directory(), "look at the data before you write to it");
}

static int take_recovery(struct recovery *recovery, const struct entry *entry, char *text,
			 size_t size, bool force)
{
	const char *why = recovery_parse(recovery, text, size);

	explicit_bzero(text, size);
	if (why)
		return fail(STATUS_DAMAGED, "%s: this is no recovery key: %s", entry->name, why);
	return check_owner(recovery, entry, force);
}

int keyfile_read_recovery(struct recovery *recovery, const struct entry *entry, const char *path,
			  bool force)
{
	size_t size;
	void *text;
	int result = io_read(path, KEY_FILE_MAX, &text, &size);

	if (result)
		return fail_file(path, result);
	result = take_recovery(recovery, entry, text, size, force);
	free(text);
	return result;
}

static enum progress judge_recovery(const char *answer, size_t size)
{
	struct recovery recovery;
	char copy[ANSWER_MAX];
	bool is_whole = !recovery_parse(&recovery, memcpy(copy, answer, size), size);

	explicit_bzero(&recovery, sizeof(recovery));
	explicit_bzero(copy, sizeof(copy));
	if (is_whole)
		return ANSWER_WHOLE;
	return recovery_is_unfinished(answer, size) ? ANSWER_UNFINISHED : ANSWER_WRONG;
}

static enum progress judge_passphrase(const char *answer, size_t size)
{
	return recovery_is_meant(answer, size) ? judge_recovery(answer, size) : ANSWER_WHOLE;
}

static int ask(const char *askpass, const char *prompt, char *answer,
	       enum progress (*judge)(const char *answer, size_t size))
{
	int size = ask_secret(askpass, prompt, answer, judge), comments = 0;

	/* A program that takes one line gets each comment of a paste as an answer. */
	if (!askpass || size <= 0 || judge(answer, size) != ANSWER_UNFINISHED)
		return size;
	while (size > 0 && *answer == '#' && recovery_is_unfinished(answer, size) &&
	       comments++ < COMMENTS_MAX)
		size = ask_secret(askpass, prompt, answer, judge);
	return size;
}

int keyfile_ask_passphrase(const char *askpass, const char *prompt, char *answer)
{
	return ask(askpass, prompt, answer, judge_passphrase);
}

int keyfile_ask_recovery(struct recovery *recovery, const struct entry *entry, const char *askpass,
			 bool force)
{
	char prompt[160], answer[ANSWER_MAX];
	int size, status;

	snprintf(prompt, sizeof(prompt), "Recovery key for %s:", entry->name);
	size = ask(askpass, prompt, answer, judge_recovery);
	status = size < 0 ? fail(STATUS_FAILED, "%s: no recovery key was given", entry->name) :
			    take_recovery(recovery, entry, answer, size, force);
	/* An earlier answer may have been longer. */
	explicit_bzero(answer, sizeof(answer));
	return status;
}

int keyfile_check_destination(const char *path)
{
	struct stat status;

	if (strcmp(path, "-") ? stat(path, &status) : fstat(STDOUT_FILENO, &status))
		return 0;
	/* /dev/null, /dev/zero, /dev/kmsg and their kin. */
	if (S_ISCHR(status.st_mode) && major(status.st_rdev) == MEM_MAJOR)
		return fail(STATUS_USAGE, "%s would not keep the recovery key; name a file",
			    strcmp(path, "-") ? path : "standard output");
	return S_ISREG(status.st_mode) && strcmp(path, "-") ? fail_file(path, -EEXIST) : 0;
}

/* A stick that is not mounted leaves its mount point, which takes the file without a word. */
static void warn_of_place(const char *path)
{
	bool is_output = !strcmp(path, "-");
	struct stat file, store;
	struct statfs system;

	if ((is_output ? fstat(STDOUT_FILENO, &file) : stat(path, &file)) ||
	    !S_ISREG(file.st_mode) ||
	    (is_output ? fstatfs(STDOUT_FILENO, &system) : statfs(path, &system)))
		return;
	if ((u32)system.f_type == TMPFS_MAGIC || (u32)system.f_type == RAMFS_MAGIC)
		fail(0, "warning: the recovery key is only in RAM; copy it off before a reboot");
	else if (!stat(store_directory(), &store) && store.st_dev == file.st_dev)
		fail(0,
		     "warning: the recovery key is on the same file system as the blob; move it");
}

static bool is_standard_output(const char *path)
{
	struct stat file, output;

	return !strcmp(path, "-") || (!stat(path, &file) && !fstat(STDOUT_FILENO, &output) &&
				      file.st_dev == output.st_dev && file.st_ino == output.st_ino);
}

int keyfile_write_recovery(const struct recovery *recovery, const char *name, const char *path)
{
	char text[RECOVERY_TEXT_MAX];
	int err = io_write(path, text, recovery_format(text, recovery, name), 0600, IO_REFUSE);

	explicit_bzero(text, sizeof(text));
	if (err)
		return fail_file(path, err);
	warn_of_place(path);
	if (is_standard_output(path))
		dup2(STDERR_FILENO, STDOUT_FILENO);
	return 0;
}

void keyfile_remove(const char *path)
{
	struct stat status;

	if (strcmp(path, "-") != 0 && !lstat(path, &status) && S_ISREG(status.st_mode))
		unlink(path);
}
