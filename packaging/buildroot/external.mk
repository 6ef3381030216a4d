# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_ROPUF_PATH)/package/ropuf/ropuf.mk
