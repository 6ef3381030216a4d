// SPDX-License-Identifier: GPL-2.0-only

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "conditions.h"
#include "console.h"

static size_t count_folders(char *const *paths, size_t count)
{
	struct stat status;
	size_t folders = 0;

	for (size_t i = 0; i < count; i++)
		folders += !stat(paths[i], &status) && S_ISDIR(status.st_mode);
	return folders;
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

static int list_folder(struct condition *condition, const char *path)
{
	int size = (int)strlen(path);
	struct dirent **entries;
	int count = scandir(path, &entries, is_visible, versionsort);

	if (count < 0)
		return complain("%s: %m", path);
	while (size > 1 && path[size - 1] == '/')
		size--;
	condition->name = format_text("%.*s", size, path);
	condition->paths = allocate(count, sizeof(*condition->paths));
	condition->count = count;
	for (int i = 0; i < count; i++) {
		condition->paths[i] = format_text("%s/%s", condition->name, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return count ? 0 : complain("%s holds no captures", path);
}

static void free_condition(struct condition *condition)
{
	for (size_t i = 0; i < condition->count; i++)
		free(condition->paths[i]);
	free(condition->paths);
	free(condition->name);
	free(condition->boards);
	fleet_free(&condition->fleet);
}

static int list_folders(struct conditions *conditions, char *const *paths, size_t count)
{
	if (count_folders(paths, count) != count)
		return complain("give either captures, or a folder of them for each condition");
	if (count > CONDITIONS_MAX)
		return complain("%zu conditions are too many; the limit is %d", count,
				CONDITIONS_MAX);
	for (size_t i = 0; i < count; i++) {
		if (list_folder(&conditions->all[conditions->count++], paths[i]))
			return -1;
	}
	return 0;
}

static int find_folders(struct conditions *conditions, const struct fleet_source *source)
{
	struct condition parent = { };
	int err = source->count == 1 ? list_folder(&parent, source->paths[0]) : 0;

	if (!err && count_folders(parent.paths, parent.count))
		err = list_folders(conditions, parent.paths, parent.count);
	else if (!err)
		err = list_folders(conditions, source->paths, source->count);
	free_condition(&parent);
	return err;
}

/* A condition's name is its folder's, with as much of the path as tells it from the others. */
static void shorten_names(struct conditions *conditions)
{
	const char *first = conditions->all[0].name;
	size_t common = 0;

	for (const char *slash = first; (slash = strchr(slash, '/')) && slash[1]; slash++) {
		bool shared = true;

		for (unsigned int c = 1; c < conditions->count; c++)
			shared &= !strncmp(first, conditions->all[c].name, slash - first + 1);
		common = shared ? (size_t)(slash - first + 1) : common;
	}
	for (struct condition *c = conditions->all; c < conditions->all + conditions->count; c++)
		memmove(c->name, c->name + common, strlen(c->name + common) + 1);
}

/* A board that has drifted past recognition must count, if its name tells which it is. */
static const struct board *find_board(const struct fleet *base, const struct board *board)
{
	const struct board *found = fleet_find(base, board, base->sigma);

	for (unsigned int b = 0; !found && b < base->size; b++) {
		if (!strcmp(basename(base->boards[b].path), basename(board->path)))
			found = &base->boards[b];
	}
	return found;
}

static int match(struct condition *condition, const struct condition *base)
{
	const struct fleet *fleet = &condition->fleet;

	if (fleet_check_alike(&base->fleet, fleet->boards[0].path, fleet))
		return -1;
	condition->boards = allocate(base->fleet.size, sizeof(const struct board *));
	for (const struct board *b = fleet->boards; b < fleet->boards + fleet->size; b++) {
		const struct board *found = condition == base ? b : find_board(&base->fleet, b);
		const struct board **place;

		if (!found)
			return complain("%s is of no board in %s, or has drifted past recognition",
					b->path, base->name);
		place = &condition->boards[found - base->fleet.boards];
		if (*place)
			return complain("%s and %s both seem to be the board of %s", (*place)->path,
					b->path, found->path);
		*place = b;
	}
	return 0;
}

static bool is_fuller(const struct condition *a, const struct condition *b)
{
	if (a->fleet.size != b->fleet.size)
		return a->fleet.size > b->fleet.size;
	if (a->fleet.reads != b->fleet.reads)
		return a->fleet.reads > b->fleet.reads;
	return strverscmp(a->name, b->name) < 0;
}

int conditions_load(struct conditions *conditions, const struct fleet_source *source)
{
	*conditions = (struct conditions) { };
	if (!count_folders(source->paths, source->count))
		return 0;
	if (find_folders(conditions, source))
		return -1;
	shorten_names(conditions);

	for (struct condition *c = conditions->all; c < conditions->all + conditions->count; c++) {
		struct fleet_source files = { c->paths, c->count, source->options };

		if (fleet_load(&c->fleet, &files))
			return -1;
		if (!conditions->base || is_fuller(c, conditions->base))
			conditions->base = c;
	}
	for (unsigned int c = 0; c < conditions->count; c++) {
		if (match(&conditions->all[c], conditions->base))
			return -1;
	}
	return 0;
}

void conditions_free(struct conditions *conditions)
{
	for (unsigned int c = 0; c < conditions->count; c++)
		free_condition(&conditions->all[c]);
}
