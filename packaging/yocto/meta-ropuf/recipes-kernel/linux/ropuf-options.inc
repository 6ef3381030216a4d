# SPDX-License-Identifier: GPL-2.0-only
FILESEXTRAPATHS:prepend := "${ROPUF_TOP}/packaging/kernel:"
SRC_URI:append = " file://ropuf.cfg"
