/* SPDX-License-Identifier: GPL-2.0-only */
/* Kconfig's dependencies, for a build outside the kernel's tree. */
#ifndef _PUF_REQUIRES_H
#define _PUF_REQUIRES_H

#include <linux/kconfig.h>

#if !IS_ENABLED(CONFIG_KEYS)
#error "ropuf needs CONFIG_KEYS"
#endif
#if !IS_ENABLED(CONFIG_COMMON_CLK)
#error "ropuf needs CONFIG_COMMON_CLK"
#endif
#if !IS_ENABLED(CONFIG_BCH)
#error "ropuf needs CONFIG_BCH, which has no prompt: CONFIG_MTD_NAND_ECC_SW_BCH selects it"
#endif
#if !IS_ENABLED(CONFIG_CRC32)
#error "ropuf needs CONFIG_CRC32"
#endif
#if !IS_ENABLED(CONFIG_CRYPTO_HMAC)
#error "ropuf needs CONFIG_CRYPTO_HMAC"
#endif
#if !IS_ENABLED(CONFIG_CRYPTO_SHA256)
#error "ropuf needs CONFIG_CRYPTO_SHA256"
#endif
#if !IS_ENABLED(CONFIG_CRYPTO_LIB_CHACHA20POLY1305)
#error "ropuf needs CONFIG_CRYPTO_LIB_CHACHA20POLY1305, which CONFIG_WIREGUARD also selects"
#endif

#endif /* _PUF_REQUIRES_H */
