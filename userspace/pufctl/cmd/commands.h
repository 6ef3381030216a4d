/* SPDX-License-Identifier: GPL-2.0-only */
/* Each returns an enum status. main() has checked flags, the number of arguments, and names. */
#ifndef _PUFCTL_COMMANDS_H
#define _PUFCTL_COMMANDS_H

#include "cli/console.h"
#include "cli/request.h"

int cmd_status(const struct request *request);
int cmd_wait(const struct request *request);
int cmd_selftest(const struct request *request);
int cmd_capture(const struct request *request);
int cmd_lock(const struct request *request);
int cmd_seal(const struct request *request);

int cmd_enroll(const struct request *request);
int cmd_load(const struct request *request);
int cmd_list(const struct request *request);
int cmd_rebind(const struct request *request);
int cmd_recover(const struct request *request);
int cmd_export(const struct request *request);
int cmd_revoke(const struct request *request);
int cmd_remove(const struct request *request);

int cmd_open(const struct request *request);
int cmd_close(const struct request *request);
int cmd_unlock(const struct request *request);
int cmd_serve(const struct request *request);

int cmd_luks_enroll(const struct request *request);
int cmd_luks_list(const struct request *request);
int cmd_luks_rebind(const struct request *request);
int cmd_luks_remove(const struct request *request);

#endif /* _PUFCTL_COMMANDS_H */
