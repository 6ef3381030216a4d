/* SPDX-License-Identifier: GPL-2.0-only */
/* What one run of pufctl leaves for the next, and for udev, until reboot. */
#ifndef _PUFCTL_MARKS_H
#define _PUFCTL_MARKS_H

#include "cli/request.h"

#define MARK_DIRECTORY	"/run/ropuf"
/* This boot has sealed or latched, or tried to. */
#define MARK_SEALED	MARK_DIRECTORY "/sealed"
#define MARK_LATCHED	MARK_DIRECTORY "/latched"
/* The PUF has opened every volume, and among them the one to resume from. */
#define MARK_RESUMABLE	MARK_DIRECTORY "/resumable"
/* A copy of the version 2 puftab that boot has gone through. */
#define MARK_PUFTAB	MARK_DIRECTORY "/puftab"

/* Returns an enum status. */
int mark_set(const char *mark);
bool mark_is_set(const char *mark);

/* For mark_as_booted(). Boot does not fail for want of it. */
void mark_copy_puftab(const char *path);

/* Trying generations in turn causes rejections. After a boot that went well, those do not count. */
void mark_excuse_rejections(const char *device);
long long mark_excused_rejections(const char *device);

/* Set if boot could not rebind this volume. The name lasts until the next call. */
const char *mark_not_rebound(const char *name);

/* Boot's copy of the puftab. A fleet's root cannot hold the file that has its own digest. */
struct request mark_as_booted(const struct request *request);

#endif /* _PUFCTL_MARKS_H */
