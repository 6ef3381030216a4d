# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Kernel driver for keys bound to a ring-oscillator PUF"
DESCRIPTION = "Drives an array of ring oscillators in an FPGA, and offers the key type puf."

require ropuf.inc
ROPUF_SOURCES += "Kbuild driver uapi"

inherit module features_check

# The feature gives the kernel its options.
REQUIRED_DISTRO_FEATURES = "ropuf"

EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"
