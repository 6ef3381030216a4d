# SPDX-License-Identifier: GPL-2.0-only
# Only kernel-yocto merges fragments. linux-yocto and linux-xlnx both inherit it.
require ${@bb.utils.contains('DISTRO_FEATURES', 'ropuf', 'ropuf-options.inc', '', d) if bb.data.inherits_class('kernel-yocto', d) else ''}
