/* SPDX-License-Identifier: GPL-2.0-only */
/* Encrypting to a fleet's certificate, in the form that "openssl cms" reads. */
#ifndef _PUFCTL_CMS_H
#define _PUFCTL_CMS_H

#include <linux/kernel.h>

#define CMS_BYTES_MAX	2048

/* Writes DER, of at most CMS_BYTES_MAX. Prints its failure, and returns an enum status. */
int cms_encrypt(const char *certificate, const char *text, u8 *der, size_t *size);

#endif /* _PUFCTL_CMS_H */
